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

/** BFGS within bounds, with restarts, and a derivative-free rescue where the gradient leads into a wall or a kink. */
public final class Bfgs implements Method<Optimizer> {
    private static final int MOST_RESCUES = 5;

    private static final Option<Integer> ITERATIONS =
            Option.of("iterations", OptionType.integer(1), 5000, "the most steps, over all restarts");
    private static final Option<Double> TOLERANCE = Option.of(
            "tolerance",
            OptionType.real("a positive number", value -> value > 0),
            1e-8,
            "stop when a restart gains less than this in the objective");
    private static final Option<Optional<Optimizer>> RESCUE = Option.of(
            "rescue",
            OptionType.method(Optimizer.class).orNone(),
            "nelder-mead",
            "takes over, with a note, where the gradient points into values that the model rejects");

    @Override
    public Description<Optimizer> describe() {
        return Description.of(
                        Optimizer.class, "bfgs", "Quasi-Newton search within bounds, on parallel numerical gradients")
                .withOptions(ITERATIONS, TOLERANCE, RESCUE);
    }

    @Override
    public Optimizer create(Options options, Context context) {
        return (objective, start) -> {
            BfgsSearch search =
                    new BfgsSearch(objective, context.executor(), options.get(ITERATIONS), options.get(TOLERANCE));
            BfgsSearch.End end = search.climb(start);
            long rescueEvaluations = 0;
            for (int round = 0;
                    end == BfgsSearch.End.BLOCKED && options.get(RESCUE).isPresent();
                    round++) {
                if (round == 0) {
                    context.monitor().note("BFGS is blocked by a kink or by rejected values; its 'rescue' takes over.");
                }
                Optimum rescued = options.get(RESCUE).get().maximize(objective, search.point());
                rescueEvaluations += rescued.evaluations();
                double gain = rescued.value() - search.value();
                end = search.climb(rescued.point());
                if (gain < Math.sqrt(options.get(TOLERANCE)) && rescued.converged()) {
                    end = BfgsSearch.End.CONVERGED;
                } else if (round + 1 == MOST_RESCUES) {
                    break;
                }
            }
            return new Optimum(
                    search.point(),
                    search.value(),
                    end == BfgsSearch.End.CONVERGED,
                    search.evaluations() + rescueEvaluations);
        };
    }
}
