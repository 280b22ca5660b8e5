package org.saddlepath.numerics.algebra;

import org.saddlepath.api.Matrix;

/** A pair Q' A Z, Q' B Z under plane rotations. Q and Z are held transposed, so that their updates run along rows. */
final class RotatedPencil {
    final int size;
    final double[][] a;
    final double[][] b;
    final double[][] left;
    final double[][] right;
    private double cosine;
    private double sine;

    RotatedPencil(Matrix first, Matrix second, boolean keepsLeft) {
        size = first.rows();
        a = rows(first);
        b = rows(second);
        left = rows(keepsLeft ? Matrix.identity(size) : Matrix.zeros(size, 0));
        right = rows(Matrix.identity(size));
    }

    /** Mixes rows i and i + 1, from a column on, so that a column holding (keep, clear) there loses its second. */
    void rotateRows(int i, double keep, double clear, int fromColumn) {
        if (aim(keep, clear)) {
            mix(a[i], a[i + 1], fromColumn);
            mix(b[i], b[i + 1], fromColumn);
            mix(left[i], left[i + 1], 0);
        }
    }

    /** Mixes columns j and j + 1, down to a last row in A and B, so that a row (clear, keep) loses its first. */
    void rotateColumns(int j, double clear, double keep, int lastOfA, int lastOfB) {
        if (aim(keep, -clear)) {
            mixColumns(a, j, lastOfA);
            mixColumns(b, j, lastOfB);
            mix(right[j], right[j + 1], 0);
        }
    }

    /** Rotates rows i and i + 1, and then the same columns so that B is triangular again. */
    void rotateKeepingTriangle(int i, double keep, double clear, int fromColumn, int lastOfA) {
        rotateRows(i, keep, clear, fromColumn);
        rotateColumns(i, b[i + 1][i], b[i + 1][i + 1], lastOfA, i + 1);
        b[i + 1][i] = 0;
    }

    private boolean aim(double x, double y) {
        if (y == 0) {
            return false;
        }
        double scale = Math.max(Math.abs(x), Math.abs(y));
        double u = x / scale;
        double v = y / scale;
        double length = Math.sqrt(u * u + v * v);
        cosine = u / length;
        sine = v / length;
        return true;
    }

    private void mix(double[] upper, double[] lower, int from) {
        double c = cosine;
        double s = sine;
        for (int j = from; j < upper.length; j++) {
            double x = upper[j];
            double y = lower[j];
            upper[j] = c * x + s * y;
            lower[j] = c * y - s * x;
        }
    }

    private void mixColumns(double[][] matrix, int j, int last) {
        double c = cosine;
        double s = sine;
        for (int i = 0; i <= last; i++) {
            double[] row = matrix[i];
            double x = row[j];
            double y = row[j + 1];
            row[j] = c * x + s * y;
            row[j + 1] = c * y - s * x;
        }
    }

    private static double[][] rows(Matrix matrix) {
        double[][] rows = new double[matrix.rows()][];
        for (int i = 0; i < rows.length; i++) {
            rows[i] = matrix.row(i);
        }
        return rows;
    }
}
