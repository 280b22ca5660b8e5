package org.saddlepath.numerics.algebra;

import java.util.Arrays;
import java.util.Collections;
import java.util.function.Predicate;
import org.saddlepath.numerics.kernel.Block;

/** Moves chosen roots to the top of a generalised Schur form, by exchanging neighbouring diagonal blocks. */
final class RootOrdering {
    private final RotatedPencil pencil;
    private final double[][] a;
    private final double[][] b;

    private RootOrdering(RotatedPencil pencil) {
        this.pencil = pencil;
        a = pencil.a;
        b = pencil.b;
    }

    /** Reorders the pencil and its roots alike, and returns how many were chosen. */
    static int moveFirst(RotatedPencil pencil, Root[] roots, Predicate<Root> chosen) {
        RootOrdering ordering = new RootOrdering(pencil);
        int placed = 0;
        for (int next = 0; next < roots.length; ) {
            int width = width(roots[next]);
            if (chosen.test(roots[next])) {
                for (int at = next; at > placed; ) {
                    int above = width(roots[at - 1]);
                    at -= above;
                    ordering.exchange(at, above, width);
                }
                Collections.rotate(Arrays.asList(roots).subList(placed, next + width), width);
                placed += width;
            }
            next += width;
        }
        return placed;
    }

    private static int width(Root root) {
        return root.imaginary() == 0 ? 1 : 2;
    }

    private void exchange(int at, int upper, int lower) {
        if (upper + lower == 2) {
            exchangeRealRoots(at);
        } else {
            exchangeBlocks(at, upper, lower);
        }
        for (int i = at + lower; i < at + lower + upper; i++) {
            Arrays.fill(a[i], at, at + lower, 0);
            Arrays.fill(b[i], at, at + lower, 0);
        }
        if (lower == 2) {
            restoreTriangle(at);
        }
        if (upper == 2) {
            restoreTriangle(at + lower);
        }
    }

    /** The lower root's eigenvector becomes the first column; A or B, whichever holds it better, gives the rows. */
    private void exchangeRealRoots(int k) {
        double alpha = a[k + 1][k + 1];
        double beta = b[k + 1][k + 1];
        double[][] guide = Math.abs(alpha * b[k][k]) >= Math.abs(beta * a[k][k]) ? a : b;
        pencil.rotateColumns(
                k, beta * a[k][k] - alpha * b[k][k], beta * a[k][k + 1] - alpha * b[k][k + 1], k + 1, k + 1);
        pencil.rotateRows(k, guide[k][k], guide[k + 1][k], k);
    }

    /** With A₁₁ R - L A₂₂ = -A₁₂, and the same in B, [R; I] and [L; I] span the lower block's deflating subspaces. */
    private void exchangeBlocks(int at, int upper, int lower) {
        int cells = upper * lower;
        Block sylvester = new Block(2 * cells, 2 * cells + 1);
        for (int row = 0; row < 2 * cells; row++) {
            double[][] m = row < cells ? a : b;
            int i = row % cells / lower;
            int j = row % lower;
            for (int k = 0; k < upper; k++) {
                sylvester.set(row, k * lower + j, m[at + i][at + k]);
            }
            for (int k = 0; k < lower; k++) {
                sylvester.set(row, cells + i * lower + k, -m[at + upper + k][at + upper + j]);
            }
            sylvester.set(row, 2 * cells, -m[at + i][at + upper + j]);
        }
        if (!(sylvester.solveInPlace() > 0)) {
            throw new ArithmeticException("Roots that must be told apart coincide");
        }
        int last = at + upper + lower - 1;
        rotateOnto(
                basis(sylvester, 0, upper, lower),
                (i, keep, clear) -> pencil.rotateColumns(at + i, -clear, keep, last, last));
        rotateOnto(
                basis(sylvester, cells, upper, lower), (i, keep, clear) -> pencil.rotateRows(at + i, keep, clear, at));
    }

    private static double[][] basis(Block solved, int offset, int upper, int lower) {
        double[][] columns = new double[lower][upper + lower];
        for (int j = 0; j < lower; j++) {
            for (int i = 0; i < upper; i++) {
                columns[j][i] = solved.get(offset + i * lower + j, solved.rows());
            }
            columns[j][upper + j] = 1;
        }
        return columns;
    }

    private interface Rotation {
        void apply(int first, double keep, double clear);
    }

    /** Hands over the rotations that make these columns upper triangular. */
    private static void rotateOnto(double[][] columns, Rotation rotation) {
        for (int j = 0; j < columns.length; j++) {
            for (int i = columns[j].length - 2; i >= j; i--) {
                double keep = columns[j][i];
                double clear = columns[j][i + 1];
                if (clear != 0) {
                    rotation.apply(i, keep, clear);
                    double length = StrictMath.hypot(keep, clear);
                    for (double[] column : columns) {
                        double top = column[i];
                        column[i] = (keep * top + clear * column[i + 1]) / length;
                        column[i + 1] = (keep * column[i + 1] - clear * top) / length;
                    }
                }
            }
        }
    }

    private void restoreTriangle(int k) {
        pencil.rotateRows(k, b[k][k], b[k + 1][k], k);
        b[k + 1][k] = 0;
    }
}
