package org.saddlepath.estimators.moments.calibration;

import java.util.function.Function;
import java.util.function.Supplier;
import org.saddlepath.api.Context;
import org.saddlepath.api.Option;
import org.saddlepath.api.OptionType;
import org.saddlepath.api.Options;
import org.saddlepath.api.Outcome;
import org.saddlepath.api.data.Frequency;
import org.saddlepath.api.estimate.Problem;
import org.saddlepath.estimators.moments.dynamics.Dynamics;
import org.saddlepath.estimators.moments.dynamics.PopulationMoments;
import org.saddlepath.estimators.moments.dynamics.Samples;
import org.saddlepath.estimators.moments.formula.Filters;
import org.saddlepath.estimators.moments.formula.MomentSet;
import org.saddlepath.estimators.moments.formula.SampleMoments;

/** A model's primitive moments: exact, or averaged over simulated samples if the study asks for some. */
final class ModelMoments {
    static final Option<Integer> SIMULATIONS = Option.optional(
            "simulations",
            OptionType.integer(1, 100_000),
            "Average the model's moments over this many samples; without it they are exact, and need a linear solution");

    private static final String REMEDY = ", or simulate the moments with 'simulations: 100'";

    private ModelMoments() {}

    static Option<?>[] declared() {
        return new Option<?>[] {MomentSet.WINDOW, SIMULATIONS, Samples.PERIODS, Samples.BURN_IN};
    }

    /** Makes, for one thread, the function from parameters to primitives. */
    static Supplier<Function<double[], Outcome<double[]>>> of(
            MomentSet moments, Problem problem, Options options, Context context) {
        Filters filters = new Filters(options);
        filters.check(moments.series());
        if (moments.primitives().isEmpty()) {
            return () -> parameters -> Outcome.of(new double[0]);
        }
        moments.requireSeries(Dynamics.known(problem), "The model has");
        Dynamics dynamics = new Dynamics(problem, moments.series());
        if (options.isGiven(SIMULATIONS)) {
            Samples samples = new Samples(
                    dynamics,
                    filters,
                    Samples.blank(problem, options.find(Samples.PERIODS)),
                    0,
                    context.seed().derive("simulated moments"));
            samples.requireRoom(options.get(SIMULATIONS));
            return () -> samples.mean(
                    options.get(SIMULATIONS),
                    sample -> SampleMoments.of(moments, sample).map(SampleMoments::values));
        }
        dynamics.requireLinear(REMEDY);
        Frequency frequency = problem.hasData() ? problem.data().dates().frequency() : Frequency.UNDATED;
        PopulationMoments population =
                new PopulationMoments(moments, filters.weights(dynamics.series(), frequency), REMEDY);
        return () -> dynamics.openLinear().andThen(form -> form.flatMap(population::of));
    }
}
