package org.saddlepath.plugins.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.Seed;
import org.saddlepath.api.data.Dataset;
import org.saddlepath.api.data.Dates;
import org.saddlepath.api.filter.Filter;
import org.saddlepath.api.filter.ObservedSolution;
import org.saddlepath.api.model.Measurement;
import org.saddlepath.api.model.SteadyState;
import org.saddlepath.api.model.Variables;
import org.saddlepath.api.solve.LinearSolution;
import org.saddlepath.numerics.random.RandomStream;

/** A filter must give the exact likelihood of a linear Gaussian model, or match it within its own simulation error. */
public abstract class FilterContract extends MethodContract<Filter> {
    private static final int PERIODS = 20;
    private static final int REPLICATIONS = 20;

    @Test
    public void givesTheExactLikelihood() {
        assertExact(space(0.8, 0), data(0, false));
    }

    @Test
    public void skipsMissingValues() {
        assertExact(space(0.8, 0), data(0, true));
    }

    @Test
    public void honoursObservationTrends() {
        assertExact(space(0.8, 0.1), data(0.1, false));
    }

    @Test
    public void repeatsItselfWhateverCameBefore() {
        Filter.Workspace filter = create().open(data(0, false));
        double[] first = filter.likelihood(space(0.8, 0), new Seed(1)).orThrow().byPeriod();
        double[] kept = first.clone();

        double[] other = filter.likelihood(space(0.3, 0), new Seed(2)).orThrow().byPeriod();

        assertThat(first)
                .as("a result already returned")
                .hasSize(PERIODS)
                .isEqualTo(kept)
                .isNotEqualTo(other);
        assertThat(filter.likelihood(space(0.8, 0), new Seed(1)).orThrow().byPeriod())
                .isEqualTo(kept);
    }

    /** A random filter gets four standard errors of its mean, and the downward bias of the log of an unbiased estimate. */
    private void assertExact(ObservedSolution space, Dataset data) {
        Filter filter = create();
        Filter.Workspace workspace = filter.open(data);
        double[] totals = IntStream.range(0, REPLICATIONS)
                .mapToDouble(run ->
                        workspace.likelihood(space, new Seed(run)).orThrow().total())
                .toArray();
        double mean = Arrays.stream(totals).sum() / REPLICATIONS;
        double variance =
                Arrays.stream(totals).map(x -> (x - mean) * (x - mean)).sum() / (REPLICATIONS - 1);
        assertThat(variance)
                .as("variance across seeds, which must be zero unless isRandom()")
                .isLessThan(filter.isRandom() ? 1 : 1e-20);
        assertThat(mean)
                .isCloseTo(
                        JointNormal.likelihood(space.linear().orElseThrow(), data)
                                .total(),
                        within(1e-8 + 4 * Math.sqrt(variance / REPLICATIONS) + variance / 2));
    }

    /** Output, capital and technology, of which the first two are observed with error. */
    private static ObservedSolution space(double persistence, double trend) {
        LinearSolution rule = new LinearSolution(
                Variables.of(List.of("y", "k", "z")),
                List.of("e", "u"),
                Matrix.of(new double[][] {{0.25, 0.05}, {0.05, 0.16}}),
                new SteadyState(new double[] {1, 3, 0}, new double[0]),
                new int[] {1, 2},
                Matrix.of(new double[][] {{0.3, persistence}, {0.6, 0.4 * persistence}, {0, persistence}}),
                Matrix.of(new double[][] {{1, 0.2}, {0.4, 1}, {1, 0}}));
        return new ObservedSolution(
                rule, new Measurement(new int[] {0, 1}, Matrix.diagonal(0.3, 0.2), new double[] {trend, 0}, 0));
    }

    private static Dataset data(double trend, boolean gaps) {
        ObservedSolution space = space(0.8, trend);
        RandomStream random = new RandomStream(new Seed(5));
        double[][] series = new double[2][PERIODS];
        double[] state = new double[2];
        double[] levels = new double[3];
        for (int t = 0; t < PERIODS; t++) {
            double[] shocks = {0.5 * random.nextGaussian(), 0.4 * random.nextGaussian()};
            space.solution().step(state.clone(), shocks, state, levels);
            for (int i = 0; i < 2; i++) {
                boolean missing = gaps && (t == 7 || t % 5 == i);
                series[i][t] = missing
                        ? Double.NaN
                        : levels[i] + space.measurement().trend(i, t) + 0.5 * random.nextGaussian();
            }
        }
        return new Dataset(Dates.numbered(PERIODS), List.of("y", "k"), List.of(series));
    }
}
