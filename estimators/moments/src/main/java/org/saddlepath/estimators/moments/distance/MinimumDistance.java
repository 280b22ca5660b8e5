package org.saddlepath.estimators.moments.distance;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import org.saddlepath.api.Context;
import org.saddlepath.api.Description;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.Need;
import org.saddlepath.api.Option;
import org.saddlepath.api.OptionType;
import org.saddlepath.api.Options;
import org.saddlepath.api.estimate.Estimate;
import org.saddlepath.api.estimate.Estimator;
import org.saddlepath.api.estimate.Problem;
import org.saddlepath.api.result.Result;
import org.saddlepath.api.result.Table;
import org.saddlepath.estimators.moments.distance.FitReport.Column;
import org.saddlepath.estimators.moments.distance.FitReport.Test;
import org.saddlepath.estimators.moments.distance.Procedure.Weighting;
import org.saddlepath.estimators.moments.formula.Unused;

/** An estimator that minimises the weighted gaps of the conditions which it draws from a problem. */
public final class MinimumDistance implements Estimator {
    /** Makes the conditions, checking the input but computing little. */
    @FunctionalInterface
    public interface Source extends Function<Problem, Conditions> {
        /** What the user should hear before the search, given the initial parameters. */
        default List<String> warnings(Problem problem, double[] parameters) {
            return List.of();
        }
    }

    private static final String BOOTSTRAP = "bootstrap";

    private final String title;
    private final Options options;
    private final Context context;
    private final Source source;
    private final Procedure procedure;
    private final Inference inference;

    public MinimumDistance(String title, Options options, Context context, Source source) {
        this.title = title;
        this.options = options;
        this.context = context;
        this.source = source;
        procedure = new Procedure(options.get(weighting("two-step")), new Search(options, context));
        inference = new Inference(options, context, procedure);
    }

    /** Adds the options that all these estimators share. */
    public static Description<Estimator> describe(Description<Estimator> own, String weighting) {
        return own.withOptions(
                        weighting(weighting),
                        LongRun.LAGS,
                        LongRun.PREWHITEN,
                        Inference.OPTION,
                        Inference.DRAWS,
                        Unknowns.OPTION,
                        Restrictions.OPTION,
                        BreakTest.DATE,
                        BreakTest.TRIM,
                        Search.OPTIMIZER,
                        Search.STEP)
                .withNeeds(Need.MODEL);
    }

    @Override
    public void check(Problem problem) {
        Unknowns unknowns = Unknowns.of(problem, options);
        Conditions conditions = source.apply(problem);
        if (procedure.search().moves()) {
            unknowns.requireEnough(conditions.names(), "moments");
        } else if (options.isGiven(Restrictions.OPTION) || options.isGiven(BreakTest.DATE)) {
            throw new InputException("'restrictions' and 'break' need estimates. Drop them, or 'optimizer: none'.");
        }
        if (options.find(BreakTest.DATE).filter("unknown"::equals).isEmpty()) {
            Unused.refuse(options, "limits the search of 'break: unknown'. Add that, or drop this.", BreakTest.TRIM);
        }
        inference.check(conditions, unknowns);
        restrictions(unknowns);
        breakTest(problem).ifPresent(test -> test.check(conditions));
    }

    @Override
    public Estimate estimate(Problem problem) {
        Unknowns unknowns = Unknowns.of(problem, options);
        Conditions conditions = source.apply(problem);
        source.warnings(problem, unknowns.complete(unknowns.start())).forEach(context.monitor()::warn);
        Fit fit = procedure.fit(conditions, unknowns, unknowns.start(), context.executor());
        Optional<BootstrapDraws> bootstrap = inference.of(conditions, fit);
        // At the initial values the bootstrap gives J its p-value, and there is no estimate to draw around.
        Optional<BootstrapDraws> draws =
                bootstrap.filter(found -> procedure.search().moves());
        Matrix covariance = draws.map(BootstrapDraws::covariance).orElseGet(fit::covariance);
        List<String> names = conditions.names();
        Result.Builder result = Result.builder()
                .include(parameters(fit, covariance, draws))
                .include(FitReport.moments(names, conditions.data(fit.gaps()), fit.gaps(), fit.gapErrors()));
        fit.variance().facts().forEach(result::put);
        result.include(tests(problem, conditions, fit, bootstrap))
                .include(FitReport.sensitivity(
                        unknowns.names(), Fit.errors(fit.covariance()), names, fit.gapErrors(), fit.sensitivity()))
                .put("criterion", fit.weight().distance(fit.gaps()))
                .put("error_factor", Math.sqrt(fit.variance().correction()))
                .put("weight_updates", fit.updates())
                .put("inference", bootstrap.isPresent() ? BOOTSTRAP : "asymptotic")
                .include(conditions.report(fit));
        bootstrap.ifPresent(
                found -> result.put(List.of(BOOTSTRAP, "draws"), found.points().size())
                        .put(List.of(BOOTSTRAP, "unmatched"), found.unmatched()));
        return draws.map(found -> new Estimate(
                        unknowns.names(),
                        fit.point(),
                        Optional.of(covariance),
                        found.points(),
                        result.build(),
                        BOOTSTRAP))
                .orElseGet(() -> new Estimate(
                        unknowns.names(), fit.point(), Optional.of(covariance), List.of(), result.build()));
    }

    private Result parameters(Fit fit, Matrix covariance, Optional<BootstrapDraws> draws) {
        String weighting = procedure.weighting().name().toLowerCase(Locale.ROOT).replace('_', '-');
        String source = draws.map(found -> " The s.e. and the 90% interval are from "
                        + found.points().size() + " bootstrap samples, and allow for the estimate's bias.")
                .orElse("");
        return FitReport.parameters(
                procedure.search().moves() ? title : "At the initial values",
                "Weighting: " + weighting + ". " + fit.variance().note() + source,
                fit.unknowns(),
                fit.point(),
                covariance,
                draws.map(found -> List.of(
                                new Column("q05", "5%", found.quantiles(0.05)),
                                new Column("q95", "95%", found.quantiles(0.95)),
                                new Column("asymptotic_se", "asymptotic s.e.", Fit.errors(fit.covariance()))))
                        .orElse(List.of()),
                context.monitor());
    }

    private Result tests(Problem problem, Conditions conditions, Fit fit, Optional<BootstrapDraws> bootstrap) {
        int degrees = fit.gaps().length - (procedure.search().moves() ? fit.point().length : 0);
        Test j = Test.chiSquared("j", "J: the moments hold", degrees > 0 ? fit.statistic() : 0, degrees);
        List<Test> tests = new ArrayList<>();
        tests.add(bootstrap.isPresent() && degrees > 0 ? j.with(bootstrap.get().probability()) : j);
        if (degrees == 0 && fit.statistic() > 1e-4) {
            context.monitor()
                    .warn("There are as many moments as parameters, yet the closest fit found misses them. The model"
                            + " cannot reach them within the bounds, or the search met a local minimum.");
        }
        Result.Builder details = Result.builder();
        restrictions(fit.unknowns())
                .ifPresent(given -> tests.addAll(restrict(given, conditions, fit, bootstrap, details)));
        BreakTest.Errors errors = (part, own) ->
                bootstrap.isPresent() ? inference.bootstrap(part, own).orThrow().covariance() : own.covariance();
        breakTest(problem).ifPresent(test -> tests.add(test.run(conditions, fit, procedure, errors, context, details)));
        List<String> notes = new ArrayList<>();
        if (degrees == 0) {
            notes.add("With as many moments as parameters, J has nothing to test.");
        } else if (Double.isNaN(fit.statistic())) {
            notes.add("There is no J test, since the moments' covariance is singular.");
        } else if (Double.isNaN(tests.get(0).probability())) {
            notes.add("J has no p-value, since the moments' covariance is singular in the model's samples.");
        }
        if (bootstrap.isPresent()) {
            notes.add("The p-values rest on the bootstrap.");
        }
        return Result.builder()
                .include(FitReport.tests(tests, String.join(" ", notes)))
                .include(details.build())
                .build();
    }

    private List<Test> restrict(
            Restrictions restrictions,
            Conditions conditions,
            Fit fit,
            Optional<BootstrapDraws> bootstrap,
            Result.Builder details) {
        Restrictions.Tests found = restrictions.test(conditions, fit, procedure.search(), bootstrap);
        List<String> names = fit.unknowns().names();
        for (int j = 0; j < names.size(); j++) {
            details.put(List.of("restricted", names.get(j)), found.restricted()[j]);
        }
        details.table(Table.of("restricted", "Estimates under the restrictions")
                .with("parameter", names)
                .with("estimate", found.restricted()));
        return List.of(found.wald(), found.distance());
    }

    private Optional<Restrictions> restrictions(Unknowns unknowns) {
        return options.find(Restrictions.OPTION).map(written -> new Restrictions(written, unknowns, context));
    }

    private Optional<BreakTest> breakTest(Problem problem) {
        return options.find(BreakTest.DATE)
                .map(date -> new BreakTest(options, problem.data().dates()));
    }

    private static Option<Weighting> weighting(String standard) {
        return Option.of(
                "weighting",
                OptionType.oneOf(Weighting.class),
                standard,
                "one-step keeps the first weight; two-step and iterated re-estimate it; cue updates it continuously");
    }
}
