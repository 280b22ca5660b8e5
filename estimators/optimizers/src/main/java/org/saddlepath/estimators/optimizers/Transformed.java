package org.saddlepath.estimators.optimizers;

import org.saddlepath.api.Context;
import org.saddlepath.api.Description;
import org.saddlepath.api.Method;
import org.saddlepath.api.Option;
import org.saddlepath.api.Options;
import org.saddlepath.api.estimate.Optimizer;

/** Lets another optimiser search in {@link Unbounded} coordinates. */
public final class Transformed implements Method<Optimizer> {
    private static final Option<Optimizer> OPTIMIZER = Limits.inner("searches in the transformed parameters");

    @Override
    public Description<Optimizer> describe() {
        return Description.of(
                        Optimizer.class, "transformed", "Another optimiser, on logits and logs that remove the bounds")
                .withOptions(OPTIMIZER, Limits.POLISH)
                .withEquations("""
                        x = ln((θ - lower) / (upper - θ)) between two bounds, and the log of the distance from a single one""")
                .withLiterature("DeJong and Dave (2011), Structural Macroeconometrics, chapter 13");
    }

    @Override
    public Optimizer create(Options options, Context context) {
        return new Optimizer() {
            @Override
            public void check(Objective objective, int size) {
                options.get(OPTIMIZER).check(objective, size);
            }

            @Override
            public Optimum maximize(Objective objective, double[] start) {
                // Near a bound the transformed slope vanishes, so only a search in the own units can confirm a peak.
                return Limits.polished(Unbounded.search(objective, options.get(OPTIMIZER), start), objective, options);
            }
        };
    }
}
