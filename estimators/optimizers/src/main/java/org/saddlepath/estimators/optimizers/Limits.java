package org.saddlepath.estimators.optimizers;

import java.util.Optional;
import org.saddlepath.api.Option;
import org.saddlepath.api.OptionType;
import org.saddlepath.api.Options;
import org.saddlepath.api.estimate.Optimizer;
import org.saddlepath.api.estimate.Optimizer.Optimum;

/** The options by which several optimisers stop, or hand over to another. */
final class Limits {
    static final Option<Optional<Optimizer>> POLISH = Option.of(
            "polish",
            OptionType.method(Optimizer.class).orNone(),
            "bfgs",
            "goes on from the best point found, to locate the peak precisely");

    private Limits() {}

    static Option<Double> tolerance(double standard, String summary) {
        return Option.of("tolerance", OptionType.real("a positive number", value -> value > 0), standard, summary);
    }

    static Option<Integer> evaluations(int standard) {
        return Option.of("evaluations", OptionType.integer(1), standard, "the most evaluations of the objective");
    }

    static Option<Optimizer> inner(String summary) {
        return Option.of("optimizer", OptionType.method(Optimizer.class), "bfgs", summary);
    }

    /** With a polish, it decides whether the search has converged. */
    static Optimum polished(Optimum rough, Optimizer.Objective objective, Options options) {
        return options.get(POLISH)
                .map(polish -> polish.maximize(objective, rough.point()))
                .map(fine -> fine.after(rough.evaluations()))
                .orElse(rough);
    }
}
