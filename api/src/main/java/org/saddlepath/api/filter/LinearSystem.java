package org.saddlepath.api.filter;

import org.saddlepath.api.Matrix;

/**
 * The matrices of one period: x = c + T x(-1) + R e and y = Z x + u, with Var e = Q, Var u = H and Cov(e, u) = S.
 *
 * @param drift c
 * @param transition T
 * @param impact R
 * @param shockCovariance Q
 * @param loadings Z
 * @param errorCovariance H
 * @param crossCovariance S, shocks by observables
 */
public record LinearSystem(
        double[] drift,
        Matrix transition,
        Matrix impact,
        Matrix shockCovariance,
        Matrix loadings,
        Matrix errorCovariance,
        Matrix crossCovariance) {

    public LinearSystem {
        int n = drift.length;
        int k = impact.columns();
        int p = loadings.rows();
        require("transition", transition, n, n);
        require("impact", impact, n, k);
        require("shock covariance", shockCovariance, k, k);
        require("loadings", loadings, p, n);
        require("error covariance", errorCovariance, p, p);
        require("cross covariance", crossCovariance, k, p);
    }

    /** Without drift or measurement error. */
    public static LinearSystem of(Matrix transition, Matrix impact, Matrix shockCovariance, Matrix loadings) {
        int p = loadings.rows();
        return new LinearSystem(
                new double[transition.rows()],
                transition,
                impact,
                shockCovariance,
                loadings,
                Matrix.zeros(p, p),
                Matrix.zeros(impact.columns(), p));
    }

    public LinearSystem withDrift(double... c) {
        return new LinearSystem(c, transition, impact, shockCovariance, loadings, errorCovariance, crossCovariance);
    }

    public LinearSystem withLoadings(Matrix z) {
        return new LinearSystem(drift, transition, impact, shockCovariance, z, errorCovariance, crossCovariance);
    }

    public LinearSystem withErrorCovariance(Matrix h) {
        return new LinearSystem(drift, transition, impact, shockCovariance, loadings, h, crossCovariance);
    }

    public LinearSystem withCrossCovariance(Matrix s) {
        return new LinearSystem(drift, transition, impact, shockCovariance, loadings, errorCovariance, s);
    }

    private static void require(String name, Matrix matrix, int rows, int columns) {
        if (matrix.rows() != rows || matrix.columns() != columns) {
            throw new IllegalArgumentException("The " + name + " matrix is " + matrix.rows() + " x " + matrix.columns()
                    + ", but must be " + rows + " x " + columns);
        }
    }
}
