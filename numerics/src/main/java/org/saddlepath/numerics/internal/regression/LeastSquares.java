package org.saddlepath.numerics.internal.regression;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.saddlepath.api.Matrix;
import org.saddlepath.numerics.algebra.Dense;

/**
 * The regression Y = X B + U of several series on the same regressors.
 *
 * @param root the {@link Triangular#root} of [X Y]
 */
public record LeastSquares(Matrix root, int regressors, int observations) {
    /**
     * A column z is a combination Σ bᵢ zᵢ of the earlier ones if what is left of it is less than this share of
     * |z| + Σ |bᵢ| |zᵢ|. Rounding error is proportional to those terms, and their units cancel.
     */
    static final double DEPENDENT = 1e-12;

    /** Each array is one series, without missing values. Check {@link #isRegular} before using the fit. */
    public static LeastSquares of(double[][] x, double[][] y) {
        double[][] columns = Arrays.copyOf(x, x.length + y.length);
        System.arraycopy(y, 0, columns, x.length, y.length);
        return new LeastSquares(Triangular.root(columns), x.length, y[0].length);
    }

    public int equations() {
        return root.rows() - regressors;
    }

    /** The first column of [X Y] that the earlier ones determine, or -1. */
    public int firstDependent() {
        double[] lengths = new double[root.rows()];
        for (int j = 0; j < root.rows(); j++) {
            double[] column = root.column(j);
            lengths[j] = Math.sqrt(Dense.dot(column, column));
            double terms = lengths[j];
            // Back substitution turns the top of the column into b.
            for (int i = j - 1; i >= 0; i--) {
                for (int later = i + 1; later < j; later++) {
                    column[i] -= root.get(i, later) * column[later];
                }
                column[i] /= root.get(i, i);
                terms += Math.abs(column[i]) * lengths[i];
            }
            if (!(column[j] > DEPENDENT * terms)) {
                return j;
            }
        }
        return -1;
    }

    /** Whether X'X and U'U are both positive definite. */
    public boolean isRegular() {
        return firstDependent() < 0;
    }

    /** The same regression with only the first {@code count} regressors. */
    public LeastSquares onFirst(int count) {
        int[] kept = IntStream.range(0, root.rows())
                .filter(j -> j < count || j >= regressors)
                .toArray();
        return new LeastSquares(Triangular.root(Dense.columns(root, kept)), count, observations);
    }

    /** The same regression without one regressor. */
    public LeastSquares without(int regressor) {
        int[] kept = IntStream.range(0, root.rows()).filter(j -> j != regressor).toArray();
        return new LeastSquares(Triangular.root(Dense.columns(root, kept)), regressors - 1, observations);
    }

    /** B, regressors by equations. */
    public Matrix coefficients() {
        return Triangular.solve(root, Dense.part(root, 0, regressors, regressors, equations()));
    }

    /** U'U. */
    public Matrix residualProducts() {
        Matrix corner = Dense.part(root, regressors, regressors, equations(), equations());
        return Dense.times(Dense.transpose(corner), corner);
    }

    /** U'U / (T - k). */
    public Matrix covariance() {
        return Dense.scale(1.0 / (observations - regressors), residualProducts());
    }

    /** The log-determinant of U'U / T. */
    public double logDeterminant() {
        return 2 * Triangular.logDiagonal(root, regressors, root.rows()) - equations() * StrictMath.log(observations);
    }

    /** The Normal log-likelihood at its maximum. */
    public double logLikelihood() {
        return -0.5 * observations * (equations() * (1 + StrictMath.log(2 * Math.PI)) + logDeterminant());
    }

    /** (X'X)⁻¹. */
    public Matrix inverseMoments() {
        Matrix inverse = Triangular.solve(root, Matrix.identity(regressors));
        return Dense.times(inverse, Dense.transpose(inverse));
    }

    /** The usual standard errors of B, from {@link #covariance}. */
    public Matrix standardErrors() {
        Matrix inverse = inverseMoments();
        Matrix covariance = covariance();
        return Matrix.of(regressors, equations(), (i, j) -> Math.sqrt(inverse.get(i, i) * covariance.get(j, j)));
    }

    /** Y - X B, with an array for each series. */
    public static double[][] residuals(double[][] x, double[][] y, Matrix coefficients) {
        double[][] residuals = new double[y.length][];
        for (int j = 0; j < y.length; j++) {
            double[] left = y[j].clone();
            for (int i = 0; i < x.length; i++) {
                double coefficient = coefficients.get(i, j);
                for (int t = 0; t < left.length; t++) {
                    left[t] -= coefficient * x[i][t];
                }
            }
            residuals[j] = left;
        }
        return residuals;
    }
}
