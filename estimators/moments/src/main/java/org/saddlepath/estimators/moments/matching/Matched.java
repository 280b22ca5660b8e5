package org.saddlepath.estimators.moments.matching;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.Options;
import org.saddlepath.api.Outcome;
import org.saddlepath.api.Seed;
import org.saddlepath.api.data.Dataset;
import org.saddlepath.api.result.Result;
import org.saddlepath.estimators.moments.distance.Conditions;
import org.saddlepath.estimators.moments.distance.Fit;
import org.saddlepath.estimators.moments.distance.LongRun;
import org.saddlepath.estimators.moments.distance.Resampler;
import org.saddlepath.estimators.moments.distance.Variance;
import org.saddlepath.estimators.moments.distance.Weight;
import org.saddlepath.estimators.moments.dynamics.Samples;
import org.saddlepath.estimators.moments.formula.Filters;
import org.saddlepath.numerics.algebra.Dense;

/** A statistic of the data less the model's, which is a formula or a mean over simulated samples. */
final class Matched implements Conditions {
    private final Matching matching;
    private final Matching.Targets targets;
    private final Options options;
    private final Statistic statistic;
    private final Samples samples;
    private final Optional<Supplier<Function<double[], Outcome<double[]>>>> formula;
    private final Optional<LongRun> longRun;
    private final Dataset data;
    private Optional<Variance> fromData = Optional.empty();

    Matched(Matching matching, Matching.Targets targets, int from, int to) {
        this.matching = matching;
        this.targets = targets;
        options = matching.options();
        data = targets.data().slice(from, to);
        Filters filters = new Filters(options);
        statistic = targets.statistic().apply(filters.ofData(data));
        formula = statistic.formula();
        longRun = Covariance.longRun(options);
        longRun.ifPresent(chosen -> chosen.check(data.periods()));
        // The two parts of a split sample get innovations of their own, so that their estimates are independent.
        Seed seed = matching.context().seed().derive("simulated moments").derive(from);
        samples = new Samples(targets.dynamics(), filters, data, from, seed);
        samples.requireRoom(isSimulated() ? options.get(Samples.COUNT) : 1);
        int weights = options.find(Matching.WEIGHTS).map(List::size).orElse(1);
        if (weights != 1 && weights != names().size()) {
            throw new InputException(
                    options.location(Matching.WEIGHTS),
                    "There are " + weights + " weights for " + names().size() + " moments. Give one for each.");
        }
    }

    @Override
    public List<String> names() {
        return statistic.names();
    }

    @Override
    public Function<double[], Outcome<double[]>> open() {
        double[] values = statistic.ofData();
        return formula.map(Supplier::get)
                .orElseGet(() -> samples.mean(options.get(Samples.COUNT), statistic::of))
                .andThen(outcome -> outcome.map(fitted -> {
                    double[] gaps = new double[values.length];
                    Arrays.setAll(gaps, i -> values[i] - fitted[i]);
                    return gaps;
                }));
    }

    @Override
    public double[] data(double[] gaps) {
        return statistic.ofData();
    }

    @Override
    public Weight firstWeight(double[] parameters) {
        return givenWeight()
                .orElseGet(() -> Weight.diagonalOf(
                                fromData().at().apply(parameters).orThrow(), names())
                        .orThrow());
    }

    private Optional<Weight> givenWeight() {
        return options.find(Matching.WEIGHTS).map(given -> {
            double[] roots = new double[names().size()];
            Arrays.setAll(roots, i -> Math.sqrt(given.get(i % given.size())));
            return new Weight(Matrix.diagonal(roots));
        });
    }

    @Override
    public Variance variance(double[] parameters) {
        Variance own = options.get(Covariance.OPTION) == Covariance.MODEL ? fromModel() : fromData();
        if (!isSimulated()) {
            return own;
        }
        int count = options.get(Samples.COUNT);
        return own.map(
                covariance -> Dense.scale(1 + 1.0 / count, covariance),
                " The noise of " + count + " simulations raises it by the factor 1 + 1/" + count + ".");
    }

    @Override
    public Conditions part(int from, int to) {
        if (data.names().isEmpty()) {
            throw new InputException("Moments that are given as numbers cannot be split by date.");
        }
        return new Matched(matching, targets, from, to);
    }

    @Override
    public boolean isSimulated() {
        return formula.isEmpty();
    }

    @Override
    public double effectiveSamples(double[] parameters) {
        return statistic.variance(Optional.of(LongRun.AUTOMATIC)).degrees();
    }

    /** Samples keep the data's lags, since a choice of their own would make their weights jump with the parameters. */
    @Override
    public Optional<Resampler> resampler() {
        if (!statistic.isSampled()) {
            return Optional.empty();
        }
        return Optional.of(new ArtificialData(
                samples.independent("bootstrap"),
                statistic,
                () -> longRun.map(chosen -> chosen.like(fromData())),
                isSimulated() ? 1 + 1.0 / options.get(Samples.COUNT) : 1,
                givenWeight()));
    }

    @Override
    public Result report(Fit fit) {
        return statistic.report(fit);
    }

    /** A moment whose error is lost in its own rounding, such as corr(y, y), has none. */
    private synchronized Variance fromData() {
        if (fromData.isEmpty()) {
            double[] values = statistic.ofData();
            fromData = Optional.of(statistic
                    .variance(longRun)
                    .map(
                            covariance -> {
                                double[] errors = Fit.errors(covariance);
                                Arrays.setAll(errors, i -> errors[i] > 1e-12 * Math.abs(values[i]) ? 1 : 0);
                                return Matrix.of(
                                        errors.length,
                                        errors.length,
                                        (i, j) -> errors[i] * errors[j] * covariance.get(i, j));
                            },
                            ""));
        }
        return fromData.get();
    }

    private Variance fromModel() {
        int count = options.find(Matching.REPLICATIONS).orElse(Math.max(1000, 25 * names().size()));
        return new Variance(
                parameters -> samples.covariance(
                        parameters, count, statistic::of, matching.context().executor()),
                false,
                "The covariance is that of " + count + " samples from the model.",
                Map.of(),
                1,
                count - 1);
    }
}
