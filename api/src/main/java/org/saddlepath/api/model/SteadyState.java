package org.saddlepath.api.model;

/**
 * A deterministic steady state.
 *
 * @param values one for each variable, auxiliary ones included
 * @param parameters the parameter vector, with any values that the steady-state formulas set
 */
public record SteadyState(double[] values, double[] parameters) {
    /** The point at which every variable is steady and the shocks are zero. */
    public double[] point(int shocks) {
        double[] point = new double[3 * values.length + shocks];
        for (int block = 0; block < 3; block++) {
            System.arraycopy(values, 0, point, block * values.length, values.length);
        }
        return point;
    }
}
