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

    /** Moves many states at once, for one thread, reporting only these variables. A solution may vectorise it. */
    default Swarm swarm(int[] reported) {
        double[] one = state(steadyState().values());
        double[] oneNext = new double[one.length];
        double[] oneShock = new double[shocks().size()];
        double[] levels = new double[variables().size()];
        return (states, shocks, next, variables, count) -> {
            for (int k = 0; k < count; k++) {
                for (int i = 0; i < one.length; i++) {
                    one[i] = states[i][k];
                }
                for (int i = 0; i < oneShock.length; i++) {
                    oneShock[i] = shocks[i][k];
                }
                step(one, oneShock, oneNext, levels);
                for (int i = 0; i < one.length; i++) {
                    next[i][k] = oneNext[i];
                }
                for (int i = 0; i < reported.length; i++) {
                    variables[i][k] = levels[reported[i]];
                }
            }
        };
    }

    /** {@link #step} for the first {@code count} members of a swarm, with one array for each state, shock or variable. */
    @FunctionalInterface
    interface Swarm {
        void step(double[][] states, double[][] shocks, double[][] next, double[][] variables, int count);
    }
}
