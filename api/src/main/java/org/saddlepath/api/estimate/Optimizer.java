package org.saddlepath.api.estimate;

import java.util.function.ToDoubleFunction;

/** Maximises a function within bounds. */
public interface Optimizer {
    /** The objective is finite at {@code start}. */
    Optimum maximize(Objective objective, double[] start);

    /** A function that is minus infinity where it has no value. */
    interface Objective {
        /** Inclusive; may be infinite. */
        double lower(int index);

        /** Inclusive; may be infinite. */
        double upper(int index);

        /** The function, for one thread. It neither keeps nor changes its argument. */
        ToDoubleFunction<double[]> open();
    }

    /** The best point found. Reaching a limit on iterations is not convergence. */
    record Optimum(double[] point, double value, boolean converged, long evaluations) {}
}
