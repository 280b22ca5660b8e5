package org.saddlepath.api;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Objects;

/** An immutable dense matrix, stored by rows. Arithmetic is in the numerics module. */
public final class Matrix implements Serializable {
    private static final long serialVersionUID = 1L;

    /** The element at a row and column. */
    @FunctionalInterface
    public interface Elements {
        double at(int row, int column);
    }

    private final int rows;
    private final int columns;
    private final double[] data;

    private Matrix(int rows, int columns, double[] data) {
        if (rows < 0 || columns < 0 || data.length != (long) rows * columns) {
            throw new IllegalArgumentException(data.length + " numbers for a " + rows + " x " + columns + " matrix");
        }
        this.rows = rows;
        this.columns = columns;
        this.data = data;
    }

    /** Takes over {@code byRows} without copying; the caller must not change it again. */
    public static Matrix wrap(int rows, int columns, double[] byRows) {
        return new Matrix(rows, columns, byRows);
    }

    public static Matrix of(int rows, int columns, Elements elements) {
        double[] data = new double[Math.multiplyExact(rows, columns)];
        for (int i = 0; i < rows; i++) {
            for (int j = 0; j < columns; j++) {
                data[i * columns + j] = elements.at(i, j);
            }
        }
        return new Matrix(rows, columns, data);
    }

    public static Matrix of(double[][] rows) {
        int columns = rows.length == 0 ? 0 : rows[0].length;
        for (double[] row : rows) {
            if (row.length != columns) {
                throw new IllegalArgumentException("Rows of length " + columns + " and " + row.length);
            }
        }
        return of(rows.length, columns, (i, j) -> rows[i][j]);
    }

    public static Matrix zeros(int rows, int columns) {
        return new Matrix(rows, columns, new double[Math.multiplyExact(rows, columns)]);
    }

    public static Matrix identity(int size) {
        return of(size, size, (i, j) -> i == j ? 1 : 0);
    }

    public static Matrix diagonal(double... values) {
        return of(values.length, values.length, (i, j) -> i == j ? values[i] : 0);
    }

    public int rows() {
        return rows;
    }

    public int columns() {
        return columns;
    }

    public double get(int row, int column) {
        return data[row * columns + Objects.checkIndex(column, columns)];
    }

    public double[] row(int row) {
        return Arrays.copyOfRange(data, Objects.checkIndex(row, rows) * columns, (row + 1) * columns);
    }

    public double[] column(int column) {
        double[] values = new double[rows];
        Arrays.setAll(values, row -> get(row, column));
        return values;
    }

    /** Copies a row into {@code target} from {@code offset} on. */
    public void copyRow(int row, double[] target, int offset) {
        System.arraycopy(data, row * columns, target, offset, columns);
    }

    /** A copy of all elements, by rows. */
    public double[] toArray() {
        return data.clone();
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Matrix that
                && rows == that.rows
                && columns == that.columns
                && Arrays.equals(data, that.data);
    }

    @Override
    public int hashCode() {
        return 31 * rows + Arrays.hashCode(data);
    }

    @Override
    public String toString() {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < rows; i++) {
            text.append(i == 0 ? "" : "\n").append(Arrays.toString(row(i)));
        }
        return text.toString();
    }
}
