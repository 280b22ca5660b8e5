package org.saddlepath.filters.kalman;

import java.util.Arrays;
import java.util.List;
import org.saddlepath.api.Matrix;
import org.saddlepath.numerics.algebra.Dense;

/**
 * What later observations say about z, carried backwards: Durbin and Koopman's r and N. A hidden ξ with C = Cov(ξ, z)
 * gains C r in mean and loses C N C' in variance, so no covariance matrix is ever inverted.
 *
 * <p>While the start is diffuse they are series in 1/κ: r0 + r1/κ and N0 + N1/κ + N2/κ². Until the backward pass meets
 * a diffuse observation the higher terms are zero, and are skipped.
 */
final class Information {
    private final int m;
    private final boolean withVariance;
    private final double[][] r;
    private final double[][][] big;
    private boolean diffuse;

    Information(int m, boolean withVariance) {
        this.m = m;
        this.withVariance = withVariance;
        r = new double[2][m];
        big = withVariance ? new double[3][m][m] : new double[0][][];
    }

    double[] score(int order) {
        return r[order];
    }

    Matrix precision(int order) {
        return Matrix.of(big[order]);
    }

    /** Takes in a period's observations, last first. */
    void absorb(List<ForwardPass.Update> updates) {
        for (int k = updates.size() - 1; k >= 0; k--) {
            ForwardPass.Update update = updates.get(k);
            if (update.diffuseColumn().isPresent()) {
                absorbDiffuse(update, update.diffuseColumn().get());
            } else {
                absorb(update);
            }
        }
    }

    /** From this period's z to the last one's, through z = G s(-1) + noise: r = G' r and N = G' N G. */
    void stepBack(Matrix transposed) {
        for (int order = 0; order < (diffuse ? 2 : 1); order++) {
            r[order] = Arrays.copyOf(Dense.times(transposed, r[order]), m);
        }
        for (int order = 0; order < varianceOrders(); order++) {
            Matrix earlier = Dense.sandwich(transposed, precision(order));
            for (int i = 0; i < m; i++) {
                Arrays.fill(big[order][i], 0);
                if (i < earlier.rows()) {
                    earlier.copyRow(i, big[order][i], 0);
                }
            }
        }
    }

    /** With L = I - K e', K = M / F and e the unit vector j: r = e v / F + L' r and N = e e' / F + L' N L. */
    private void absorb(ForwardPass.Update update) {
        int j = update.element();
        double variance = update.column()[j];
        double[] gain = scaled(update.column(), 1 / variance);
        r[0][j] += update.error() / variance - Dense.dot(gain, r[0]);
        r[1][j] -= Dense.dot(gain, r[1]);
        for (int order = 0; order < varianceOrders(); order++) {
            project(big[order], gain, j);
        }
        if (withVariance) {
            big[0][j][j] += 1 / variance;
        }
    }

    /** The same with K = K0 + K1/κ and 1/F = 1/(κ F∞) - F/(κ F∞)², collecting powers of 1/κ. */
    private void absorbDiffuse(ForwardPass.Update update, double[] infinite) {
        diffuse = true;
        int j = update.element();
        double precision = 1 / infinite[j];
        double variance = update.column()[j];
        double[] gain = scaled(infinite, precision);
        double[] correction = new double[m];
        Arrays.setAll(correction, i -> (update.column()[i] - gain[i] * variance) * precision);
        r[1][j] += update.error() * precision - Dense.dot(gain, r[1]) - Dense.dot(correction, r[0]);
        r[0][j] -= Dense.dot(gain, r[0]);
        if (!withVariance) {
            return;
        }
        double second = Dense.dot(correction, times(big[0], correction));
        for (int order = 2; order >= 0; order--) {
            project(big[order], gain, j);
            if (order > 0) {
                // L0' N L1 and its transpose, with L1 = -K1 e' and the N of one order lower.
                double[] cross = times(big[order - 1], correction);
                cross[j] -= Dense.dot(gain, cross);
                subtractFromRowAndColumn(big[order], cross, j);
            }
        }
        big[1][j][j] += precision;
        big[2][j][j] += second - variance * precision * precision;
    }

    /** N = L' N L. */
    private static void project(double[][] matrix, double[] gain, int j) {
        double[] weighted = times(matrix, gain);
        subtractFromRowAndColumn(matrix, weighted, j);
        matrix[j][j] += Dense.dot(gain, weighted);
    }

    private static void subtractFromRowAndColumn(double[][] matrix, double[] values, int j) {
        for (int i = 0; i < values.length; i++) {
            matrix[i][j] -= values[i];
            matrix[j][i] -= values[i];
        }
    }

    private int varianceOrders() {
        return withVariance ? (diffuse ? 3 : 1) : 0;
    }

    private static double[] times(double[][] matrix, double[] vector) {
        double[] product = new double[vector.length];
        Arrays.setAll(product, i -> Dense.dot(matrix[i], vector));
        return product;
    }

    private static double[] scaled(double[] values, double factor) {
        double[] product = new double[values.length];
        Arrays.setAll(product, i -> factor * values[i]);
        return product;
    }
}
