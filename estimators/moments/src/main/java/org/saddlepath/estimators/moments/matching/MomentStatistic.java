package org.saddlepath.estimators.moments.matching;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.saddlepath.api.Context;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.Option;
import org.saddlepath.api.OptionType;
import org.saddlepath.api.Options;
import org.saddlepath.api.Outcome;
import org.saddlepath.api.Setting;
import org.saddlepath.api.data.Dataset;
import org.saddlepath.api.estimate.Problem;
import org.saddlepath.estimators.moments.distance.LongRun;
import org.saddlepath.estimators.moments.distance.Variance;
import org.saddlepath.estimators.moments.dynamics.Dynamics;
import org.saddlepath.estimators.moments.dynamics.PopulationMoments;
import org.saddlepath.estimators.moments.dynamics.Samples;
import org.saddlepath.estimators.moments.formula.Filters;
import org.saddlepath.estimators.moments.formula.MomentSet;
import org.saddlepath.estimators.moments.formula.SampleMoments;
import org.saddlepath.estimators.moments.formula.Unused;
import org.saddlepath.estimators.moments.formula.Written;

/**
 * The moments that a study names, measured in the data or given as numbers.
 *
 * @param errors the standard errors of moments that are given
 */
record MomentStatistic(
        MomentSet moments,
        Dataset data,
        double[] ofData,
        Optional<double[]> errors,
        Optional<Supplier<Function<double[], Outcome<double[]>>>> formula)
        implements Statistic {
    static final Option<Setting> MOMENTS = Option.optional(
            "moments",
            OptionType.setting("a list of moments, or {moment: [value, standard error], ...}"),
            "Such as std(y) and corr(y, c(-1)); by default the observables' means, standard deviations, correlations"
                    + " and first two autocorrelations");

    private static final String REMEDY = ", or use the estimator 'smm'";

    /** What {@code gmm} matches if {@code analytic}, and else what {@code smm} does. */
    static Matching.Targets targets(Problem problem, Options options, Context context, boolean analytic) {
        if (options.get(Covariance.OPTION) == Covariance.IID) {
            throw new InputException(
                    options.location(Covariance.OPTION),
                    "'covariance: iid' is about residuals, and these moments have none. Use 'hac_lags: 0'.");
        }
        Optional<Setting.Mapping> given =
                options.find(MOMENTS).filter(Setting.Mapping.class::isInstance).map(Setting.Mapping.class::cast);
        if (given.isPresent()) {
            Unused.refuse(
                    options,
                    "has no use, since these moments come with their standard errors.",
                    LongRun.LAGS,
                    LongRun.PREWHITEN);
        }
        Filters filters = new Filters(options);
        List<Setting> written = given.map(Written::keys)
                .or(() -> options.find(MOMENTS).map(Written::formulas))
                .orElseGet(() -> usual(problem, filters));
        MomentSet moments = new MomentSet(written, List.of(), options.get(MomentSet.WINDOW), context);
        moments.requireSeries(Dynamics.known(problem), "The model has");
        Dynamics dynamics = new Dynamics(problem, moments.series());
        Dataset data = given.isPresent() ? blank(problem, options, analytic) : dynamics.data();
        if (given.isEmpty() && options.isGiven(Samples.PERIODS)) {
            throw new InputException(
                    options.location(Samples.PERIODS),
                    "Simulated samples are as long as the data. For more precision, raise 'simulations'.");
        }
        Optional<Supplier<Function<double[], Outcome<double[]>>>> formula =
                analytic ? Optional.of(formula(moments, dynamics, filters, data)) : Optional.empty();
        return new Matching.Targets(
                dynamics,
                data,
                filtered -> new MomentStatistic(
                        moments,
                        filtered,
                        given.map(values -> numbers(values, 0)).orElseGet(() -> moments.ofData(filtered)),
                        given.map(values -> numbers(values, 1)),
                        formula));
    }

    @Override
    public List<String> names() {
        return moments.names();
    }

    @Override
    public Outcome<double[]> of(Dataset sample) {
        return SampleMoments.of(moments, sample).map(found -> moments.values(found.values()));
    }

    @Override
    public boolean isSampled() {
        return errors.isEmpty();
    }

    @Override
    public Outcome<Statistic> on(Dataset sample) {
        return of(sample).map(values -> new MomentStatistic(moments, sample, values, errors, formula));
    }

    /** By the delta method, from the series whose means are the errors of the primitives. */
    @Override
    public Variance variance(Optional<LongRun> longRun) {
        if (errors.isPresent()) {
            return Variance.fixed(
                    Matrix.diagonal(
                            Arrays.stream(errors.get()).map(se -> se * se).toArray()),
                    "The given moments are taken as uncorrelated; standard errors and tests rest on that.",
                    Map.of());
        }
        SampleMoments sample = SampleMoments.of(moments, data).orThrow();
        return longRun.orElseThrow().variance(LongRun.combined(moments.slopes(sample.values()), sample.influence()));
    }

    private static Supplier<Function<double[], Outcome<double[]>>> formula(
            MomentSet moments, Dynamics dynamics, Filters filters, Dataset data) {
        dynamics.requireLinear(REMEDY);
        PopulationMoments population = new PopulationMoments(
                moments, filters.weights(dynamics.series(), data.dates().frequency()), REMEDY);
        return () -> dynamics.openLinear()
                .andThen(form -> form.flatMap(population::of).map(primitives -> moments.values(primitives)));
    }

    /** The dates of simulated samples when the study gives the moments' values. */
    private static Dataset blank(Problem problem, Options options, boolean analytic) {
        if (options.get(Covariance.OPTION) == Covariance.HAC && analytic) {
            return Samples.blank(problem, options.find(Samples.PERIODS).or(() -> Optional.of(10_000)));
        }
        return Samples.blank(problem, options.find(Samples.PERIODS));
    }

    /** The mean is left out where the data are demeaned or filtered. */
    private static List<Setting> usual(Problem problem, Filters filters) {
        List<String> series = Dynamics.observables(problem, MOMENTS.name());
        List<String> moments = new ArrayList<>();
        for (int i = 0; i < series.size(); i++) {
            String name = series.get(i);
            double[] values = Arrays.stream(problem.data().series(name))
                    .filter(Double::isFinite)
                    .toArray();
            if (!filters.touches(name)
                    && Math.abs(Arrays.stream(values).sum())
                            > 1e-9 * Arrays.stream(values).map(Math::abs).sum()) {
                moments.add("mean(" + name + ")");
            }
            moments.add("std(" + name + ")");
            series.subList(0, i).forEach(other -> moments.add("corr(" + other + ", " + name + ")"));
            moments.add("autocorr(" + name + ", 1)");
            moments.add("autocorr(" + name + ", 2)");
        }
        return moments.stream().map(Setting::of).toList();
    }

    private static double[] numbers(Setting.Mapping given, int position) {
        return given.entries().entrySet().stream()
                .mapToDouble(entry -> {
                    double[] pair = Written.numbers(entry.getValue());
                    if (pair.length != 2 || !Double.isFinite(pair[0] + pair[1]) || pair[1] <= 0) {
                        throw new InputException(
                                entry.getValue().location(),
                                "Give '" + entry.getKey() + "' as [value, standard error]; found '" + entry.getValue()
                                        + "'. For targets without errors, use the estimator 'calibration'.");
                    }
                    return pair[position];
                })
                .toArray();
    }
}
