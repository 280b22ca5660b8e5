package org.saddlepath.numerics.internal.regression;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.saddlepath.api.Matrix;
import org.saddlepath.numerics.algebra.Dense;

/**
 * Least squares on a sample that grows by one row at a time. Givens rotations update the {@link Triangular#root} of
 * [X y], in which a regressor that the earlier ones determine so far has a row of zeros.
 */
public final class RecursiveFit {
    /** A smaller share in the combination that makes another regressor is rounding error. */
    private static final double INVOLVED = 1e-8;

    /**
     * NaN for a coefficient that the rows so far do not determine.
     *
     * @param variances the diagonal of (X'X)⁻¹
     */
    public record Coefficients(double[] values, double[] variances) {}

    private final int size;
    private final double[][] root;
    private final double[] lengths;

    public RecursiveFit(int regressors) {
        size = regressors;
        root = new double[size][size + 1];
        lengths = new double[size];
    }

    /** Returns the recursive residual (y - x'b) / √(1 + x' (X'X)⁻¹ x); NaN if earlier rows cannot predict this one. */
    public double add(double[] x, double y) {
        double[] row = Arrays.copyOf(x, size + 1);
        row[size] = y;
        Arrays.setAll(lengths, j -> StrictMath.hypot(lengths[j], x[j]));
        for (int j = 0; j < size; j++) {
            if (root[j][j] > 0) {
                rotate(j, row);
            } else if (row[j] != 0 && Math.abs(row[j]) > LeastSquares.DEPENDENT * terms(j)) {
                rotate(j, row);
                return Double.NaN;
            }
        }
        return row[size];
    }

    /** The share of a regressor's length so far that the earlier ones leave unexplained; zero if it is redundant. */
    public double ownShare(int regressor) {
        return root[regressor][regressor] > 0 ? root[regressor][regressor] / lengths[regressor] : 0;
    }

    public Coefficients coefficients() {
        Matrix regular = regular();
        Matrix inverse = Triangular.solve(regular, Matrix.identity(size));
        double[] values = Triangular.solve(regular, Matrix.of(size, 1, (i, j) -> root[i][size]))
                .toArray();
        double[] variances = new double[size];
        for (int i = 0; i < size; i++) {
            boolean determined = isDetermined(i, inverse.row(i));
            values[i] = determined ? values[i] : Double.NaN;
            variances[i] = determined ? Dense.dot(inverse.row(i), inverse.row(i)) : Double.NaN;
        }
        return new Coefficients(values, variances);
    }

    /** The column of the inverse for a redundant regressor holds the combination that makes it. */
    private boolean isDetermined(int regressor, double[] inverseRow) {
        return root[regressor][regressor] > 0
                && IntStream.range(regressor, size)
                        .noneMatch(j -> root[j][j] == 0
                                && Math.abs(inverseRow[j]) * lengths[regressor] > INVOLVED * lengths[j]);
    }

    private void rotate(int pivot, double[] row) {
        double length = StrictMath.hypot(root[pivot][pivot], row[pivot]);
        double cosine = root[pivot][pivot] / length;
        double sine = row[pivot] / length;
        for (int j = pivot; j <= size; j++) {
            double upper = root[pivot][j];
            root[pivot][j] = cosine * upper + sine * row[j];
            row[j] = cosine * row[j] - sine * upper;
        }
    }

    /** What {@link LeastSquares#DEPENDENT} is a share of. */
    private double terms(int column) {
        Matrix combination = Triangular.solve(regular(), Matrix.of(column, 1, (i, j) -> root[i][column]));
        return lengths[column]
                + IntStream.range(0, column)
                        .mapToDouble(i -> Math.abs(combination.get(i, 0)) * lengths[i])
                        .sum();
    }

    /** The root of X, with a one on the diagonal of each row of zeros. */
    private Matrix regular() {
        return Matrix.of(size, size, (i, j) -> i == j && root[i][i] == 0 ? 1 : root[i][j]);
    }
}
