package org.saddlepath.api.model;

import java.util.List;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.Outcome;

/**
 * Equilibrium conditions E f(y(-1), y, y(+1), e) = 0, one for each variable. Longer leads and lags have become
 * auxiliary variables. Shocks are Normal deviations from their steady values, independent over time.
 *
 * <p>A <i>point</i> stacks the arguments of f: all n variables lagged, all n current, all n led, then the shocks.
 */
public interface EquilibriumModel extends Model {
    Variables variables();

    List<String> shocks();

    /** How a message should name each equation: its tag or number, and its place in the file. */
    List<String> equationNames();

    /**
     * Which derivatives of an order, from 1 up, are not identically zero. A variable with an entry of order 1 in the
     * lagged block is a state.
     */
    Sparsity sparsity(int order);

    /** Whether an equation is not smooth in the variables, because it holds max, min, abs, sign or a comparison. */
    default boolean hasKink(int equation) {
        return false;
    }

    /**
     * The declared variables that take other values in other steady states, as close as one likes to the one that is
     * found at these parameters. Empty if that one is locally unique, if none is found, or if the model cannot tell.
     */
    default List<String> freeVariables(double[] parameters) {
        return List.of();
    }

    /** The covariance of the shocks; rejected if the parameters do not make it positive semidefinite. */
    Outcome<Matrix> shockCovariance(double[] parameters);

    /** How {@link #observables} relate to the variables, under the steady state's parameters. */
    Outcome<Measurement> measurement(double[] parameters);

    Workspace open();

    /** Evaluates the equations for one thread. Results do not depend on earlier calls. */
    interface Workspace {
        Outcome<SteadyState> steadyState(double[] parameters);

        /** The values from which the search for a steady state starts. They need not solve the equations. */
        default Outcome<SteadyState> initialValues(double[] parameters) {
            return steadyState(parameters);
        }

        /** Writes f, left side less right side, at a point. The steady state supplies parameters and constants. */
        void residuals(SteadyState steady, double[] point, double[] residuals);

        /** Writes the derivatives of one order at a point, an element for each entry of its {@link Sparsity}. */
        void derivatives(int order, SteadyState steady, double[] point, double[] values);
    }
}
