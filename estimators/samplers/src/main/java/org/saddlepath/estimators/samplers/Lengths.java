package org.saddlepath.estimators.samplers;

import org.saddlepath.api.Option;
import org.saddlepath.api.OptionType;

/** The options that say how long a sampler runs. */
final class Lengths {
    static final Option<Integer> CHAINS =
            Option.of("chains", OptionType.integer(1, 1000), 2, "independent chains, run in parallel");

    static final OptionType<Integer> COUNT = OptionType.integer(10, 1_000_000_000);

    private Lengths() {}

    static Option<Integer> draws(int standard) {
        return Option.of("draws", COUNT, standard, "kept draws in each chain");
    }

    /** The default does not depend on {@code draws}, so a run that is extended equals one that was long at once. */
    static Option<Integer> warmup(int least, int perParameter) {
        return Option.optional(
                "warmup",
                OptionType.integer(0, 100_000_000),
                "draws in each chain that tune the proposal and are dropped; by default " + perParameter
                        + " for each parameter, and at least " + least);
    }
}
