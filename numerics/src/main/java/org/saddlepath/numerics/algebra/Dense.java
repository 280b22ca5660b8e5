package org.saddlepath.numerics.algebra;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.saddlepath.api.Matrix;
import org.saddlepath.numerics.kernel.Block;

/** Matrix arithmetic. Each call allocates its result; a hot loop uses {@link Block} instead. Sizes may be zero. */
public final class Dense {
    private Dense() {}

    public static Matrix times(Matrix a, Matrix b, Matrix... more) {
        require(a.columns() == b.rows(), a, b);
        Block product = new Block(a.rows(), b.columns());
        product.setProduct(Block.of(a), Block.of(b));
        Matrix result = product.toMatrix();
        for (Matrix next : more) {
            result = times(result, next);
        }
        return result;
    }

    public static double[] times(Matrix a, double[] x) {
        require(a.columns() == x.length, a, column(x));
        double[] product = new double[a.rows()];
        for (int i = 0; i < product.length; i++) {
            double sum = 0;
            for (int j = 0; j < x.length; j++) {
                sum += a.get(i, j) * x[j];
            }
            product[i] = sum;
        }
        return product;
    }

    /** A B A'. */
    public static Matrix sandwich(Matrix a, Matrix b) {
        return symmetric(times(a, b, transpose(a)));
    }

    public static Matrix plus(Matrix a, Matrix b) {
        require(a.rows() == b.rows() && a.columns() == b.columns(), a, b);
        return Matrix.of(a.rows(), a.columns(), (i, j) -> a.get(i, j) + b.get(i, j));
    }

    public static Matrix minus(Matrix a, Matrix b) {
        return plus(a, scale(-1, b));
    }

    public static Matrix scale(double factor, Matrix a) {
        return Matrix.of(a.rows(), a.columns(), (i, j) -> factor * a.get(i, j));
    }

    public static Matrix transpose(Matrix a) {
        return Matrix.of(a.columns(), a.rows(), (i, j) -> a.get(j, i));
    }

    /** (A + A') / 2. */
    public static Matrix symmetric(Matrix a) {
        return Matrix.of(a.rows(), a.rows(), (i, j) -> 0.5 * (a.get(i, j) + a.get(j, i)));
    }

    public static Matrix column(double[] values) {
        return Matrix.wrap(values.length, 1, values.clone());
    }

    public static double[] diagonal(Matrix a) {
        double[] values = new double[Math.min(a.rows(), a.columns())];
        Arrays.setAll(values, i -> a.get(i, i));
        return values;
    }

    /** The part of a given size whose top left corner is at a row and column. */
    public static Matrix part(Matrix a, int row, int column, int rows, int columns) {
        return Matrix.of(rows, columns, (i, j) -> a.get(row + i, column + j));
    }

    public static Matrix select(Matrix a, int[] rows, int[] columns) {
        return Matrix.of(rows.length, columns.length, (i, j) -> a.get(rows[i], columns[j]));
    }

    public static Matrix rows(Matrix a, int[] rows) {
        return select(a, rows, IntStream.range(0, a.columns()).toArray());
    }

    public static Matrix columns(Matrix a, int[] columns) {
        return select(a, IntStream.range(0, a.rows()).toArray(), columns);
    }

    /** [A B]. */
    public static Matrix beside(Matrix a, Matrix b) {
        require(a.rows() == b.rows(), a, b);
        int split = a.columns();
        return Matrix.of(a.rows(), split + b.columns(), (i, j) -> j < split ? a.get(i, j) : b.get(i, j - split));
    }

    /** [A; B]. */
    public static Matrix above(Matrix a, Matrix b) {
        require(a.columns() == b.columns(), a, b);
        int split = a.rows();
        return Matrix.of(split + b.rows(), a.columns(), (i, j) -> i < split ? a.get(i, j) : b.get(i - split, j));
    }

    /** The largest absolute element; NaN if there is one. */
    public static double maxAbs(Matrix a) {
        double largest = 0;
        for (double value : a.toArray()) {
            largest = Math.max(largest, Math.abs(value));
        }
        return largest;
    }

    public static double dot(double[] x, double[] y) {
        double sum = 0;
        for (int i = 0; i < x.length; i++) {
            sum += x[i] * y[i];
        }
        return sum;
    }

    private static void require(boolean conforms, Matrix a, Matrix b) {
        if (!conforms) {
            throw new IllegalArgumentException("Matrices of size " + a.rows() + " x " + a.columns() + " and " + b.rows()
                    + " x " + b.columns() + " do not conform");
        }
    }
}
