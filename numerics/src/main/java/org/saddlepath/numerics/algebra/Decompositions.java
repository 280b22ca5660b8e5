package org.saddlepath.numerics.algebra;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.SingularOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.ejml.interfaces.decomposition.SingularValueDecomposition_F64;
import org.saddlepath.api.Matrix;
import org.saddlepath.numerics.kernel.Block;

/** Linear systems and matrix factorisations. Sizes may be zero. */
public final class Decompositions {
    private static final double SINGULAR = 1e-15;

    /** A conditional variance below this share of the unconditional one is rounding error. */
    private static final double NEGLIGIBLE_VARIANCE = 1e-13;

    /** A = U diag(values) V', with square U and V and falling values. */
    public record Singular(Matrix u, double[] values, Matrix v) {
        /** How many values exceed {@code tolerance} times the largest. */
        public int rank(double tolerance) {
            return (int) Arrays.stream(values)
                    .filter(value -> value > tolerance * values[0])
                    .count();
        }
    }

    /** A = V diag(values) V', with rising values. */
    public record Spectral(double[] values, Matrix vectors) {}

    private Decompositions() {}

    /** A⁻¹ B; empty if the square matrix A, with its rows scaled alike, is singular to working precision. */
    public static Optional<Matrix> solve(Matrix a, Matrix b) {
        int n = a.rows();
        if (a.columns() != n) {
            throw new IllegalArgumentException("A " + n + " x " + a.columns() + " matrix is not square");
        }
        Block system = Block.of(Dense.beside(a, b));
        for (int i = 0; i < n; i++) {
            double largest = Arrays.stream(a.row(i)).map(Math::abs).max().orElse(1);
            double scale = Math.scalb(1.0, -Math.getExponent(largest));
            for (int j = 0; j < system.columns(); j++) {
                system.set(i, j, scale * system.get(i, j));
            }
        }
        return system.solveInPlace() > SINGULAR
                ? Optional.of(Matrix.of(n, b.columns(), (i, j) -> system.get(i, n + j)))
                : Optional.empty();
    }

    public static Optional<Matrix> inverse(Matrix a) {
        return solve(a, Matrix.identity(a.rows()));
    }

    /** The lower triangular L with L L' = A; empty unless A is positive definite. */
    public static Optional<Matrix> cholesky(Matrix a) {
        return semidefiniteCholesky(a)
                .filter(factor -> Arrays.stream(Dense.diagonal(factor)).allMatch(pivot -> pivot > 0));
    }

    /**
     * The lower triangular L with L L' = A, with a zero column for each variable that earlier ones determine; empty
     * unless A is positive semidefinite.
     */
    public static Optional<Matrix> semidefiniteCholesky(Matrix a) {
        int n = a.rows();
        double[] factor = new double[n * n];
        for (int j = 0; j < n; j++) {
            double variance = remainder(a, factor, j, j);
            if (!(variance >= -1e3 * NEGLIGIBLE_VARIANCE * a.get(j, j)) || Double.isInfinite(variance)) {
                return Optional.empty();
            }
            boolean determined = variance <= NEGLIGIBLE_VARIANCE * a.get(j, j);
            double pivot = determined ? 0 : Math.sqrt(variance);
            for (int i = j + 1; i < n; i++) {
                double covariance = remainder(a, factor, i, j);
                if (!determined) {
                    factor[i * n + j] = covariance / pivot;
                } else if (!(covariance * covariance <= 1e3 * NEGLIGIBLE_VARIANCE * a.get(i, i) * a.get(j, j))) {
                    return Optional.empty();
                }
            }
            factor[j * n + j] = pivot;
        }
        return Optional.of(Matrix.wrap(n, n, factor));
    }

    /** The singular value decomposition of a finite matrix. */
    public static Singular singular(Matrix a) {
        if (a.rows() == 0 || a.columns() == 0) {
            return new Singular(Matrix.identity(a.rows()), new double[0], Matrix.identity(a.columns()));
        }
        SingularValueDecomposition_F64<DMatrixRMaj> svd = DecompositionFactory_DDRM.svd(true, true, false);
        if (!svd.decompose(toEjml(a))) {
            throw new ArithmeticException("The singular value decomposition did not converge");
        }
        DMatrixRMaj u = svd.getU(null, false);
        DMatrixRMaj w = svd.getW(null);
        DMatrixRMaj v = svd.getV(null, false);
        SingularOps_DDRM.descendingOrder(u, false, w, v, false);
        return new Singular(fromEjml(u), Dense.diagonal(fromEjml(w)), fromEjml(v));
    }

    /** The pseudo-inverse, dropping singular values below {@code tolerance} times the largest. */
    public static Matrix pseudoInverse(Matrix a, double tolerance) {
        Singular svd = singular(a);
        int rank = svd.rank(tolerance);
        return Dense.times(
                Matrix.of(a.columns(), rank, (i, j) -> svd.v().get(i, j) / svd.values()[j]),
                Matrix.of(rank, a.rows(), (i, j) -> svd.u().get(j, i)));
    }

    /** The eigenvalues and eigenvectors of a finite symmetric matrix. */
    public static Spectral spectral(Matrix a) {
        int n = a.rows();
        if (n == 0) {
            return new Spectral(new double[0], a);
        }
        EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(n, true, true);
        if (!eigen.decompose(toEjml(a))) {
            throw new ArithmeticException("The symmetric eigenvalue decomposition did not converge");
        }
        int[] order = IntStream.range(0, n)
                .boxed()
                .sorted(Comparator.comparingDouble(j -> eigen.getEigenvalue(j).real))
                .mapToInt(Integer::intValue)
                .toArray();
        return new Spectral(
                Arrays.stream(order)
                        .mapToDouble(j -> eigen.getEigenvalue(j).real)
                        .toArray(),
                Matrix.of(n, n, (i, j) -> eigen.getEigenVector(order[j]).get(i)));
    }

    private static double remainder(Matrix a, double[] factor, int i, int j) {
        int n = a.rows();
        double value = a.get(i, j);
        for (int k = 0; k < j; k++) {
            value -= factor[i * n + k] * factor[j * n + k];
        }
        return value;
    }

    private static DMatrixRMaj toEjml(Matrix a) {
        if (!Double.isFinite(Dense.maxAbs(a))) {
            throw new IllegalArgumentException("The matrix holds a value that is not finite");
        }
        return DMatrixRMaj.wrap(a.rows(), a.columns(), a.toArray());
    }

    private static Matrix fromEjml(DMatrixRMaj a) {
        return Matrix.of(a.numRows, a.numCols, a::get);
    }
}
