package org.saddlepath.estimators.optimizers;

import java.util.Optional;
import org.saddlepath.api.Context;
import org.saddlepath.api.Description;
import org.saddlepath.api.Method;
import org.saddlepath.api.Option;
import org.saddlepath.api.OptionType;
import org.saddlepath.api.Options;
import org.saddlepath.api.estimate.Optimizer;
import org.saddlepath.api.estimate.Optimizer.Optimum;

/** BFGS within bounds, with restarts, and a derivative-free rescue where the gradient is of no use. */
public final class Bfgs implements Method<Optimizer> {
    static final Option<Integer> ITERATIONS =
            Option.of("iterations", OptionType.integer(1), 5000, "the most steps, over all restarts");
    static final Option<Double> TOLERANCE =
            Limits.tolerance(1e-8, "stop when a restart gains less than this in the objective");
    static final Option<Update> UPDATE =
            Option.of("update", OptionType.oneOf(Update.class), "bfgs", "how each step revises the Hessian");
    static final Option<Optional<Optimizer>> RESCUE = Option.of(
            "rescue",
            OptionType.method(Optimizer.class).orNone(),
            "nelder-mead",
            "takes over, with a note, on a noisy likelihood or where the gradient points into rejected values");

    private static final int MOST_RESCUES = 5;

    @Override
    public Description<Optimizer> describe() {
        return Description.of(
                        Optimizer.class, "bfgs", "Quasi-Newton search within bounds, on parallel numerical gradients")
                .withOptions(ITERATIONS, TOLERANCE, UPDATE, RESCUE)
                .withEquations("""
                        A step goes along B⁻¹ g, for the gradient g and an estimate B of minus the Hessian
                        After a step s that lowers g by y, B becomes B - B s s' B / s' B s + y y' / y' s""")
                .withLiterature(
                        "Nocedal and Wright (2006), Numerical Optimization",
                        "DeJong and Dave (2011), Structural Macroeconometrics, chapter 13");
    }

    @Override
    public Optimizer create(Options options, Context context) {
        return (objective, start) -> {
            if (objective.isSmooth()) {
                return climb(objective, start, options, context);
            }
            if (options.get(RESCUE).isEmpty()) {
                Gradient.warnOfNoise(context);
                return climb(objective, start, options, context);
            }
            String name = options.isGiven(RESCUE) ? "the 'rescue' optimiser" : "Nelder-Mead";
            context.monitor()
                    .note("The likelihood is noisy and has no gradient, so the search uses " + name
                            + ", on fixed random numbers.");
            return options.get(RESCUE).get().maximize(objective, start);
        };
    }

    private static Optimum climb(Optimizer.Objective objective, double[] start, Options options, Context context) {
        BfgsSearch search = new BfgsSearch(
                objective, context, options.get(UPDATE), options.get(ITERATIONS), options.get(TOLERANCE));
        Ascent ascent = search.ascent();
        BfgsSearch.End end = search.climb(start);
        Optional<Optimizer> rescue = options.get(RESCUE);
        long rescueEvaluations = 0;
        for (int round = 0; end == BfgsSearch.End.BLOCKED && rescue.isPresent() && round < MOST_RESCUES; round++) {
            if (round == 0) {
                context.monitor().note("BFGS is blocked by a kink or by rejected values; its 'rescue' takes over.");
            }
            Optimum rescued = rescue.get().maximize(objective, ascent.point());
            rescueEvaluations += rescued.evaluations();
            double gain = rescued.value() - ascent.value();
            end = search.climb(rescued.point());
            if (gain < Math.sqrt(options.get(TOLERANCE)) && rescued.converged()) {
                end = BfgsSearch.End.CONVERGED;
            }
        }
        return new Optimum(
                ascent.point(),
                ascent.value(),
                end == BfgsSearch.End.CONVERGED,
                ascent.function().count() + rescueEvaluations);
    }
}
