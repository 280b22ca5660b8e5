package org.saddlepath.estimators.moments.calibration;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import org.saddlepath.api.Context;
import org.saddlepath.api.Description;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Need;
import org.saddlepath.api.NoAnswerException;
import org.saddlepath.api.Option;
import org.saddlepath.api.OptionType;
import org.saddlepath.api.Options;
import org.saddlepath.api.Outcome;
import org.saddlepath.api.Seed;
import org.saddlepath.api.Setting;
import org.saddlepath.api.estimate.Estimate;
import org.saddlepath.api.estimate.Estimator;
import org.saddlepath.api.estimate.Problem;
import org.saddlepath.api.model.EstimatedParameter;
import org.saddlepath.api.result.Result;
import org.saddlepath.api.task.Task;
import org.saddlepath.estimators.moments.dynamics.Auxiliary;
import org.saddlepath.estimators.moments.dynamics.Dynamics;
import org.saddlepath.estimators.moments.dynamics.PopulationMoments;
import org.saddlepath.estimators.moments.formula.Filters;
import org.saddlepath.estimators.moments.formula.MomentSet;
import org.saddlepath.estimators.moments.formula.Written;
import org.saddlepath.numerics.algebra.FilterWeights;
import org.saddlepath.numerics.random.RandomStream;

/** Draws moments twice: from the model under its priors, and from an estimator's draws of a VAR on the data. */
final class PriorFit implements Task {
    private static final Option<List<Setting>> MOMENTS =
            Option.required("moments", Written.FORMULAS, "the moments to compare, such as [std(y), corr(y, c)]");
    private static final Option<Integer> DRAWS =
            Option.of("draws", OptionType.integer(20, 100_000), 2000, "Draws from the priors");

    private static final int BLOCK = 100;
    private static final int MOST_TRIES = 10_000;

    /** Scores the draws of each moment. */
    interface Measure {
        Result of(List<Overlap> moments);
    }

    private final Options options;
    private final Context context;
    private final Auxiliary auxiliary;
    private final Estimator estimator;
    private final MomentSet moments;
    private final Measure measure;

    PriorFit(Options options, Context context, Estimator estimator, Measure measure) {
        this.options = options;
        this.context = context;
        this.estimator = estimator;
        this.measure = measure;
        auxiliary = new Auxiliary(options, context);
        moments = new MomentSet(options.get(MOMENTS), List.of(), options.get(MomentSet.WINDOW), context);
    }

    static Description<Task> describe(Description<Task> own) {
        return own.withOptions(MOMENTS, DRAWS, Auxiliary.option(4))
                .withOptions(Filters.declared())
                .withOptions(ModelMoments.declared())
                .withNeeds(Need.MODEL, Need.DATA, Need.ESTIMATED_PARAMETERS, Need.PRIORS);
    }

    @Override
    public void check(Problem problem) {
        ModelMoments.of(moments, problem, options, context);
        unfiltered();
        Problem var = var(problem);
        if (!var.model().observables().containsAll(moments.series())) {
            throw new InputException("The auxiliary model must include " + String.join(", ", moments.series()) + ".");
        }
        estimator.check(var);
    }

    @Override
    public Output run(Problem problem) {
        List<double[]> ofModel = accepted("draws from the priors", fromPriors(problem));
        Problem var = var(problem);
        Estimate estimate = estimator.estimate(var);
        if (estimate.draws().isEmpty()) {
            throw new InputException("The VAR's 'estimator' must give draws, from a bootstrap or a posterior.");
        }
        PopulationMoments population = unfiltered();
        List<double[]> ofData = accepted(
                "draws of the VAR",
                context.executor()
                        .map(
                                estimate.draws().size(),
                                d -> Auxiliary.form(
                                                var,
                                                estimate.parameters(
                                                        var.model(),
                                                        estimate.draws().get(d)),
                                                moments.series())
                                        .flatMap(population::of)));
        Overlap[] overlaps = new Overlap[moments.names().size()];
        Arrays.setAll(overlaps, i -> new Overlap(moments.names().get(i), sorted(ofData, i), sorted(ofModel, i)));
        return Output.of(measure.of(List.of(overlaps)));
    }

    private Problem var(Problem problem) {
        return auxiliary.on(new Filters(options).ofData(new Dynamics(problem, moments.series()).data()));
    }

    /** The VAR is fitted to data that are filtered already. */
    private PopulationMoments unfiltered() {
        return new PopulationMoments(
                moments,
                Collections.nCopies(moments.series().size(), FilterWeights.NONE),
                ", or make it a series of both the model and the data");
    }

    private List<Outcome<double[]>> fromPriors(Problem problem) {
        Supplier<Function<double[], Outcome<double[]>>> workspaces =
                ModelMoments.of(moments, problem, options, context);
        Seed seed = context.seed().derive("prior fit");
        int draws = options.get(DRAWS);
        return context
                .executor()
                .map((draws + BLOCK - 1) / BLOCK, block -> {
                    Function<double[], Outcome<double[]>> workspace = workspaces.get();
                    RandomStream random = new RandomStream(seed.derive(block));
                    return Collections.nCopies(
                                    Math.min(BLOCK, draws - block * BLOCK),
                                    problem.model().estimated())
                            .stream()
                            .map(parameters -> workspace.apply(draw(problem, parameters, random)))
                            .toList();
                })
                .stream()
                .flatMap(List::stream)
                .toList();
    }

    /** Parameters without a prior keep their calibrated or estimated values. */
    private static double[] draw(Problem problem, List<EstimatedParameter> uncertain, RandomStream random) {
        double[] parameters = problem.parameters();
        for (EstimatedParameter one : uncertain) {
            parameters[problem.model().parameterNames().indexOf(one.name())] = draw(one, random);
        }
        return parameters;
    }

    private static double draw(EstimatedParameter parameter, RandomStream random) {
        for (int attempt = 0; attempt < MOST_TRIES; attempt++) {
            double value = parameter.prior().orElseThrow().quantile(random.nextDouble());
            if (value >= parameter.lower() && value <= parameter.upper()) {
                return value;
            }
        }
        throw new NoAnswerException("The bounds of '" + parameter.name() + "' leave out nearly all of its prior.");
    }

    /** The moments of the draws that have some. The others are counted for the user. */
    private List<double[]> accepted(String what, List<Outcome<double[]>> draws) {
        Map<String, Integer> reasons = new TreeMap<>();
        List<double[]> kept = draws.stream()
                .map(draw -> draw.map(primitives -> moments.values(primitives)))
                .<double[]>mapMulti((draw, keep) -> {
                    if (draw instanceof Outcome.Rejected<double[]> rejected) {
                        reasons.merge(rejected.reason(), 1, Integer::sum);
                    } else if (Arrays.stream(draw.orThrow()).allMatch(Double::isFinite)) {
                        keep.accept(draw.orThrow());
                    } else {
                        reasons.merge("moment not finite", 1, Integer::sum);
                    }
                })
                .toList();
        String news = (draws.size() - kept.size()) + " of " + draws.size() + " " + what + " have no moments " + reasons;
        if (kept.size() < 10) {
            throw new NoAnswerException(news + ".");
        }
        if (!reasons.isEmpty()) {
            context.monitor().warn(news + ", and are left out.");
        }
        return kept;
    }

    private static double[] sorted(List<double[]> draws, int moment) {
        return draws.stream().mapToDouble(draw -> draw[moment]).sorted().toArray();
    }
}
