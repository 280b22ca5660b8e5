package org.saddlepath.api.solve;

import java.util.List;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.model.SteadyState;
import org.saddlepath.api.model.Variables;

/**
 * An immutable decision rule: the state left by last period and this period's shocks give this period's variables and
 * state. What the state holds is the solution's own affair; a pruned rule keeps one copy for each order.
 */
public interface Solution {
    Variables variables();

    List<String> shocks();

    Matrix shockCovariance();

    SteadyState steadyState();

    /** The state that a period leaves when its variables have these levels. */
    double[] state(double[] variables);

    /**
     * Moves one period on. Several threads may call this at once.
     *
     * @param state left by last period; not changed
     * @param shocks in their own units
     * @param next receives the state that this period leaves; not the same array as {@code state}
     * @param variables receives this period's levels
     */
    void step(double[] state, double[] shocks, double[] next, double[] variables);
}
