package org.saddlepath.api.model;

import org.saddlepath.api.Matrix;

/**
 * Observable i in period t = 1, 2, ... is variable {@code variables[i]}, plus {@code trends[i] * (t + trendOffset)},
 * plus a Normal error that is independent over time and of the shocks.
 */
public record Measurement(int[] variables, Matrix errorCovariance, double[] trends, int trendOffset) {
    /** Without trends. */
    public static Measurement of(int[] variables, Matrix errorCovariance) {
        return new Measurement(variables, errorCovariance, new double[variables.length], 0);
    }

    /** The trend of an observable at a row of the data, counted from 0. */
    public double trend(int observable, int row) {
        return trends[observable] * (row + 1 + trendOffset);
    }
}
