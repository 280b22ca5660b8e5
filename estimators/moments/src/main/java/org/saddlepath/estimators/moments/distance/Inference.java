package org.saddlepath.estimators.moments.distance;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.saddlepath.api.Context;
import org.saddlepath.api.InputException;
import org.saddlepath.api.NoAnswerException;
import org.saddlepath.api.Option;
import org.saddlepath.api.OptionType;
import org.saddlepath.api.Options;
import org.saddlepath.api.Outcome;
import org.saddlepath.estimators.moments.formula.Unused;

/** Chooses between the bootstrap and asymptotic theory, and says where either cannot be trusted. */
record Inference(Options options, Context context, Procedure procedure) {
    /** The study's choice. */
    enum Kind {
        AUTO,
        BOOTSTRAP,
        ASYMPTOTIC
    }

    static final Option<Kind> OPTION = Option.of(
            "inference",
            OptionType.oneOf(Kind.class),
            "auto",
            "The source of errors, intervals and p-values; auto takes the bootstrap unless the sample is very long or"
                    + " the model cannot be simulated");
    static final Option<Integer> DRAWS =
            Option.of("draws", OptionType.integer(19, 100_000), 199, "Samples in the bootstrap");

    /** With this many effective samples, and this many for each spare moment, a bootstrap has nothing to add. */
    private static final Threshold AMPLE = new Threshold(200, 20);

    /** With fewer, asymptotic intervals are clearly too narrow, and J rejects clearly too often. */
    private static final Threshold SCANT = new Threshold(50, 4);

    /** Unmatched samples stand near the ends of the intervals, which they blur if they exceed this share. */
    private static final double MOST_UNMATCHED = 0.25;

    /** A bootstrap error below this share of the asymptotic one means that the model is calmer than the data. */
    private static final double LEAST_RATIO = 0.5;

    private record Threshold(double samples, double perSpareMoment) {
        boolean isMet(double effective, Fit fit) {
            int spare = Double.isNaN(fit.statistic()) ? 0 : fit.gaps().length - fit.point().length;
            return effective >= Math.max(samples, perSpareMoment * spare);
        }
    }

    void check(Conditions conditions, Unknowns unknowns) {
        if (options.get(OPTION) == Kind.ASYMPTOTIC) {
            Unused.refuse(options, "has no use under 'inference: asymptotic'. Drop one of the two.", DRAWS);
        }
        if (isAsked() && conditions.resampler().isEmpty()) {
            throw new InputException(
                    options.location(options.isGiven(DRAWS) ? DRAWS : OPTION),
                    "The bootstrap needs data, and a model that generates them. Written conditions, moments given as"
                            + " numbers and 'responses: model' have only 'inference: asymptotic'.");
        }
        if (options.isGiven(DRAWS) && options.get(DRAWS) <= unknowns.size()) {
            throw new InputException(
                    options.location(DRAWS), "'draws' must exceed the number of parameters, " + unknowns.size() + ".");
        }
    }

    /** Empty where the asymptotic errors stand, with a warning if they cannot be trusted. */
    Optional<BootstrapDraws> of(Conditions conditions, Fit fit) {
        double effective = Math.min(
                fit.variance().degrees(),
                conditions.effectiveSamples(fit.unknowns().complete(fit.point())));
        boolean possible = conditions.resampler().isPresent();
        if (isAsked() || (options.get(OPTION) == Kind.AUTO && possible && !AMPLE.isMet(effective, fit))) {
            Outcome<BootstrapDraws> outcome = bootstrap(conditions, fit);
            if (outcome instanceof Outcome.Rejected<BootstrapDraws> rejected) {
                String fault = rejected.explanation().get();
                if (isAsked()) {
                    throw new NoAnswerException("The bootstrap failed. " + fault);
                }
                warn("The bootstrap failed, so errors and tests are asymptotic, and may be far too confident. "
                        + fault);
                return Optional.empty();
            }
            examine(outcome.orThrow(), fit);
            return Optional.of(outcome.orThrow());
        }
        if (!SCANT.isMet(effective, fit)) {
            warn("The sample is short for these " + fit.gaps().length + " moments: their covariance is estimated as if"
                    + " from " + Math.round(effective)
                    + " samples. The asymptotic standard errors are then likely to be"
                    + " too small, and tests to reject too often. "
                    + (possible ? "Use 'inference: bootstrap'." : "Use fewer moments, or less persistent ones."));
        }
        return Optional.empty();
    }

    /** A covariance of many parameters needs several draws for each. */
    Outcome<BootstrapDraws> bootstrap(Conditions conditions, Fit fit) {
        int count = options.isGiven(DRAWS) ? options.get(DRAWS) : Math.max(options.get(DRAWS), 4 * fit.point().length);
        return new Bootstrap(conditions, conditions.resampler().orElseThrow(), procedure, fit).run(count, context);
    }

    private boolean isAsked() {
        return options.get(OPTION) == Kind.BOOTSTRAP || options.isGiven(DRAWS);
    }

    private void examine(BootstrapDraws draws, Fit fit) {
        if (!procedure.search().moves()) {
            return;
        }
        if (draws.unmatched() > MOST_UNMATCHED * draws.points().size()) {
            warn("For " + draws.unmatched() + " of " + draws.points().size() + " bootstrap samples, no parameters were"
                    + " found that give this estimate, so the intervals are rough. The estimator is erratic here: match"
                    + " fewer or less persistent moments, or use 'weighting: one-step'.");
        }
        Unknowns unknowns = fit.unknowns();
        double[] errors = Fit.errors(draws.covariance());
        double[] asymptotic = Fit.errors(fit.covariance());
        List<String> narrow = IntStream.range(0, errors.length)
                .filter(j -> errors[j] < LEAST_RATIO * asymptotic[j])
                .filter(j -> draws.points().stream().noneMatch(point -> unknowns.isOnBound(j, point)))
                .mapToObj(unknowns.names()::get)
                .toList();
        if (!narrow.isEmpty()) {
            warn("The bootstrap takes the model as true, and the model's moments vary less than the data's. For "
                    + String.join(", ", narrow) + " its errors are under half the asymptotic ones; trust the larger.");
        }
    }

    private void warn(String message) {
        context.monitor().warn(message);
    }
}
