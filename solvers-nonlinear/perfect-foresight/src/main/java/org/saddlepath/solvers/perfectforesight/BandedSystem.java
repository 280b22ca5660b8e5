package org.saddlepath.solvers.perfectforesight;

import java.util.Arrays;

/**
 * Solves the stacked system A(t) d(t-1) + B(t) d(t) + C(t) d(t+1) = b(t) by sparse Gaussian elimination, one period at a
 * time. A pivot may come from the next period's equations, so no single B(t) needs an inverse. Only two periods' rows are
 * ever dense, and the work is proportional to the number of periods. A workspace for one thread.
 *
 * <p>A variable without a pivot gets d = 0. That leaves a row over, which may still serve a later period.
 */
final class BandedSystem {
    /** Beyond this many rows left over, the work would grow with the square of the periods. */
    private static final int MOST_SPARE_ROWS = 1000;

    private final Pattern pattern;
    private final int n;
    private final Ending ending;

    /** The rows not yet used as pivots, over the periods t, t + 1 and t + 2, and then the right side. */
    private double[][] rows;

    /** The upper factor by rows, without its unit diagonal. Columns count from the row's own period. */
    private int[] columns = new int[0];

    private double[] values = new double[0];
    private int[] ends = new int[0];
    private int undetermined;
    private int firstUndetermined;

    BandedSystem(Pattern pattern, Ending ending) {
        this.pattern = pattern;
        this.ending = ending;
        n = pattern.size();
        rows = new double[2 * n][3 * n + 1];
    }

    /** Writes d, a row for each period. It solves the system only if no variable is {@link #undetermined}, or by luck. */
    void solve(double[][] jacobians, double[][] right, double[][] solution) {
        int periods = jacobians.length;
        if (ends.length <= periods * n) {
            ends = new int[periods * n + 1];
        }
        undetermined = 0;
        load(0, 0, jacobians, right);
        int count = n;
        for (int t = 0; t < periods; t++) {
            if (t + 1 < periods) {
                load(t + 1, count, jacobians, right);
                count += n;
            }
            int used = 0;
            for (int k = 0; k < n; k++) {
                if (eliminate(t * n + k, k, used, count)) {
                    solution[t][k] = rows[used++][3 * n];
                } else {
                    solution[t][k] = 0;
                    ends[t * n + k + 1] = ends[t * n + k];
                    firstUndetermined = undetermined++ == 0 ? t * n + pattern.variableAt()[k] : firstUndetermined;
                }
            }
            count = Math.min(count - used, n + MOST_SPARE_ROWS);
            for (int i = 0; i < count; i++) {
                swap(i, used + i);
                System.arraycopy(rows[i], n, rows[i], 0, 2 * n);
                Arrays.fill(rows[i], 2 * n, 3 * n, 0);
            }
        }
        substitute(solution);
    }

    /** How many variables of all periods had no pivot. */
    int undetermined() {
        return undetermined;
    }

    /** For the first of those, its period from 0, times the number of variables, plus the variable. */
    int firstUndetermined() {
        return firstUndetermined;
    }

    /** Rows are scaled to a largest element near one. The lag of the first period is given. */
    private void load(int period, int firstRow, double[][] jacobians, double[][] right) {
        int first = period == 0 ? 0 : n;
        if (rows.length < firstRow + n) {
            double[][] fewer = rows;
            rows = new double[firstRow + n][];
            Arrays.setAll(rows, i -> i < fewer.length ? fewer[i] : new double[3 * n + 1]);
        }
        for (int i = 0; i < n; i++) {
            Arrays.fill(rows[firstRow + i], 0);
        }
        double[] jacobian = jacobians[period];
        for (int k = 0; k < jacobian.length; k++) {
            int column = pattern.columns()[k];
            double[] row = rows[firstRow + pattern.sparsity().equations()[k]];
            if (column >= 2 * n && period + 1 == jacobians.length) {
                for (int j = 0; j < ending.onStates().columns(); j++) {
                    double slope = ending.onStates().get(pattern.variableAt()[column - 2 * n], j);
                    row[first + pattern.positionOf()[pattern.states()[j]]] += slope == 0 ? 0 : jacobian[k] * slope;
                }
            } else if (column >= (period == 0 ? n : 0)) {
                row[first + column - n] += jacobian[k];
            }
        }
        for (int i = 0; i < n; i++) {
            double[] row = rows[firstRow + i];
            if (period >= ending.horizon() && i < pattern.declared()) {
                Arrays.fill(row, 0);
                row[first + pattern.positionOf()[i]] = 1;
            }
            double largest = 0;
            for (int j = 0; j < 3 * n; j++) {
                largest = Math.max(largest, Math.abs(row[j]));
            }
            row[3 * n] = right[period][i];
            double scale = largest > 0 ? Math.scalb(1.0, -Math.getExponent(largest)) : 1;
            for (int j = 0; j <= 3 * n; j++) {
                row[j] *= scale;
            }
        }
    }

    /** Clears column k with the best of the rows from {@code next} on, which moves to that place. */
    private boolean eliminate(int stacked, int k, int next, int count) {
        int best = next;
        for (int i = next + 1; i < count; i++) {
            best = Math.abs(rows[i][k]) > Math.abs(rows[best][k]) ? i : best;
        }
        swap(next, best);
        double[] pivotRow = rows[next];
        double pivot = pivotRow[k];
        if (!(Math.abs(pivot) > 0)) {
            return false;
        }
        int from = ends[stacked];
        if (values.length < from + 3 * n) {
            values = Arrays.copyOf(values, Math.addExact(from, from / 2 + 3 * n));
            columns = Arrays.copyOf(columns, values.length);
        }
        int to = from;
        for (int j = k + 1; j < 3 * n; j++) {
            if (pivotRow[j] != 0) {
                columns[to] = j;
                values[to++] = pivotRow[j] / pivot;
            }
        }
        ends[stacked + 1] = to;
        pivotRow[3 * n] /= pivot;
        for (int i = next + 1; i < count; i++) {
            double[] row = rows[i];
            double factor = row[k];
            if (factor != 0) {
                for (int e = from; e < to; e++) {
                    row[columns[e]] -= factor * values[e];
                }
                row[3 * n] -= factor * pivotRow[3 * n];
            }
        }
        return true;
    }

    private void substitute(double[][] solution) {
        double[] window = new double[3 * n];
        for (int t = solution.length - 1; t >= 0; t--) {
            System.arraycopy(window, 0, window, n, 2 * n);
            for (int k = n - 1; k >= 0; k--) {
                double sum = solution[t][k];
                for (int e = ends[t * n + k]; e < ends[t * n + k + 1]; e++) {
                    sum -= values[e] * window[columns[e]];
                }
                window[k] = sum;
            }
            for (int k = 0; k < n; k++) {
                solution[t][pattern.variableAt()[k]] = window[k];
            }
        }
    }

    private void swap(int i, int j) {
        double[] row = rows[i];
        rows[i] = rows[j];
        rows[j] = row;
    }
}
