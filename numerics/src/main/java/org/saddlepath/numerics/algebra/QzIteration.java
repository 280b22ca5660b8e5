package org.saddlepath.numerics.algebra;

/** Moler and Stewart's QZ algorithm: makes B triangular, and A triangular but for a 2 x 2 block per complex pair. */
final class QzIteration {
    private static final double ROUNDING = 0x1p-52;
    private static final int MOST_SWEEPS_PER_ROOT = 300;
    private static final int SWEEPS_BEFORE_ODD_SHIFT = 10;

    private final RotatedPencil pencil;
    private final double[][] a;
    private final double[][] b;
    private final double negligibleInA;
    private final double negligibleInB;
    private final Root[] roots;

    private QzIteration(RotatedPencil pencil) {
        this.pencil = pencil;
        a = pencil.a;
        b = pencil.b;
        negligibleInA = ROUNDING * largestRow(a);
        negligibleInB = 4 * ROUNDING * largestRow(b);
        roots = new Root[pencil.size];
    }

    /** Reduces the pencil and returns its roots, in the order of the diagonal. */
    static Root[] reduce(RotatedPencil pencil) {
        QzIteration iteration = new QzIteration(pencil);
        iteration.makeTriangular();
        iteration.makeHessenberg();
        iteration.iterate();
        return iteration.roots;
    }

    private void makeTriangular() {
        for (int j = 0; j < pencil.size; j++) {
            for (int i = pencil.size - 2; i >= j; i--) {
                pencil.rotateRows(i, b[i][j], b[i + 1][j], 0);
                b[i + 1][j] = 0;
            }
        }
    }

    private void makeHessenberg() {
        for (int j = 0; j < pencil.size; j++) {
            for (int i = pencil.size - 2; i > j; i--) {
                clearBelow(i, j, pencil.size - 1);
            }
        }
    }

    /** Clears element (i + 1, j) of A against the one above it. */
    private void clearBelow(int i, int j, int lastRow) {
        pencil.rotateKeepingTriangle(i, a[i][j], a[i + 1][j], j, lastRow);
        a[i + 1][j] = 0;
    }

    private void iterate() {
        int sweeps = 0;
        for (int last = pencil.size - 1; last >= 0; ) {
            int first = startOfBlock(last, sweeps);
            if (first == last) {
                roots[last] = realRoot(last);
                last--;
                sweeps = 0;
            } else if (!splitInfiniteRoot(first, last)) {
                Root shift = trailingRoot(last);
                if (first == last - 1 && shift.imaginary() != 0) {
                    roots[first] = shift;
                    roots[last] = new Root(shift.real(), -shift.imaginary());
                    last -= 2;
                    sweeps = 0;
                } else if (++sweeps > MOST_SWEEPS_PER_ROOT) {
                    throw new ArithmeticException("The QZ iteration did not converge");
                } else {
                    sweep(first, last, sweeps % SWEEPS_BEFORE_ODD_SHIFT == 0 ? oddShift(last, sweeps) : shift);
                }
            }
        }
    }

    /** Inside a cluster of equal roots the subdiagonal stalls just above rounding error, so the bar rises slowly. */
    private int startOfBlock(int last, int sweeps) {
        double negligible = negligibleInA * (1 + Math.max(0, sweeps - 3 * SWEEPS_BEFORE_ODD_SHIFT));
        for (int k = last; k > 0; k--) {
            if (Math.abs(a[k][k - 1]) <= negligible) {
                a[k][k - 1] = 0;
                return k;
            }
        }
        return 0;
    }

    private Root realRoot(int k) {
        if (Math.abs(b[k][k]) > negligibleInB) {
            return new Root(a[k][k] / b[k][k], 0);
        }
        b[k][k] = 0;
        return new Root(Math.abs(a[k][k]) > negligibleInA ? Double.POSITIVE_INFINITY : Double.NaN, 0);
    }

    /** Chases a zero on the diagonal of B, if there is one, to the end of the block and splits it off. */
    private boolean splitInfiniteRoot(int first, int last) {
        int zero = last;
        while (zero >= first && Math.abs(b[zero][zero]) > negligibleInB) {
            zero--;
        }
        if (zero < first) {
            return false;
        }
        b[zero][zero] = 0;
        for (int k = zero; k < last; k++) {
            pencil.rotateRows(k, b[k][k + 1], b[k + 1][k + 1], Math.max(first, k - 1));
            b[k + 1][k + 1] = 0;
            if (k > first) {
                pencil.rotateColumns(k - 1, a[k + 1][k - 1], a[k + 1][k], k + 1, k);
                a[k + 1][k - 1] = 0;
            }
        }
        pencil.rotateColumns(last - 1, a[last][last - 1], a[last][last], last, last);
        a[last][last - 1] = 0;
        return true;
    }

    /** The root of the last 2 x 2 block that is nearer to its last element. */
    private Root trailingRoot(int last) {
        Corner h = corner(last - 1);
        double half = 0.5 * (h.h11 - h.h22);
        double product = h.h12 * h.h21;
        double discriminant = half * half + product;
        if (discriminant < 0) {
            return new Root(h.h22 + half, Math.sqrt(-discriminant));
        }
        double gap = half + Math.copySign(Math.sqrt(discriminant), half);
        return new Root(gap == 0 ? h.h22 : h.h22 - product / gap, 0);
    }

    /** Breaks the cycles into which the usual shift can fall. */
    private Root oddShift(int last, int sweeps) {
        Corner h = corner(last - 1);
        double size = Math.abs(h.h21) * (1 + 0.01 * sweeps);
        if (sweeps % (2 * SWEEPS_BEFORE_ODD_SHIFT) == 0) {
            return new Root(0.003 * sweeps, 0.5);
        }
        return new Root(h.h22 + 0.75 * size, 0.66 * size);
    }

    /** One implicit step with the shift and its conjugate; a 2 x 2 block takes the real shift alone. */
    private void sweep(int first, int last, Root shift) {
        Corner h = corner(first);
        double gap = h.h11 - shift.real();
        if (first == last - 1) {
            pencil.rotateKeepingTriangle(first, gap, h.h21, first, last);
            return;
        }
        double x = gap * gap + shift.imaginary() * shift.imaginary() + h.h12 * h.h21;
        double y = h.h21 * (gap + (h.h22 - shift.real()));
        double z = h.h21 * a[first + 2][first + 1] / b[first + 1][first + 1];
        int reach = Math.min(first + 3, last);
        pencil.rotateKeepingTriangle(first + 1, y, z, first, reach);
        pencil.rotateKeepingTriangle(first, x, z == 0 ? y : StrictMath.hypot(y, z), first, reach);
        for (int k = first + 1; k < last; k++) {
            reach = Math.min(k + 3, last);
            if (k + 2 <= last) {
                clearBelow(k + 1, k - 1, reach);
            }
            clearBelow(k, k - 1, reach);
        }
    }

    /** A B⁻¹ for the 2 x 2 blocks that start at one element of the diagonal. */
    private record Corner(double h11, double h12, double h21, double h22) {}

    private Corner corner(int k) {
        double h11 = a[k][k] / b[k][k];
        double h21 = a[k + 1][k] / b[k][k];
        return new Corner(
                h11,
                (a[k][k + 1] - h11 * b[k][k + 1]) / b[k + 1][k + 1],
                h21,
                (a[k + 1][k + 1] - h21 * b[k][k + 1]) / b[k + 1][k + 1]);
    }

    private static double largestRow(double[][] matrix) {
        double largest = 0;
        for (double[] row : matrix) {
            largest = Math.max(largest, Dense.dot(row, row));
        }
        return Math.sqrt(largest);
    }
}
