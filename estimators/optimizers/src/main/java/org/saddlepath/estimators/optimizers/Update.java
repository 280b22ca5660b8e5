package org.saddlepath.estimators.optimizers;

import java.util.Arrays;
import org.saddlepath.api.Matrix;
import org.saddlepath.numerics.algebra.Dense;

/** How a quasi-Newton search revises B, its estimate of minus the Hessian, after a step s that lowered the slopes by y. */
enum Update {
    /** B - B s s' B / s' B s + y y' / y' s. */
    BFGS,
    /** (I - y s' / y' s) B (I - s y' / y' s) + y y' / y' s. */
    DFP;

    /** With Powell's damping, which keeps B positive definite where the surface is not concave. */
    Matrix of(Matrix b, double[] step, double[] fall) {
        double[] expected = Dense.times(b, step);
        double assumed = Dense.dot(step, expected);
        double seen = Dense.dot(step, fall);
        double weight = seen >= 0.2 * assumed ? 1 : 0.8 * assumed / (assumed - seen);
        double[] y = new double[step.length];
        Arrays.setAll(y, i -> weight * fall[i] + (1 - weight) * expected[i]);
        double along = Dense.dot(step, y);
        if (!(assumed > 0 && along > 0)) {
            return b;
        }
        Matrix.Elements removed = this == BFGS
                ? (i, j) -> expected[i] * expected[j] / assumed
                : (i, j) -> (y[i] * expected[j] + expected[i] * y[j] - y[i] * y[j] * assumed / along) / along;
        return Matrix.of(y.length, y.length, (i, j) -> b.get(i, j) - removed.at(i, j) + y[i] * y[j] / along);
    }
}
