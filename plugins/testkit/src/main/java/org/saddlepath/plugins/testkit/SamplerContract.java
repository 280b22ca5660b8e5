package org.saddlepath.plugins.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.saddlepath.api.Context;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.Seed;
import org.saddlepath.api.estimate.Posterior;
import org.saddlepath.api.estimate.Sampler;
import org.saddlepath.api.model.EstimatedParameter;
import org.saddlepath.numerics.random.Priors;

/** A sampler must recover a posterior that is known exactly, within the Monte Carlo error of its own draws. */
public abstract class SamplerContract extends MethodContract<Sampler> {
    private static final int BATCHES = 25;

    @Test
    public void recoversAConjugatePosterior() {
        List<double[]> draws = sample(bench.context(), new Conjugate(Double.NEGATIVE_INFINITY), 1);

        assertMean(draws, draw -> draw[0], 1);
        assertMean(draws, draw -> draw[1], 1);
        assertMean(draws, draw -> (draw[0] - 1) * (draw[0] - 1), 0.6);
        assertMean(draws, draw -> (draw[0] - 1) * (draw[1] - 1), -0.4);
    }

    /** Cut at its mean, the first parameter is half-Normal. */
    @Test
    public void respectsABoundAtTheMode() {
        List<double[]> draws = sample(bench.context(), new Conjugate(1), 2);

        assertThat(draws.stream().mapToDouble(draw -> draw[0]).min().orElseThrow())
                .isGreaterThanOrEqualTo(1);
        assertMean(draws, draw -> draw[0], 1 + Math.sqrt(0.6 * 2 / Math.PI));
    }

    @Test
    public void reportsTheLogPosteriorOfEachDraw() {
        Conjugate posterior = new Conjugate(Double.NEGATIVE_INFINITY);
        for (double[] draw : sample(bench.context(), posterior, 3).subList(0, 50)) {
            assertThat(draw[2])
                    .isCloseTo(posterior.logPrior(draw) + posterior.logLikelihood(draw, new Seed(0)), within(1e-10));
        }
    }

    @Test
    public void dependsOnTheSeedAndNotOnTheThreads() {
        Conjugate posterior = new Conjugate(Double.NEGATIVE_INFINITY);
        double[][] alone = sample(bench.context(), posterior, 4).toArray(double[][]::new);
        double[][] threaded = sample(bench.threadedContext(), posterior, 4).toArray(double[][]::new);
        double[][] other = sample(bench.context(), posterior, 5).toArray(double[][]::new);

        assertThat(Arrays.deepEquals(alone, threaded))
                .as("equal draws on more threads")
                .isTrue();
        assertThat(Arrays.deepEquals(alone, other))
                .as("equal draws from another seed")
                .isFalse();
    }

    /** All chains in turn; each draw is followed by its log-posterior. */
    private List<double[]> sample(Context context, Posterior posterior, int seed) {
        Map<Integer, List<double[]>> chains = new ConcurrentSkipListMap<>();
        create(context, Map.of())
                .sample(
                        posterior,
                        index -> {
                            List<double[]> chain = chains.computeIfAbsent(index, absent -> new ArrayList<>());
                            return (point, logPosterior) -> chain.add(new double[] {point[0], point[1], logPosterior});
                        },
                        new Seed(seed));
        assertThat(chains.values().stream().map(List::size).distinct())
                .as("chain lengths")
                .hasSize(1);
        return chains.values().stream().flatMap(List::stream).toList();
    }

    /** The standard error comes from the means of consecutive batches; 4.5 of them is about four Normal ones. */
    private static void assertMean(List<double[]> draws, ToDoubleFunction<double[]> statistic, double exact) {
        int size = draws.size() / BATCHES;
        double[] means = IntStream.range(0, BATCHES)
                .mapToDouble(b -> draws.subList(b * size, (b + 1) * size).stream()
                                .mapToDouble(statistic)
                                .sum()
                        / size)
                .toArray();
        double mean = Arrays.stream(means).sum() / BATCHES;
        double error =
                Math.sqrt(Arrays.stream(means).map(x -> (x - mean) * (x - mean)).sum() / (BATCHES - 1) / BATCHES);
        assertThat(error).as("Monte Carlo error").isLessThan(0.05);
        assertThat(mean).isCloseTo(exact, within(4.5 * error));
    }

    /**
     * Standard Normal priors on a and b, and one observation 2.5 of a + b with variance 1/2. The posterior has means 1,
     * variances 0.6 and covariance -0.4.
     */
    private record Conjugate(double lowerBound) implements Posterior, Posterior.Density {
        @Override
        public List<EstimatedParameter> parameters() {
            return List.of(parameter("a", lowerBound), parameter("b", Double.NEGATIVE_INFINITY));
        }

        /** The covariance is wrong on purpose, as a Hessian often is. */
        @Override
        public Mode mode() {
            return new Mode(new double[] {1, 1}, Matrix.of(new double[][] {{0.9, -0.3}, {-0.3, 0.7}}));
        }

        @Override
        public Density open() {
            return this;
        }

        @Override
        public double logPrior(double[] point) {
            return point[0] < lowerBound
                    ? Double.NEGATIVE_INFINITY
                    : -Math.log(2 * Math.PI) - (point[0] * point[0] + point[1] * point[1]) / 2;
        }

        @Override
        public double logLikelihood(double[] point, Seed seed) {
            return -0.5 * Math.log(Math.PI) - Math.pow(2.5 - point[0] - point[1], 2);
        }

        private static EstimatedParameter parameter(String name, double lower) {
            return new EstimatedParameter(name, 1.5, lower, Double.POSITIVE_INFINITY, Optional.of(Priors.normal(0, 1)));
        }
    }
}
