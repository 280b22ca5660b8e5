package org.saddlepath.api.solve;

import java.util.Arrays;
import java.util.List;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.model.SteadyState;
import org.saddlepath.api.model.Variables;

/**
 * The rule y = ȳ + P (s(-1) - s̄) + Q e, where the states s are some of the variables y.
 *
 * @param states the index of each state among the variables, rising
 * @param onStates P, variables by states
 * @param onShocks Q, variables by shocks, for shocks in their own units
 */
public record LinearSolution(
        Variables variables,
        List<String> shocks,
        Matrix shockCovariance,
        SteadyState steadyState,
        int[] states,
        Matrix onStates,
        Matrix onShocks)
        implements Solution {

    /** Roots of larger modulus are unstable, so a unit root counts as stable. */
    public static final double STABILITY_LIMIT = 1 + 1e-6;

    /** Stable roots of larger modulus count as unit roots. */
    public static final double STATIONARITY_LIMIT = 1 - 1e-6;

    public LinearSolution {
        if (onStates.rows() != variables.size()
                || onStates.columns() != states.length
                || onShocks.rows() != variables.size()
                || onShocks.columns() != shocks.size()) {
            throw new IllegalArgumentException("The rule needs a row per variable and a column per state and shock");
        }
    }

    /** A in s = A s(-1) + B e, in deviations. */
    public Matrix stateTransition() {
        return Matrix.of(states.length, states.length, (i, j) -> onStates.get(states[i], j));
    }

    /** B in s = A s(-1) + B e. */
    public Matrix stateImpact() {
        return Matrix.of(states.length, shocks.size(), (i, j) -> onShocks.get(states[i], j));
    }

    /** The states' deviations from the steady state. */
    @Override
    public double[] state(double[] levels) {
        double[] state = new double[states.length];
        Arrays.setAll(state, j -> levels[states[j]] - steadyState.values()[states[j]]);
        return state;
    }

    @Override
    public void step(double[] state, double[] innovations, double[] next, double[] levels) {
        int nextState = 0;
        for (int i = 0; i < onStates.rows(); i++) {
            double deviation = 0;
            for (int j = 0; j < states.length; j++) {
                deviation += onStates.get(i, j) * state[j];
            }
            for (int j = 0; j < onShocks.columns(); j++) {
                deviation += onShocks.get(i, j) * innovations[j];
            }
            if (nextState < states.length && states[nextState] == i) {
                next[nextState++] = deviation;
            }
            levels[i] = steadyState.values()[i] + deviation;
        }
    }
}
