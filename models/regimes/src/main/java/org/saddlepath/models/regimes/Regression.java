package org.saddlepath.models.regimes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.saddlepath.api.Matrix;
import org.saddlepath.numerics.internal.regimes.RegressionSpace;
import org.saddlepath.numerics.internal.regression.LinearFit;

/** A switching regression on its data: residuals, and their weighted least squares. */
final class Regression {
    /** Lighter histories are left out of sums, to save time. */
    private static final double NEGLIGIBLE = 1e-12;

    /** For the free parameters of a block: the weighted cross products X'WX and X'We of the residual's slopes X. */
    record Equations(int[] places, Matrix information, double[] score) {}

    final Terms terms;
    final double[] y;

    /** The first period with all its values; the length of the sample if there is none. */
    final int first;

    /** The constant and the regressors; and the lags, unless the form is Hamilton's. */
    private final double[][] columns;

    private final boolean[] usable;
    private final int histories;

    Regression(Terms terms, double[] y, List<double[]> regressors) {
        this.terms = terms;
        this.y = y;
        histories = (int) Math.pow(terms.regimes, terms.memory() + 1);
        columns = new double[terms.variance() - terms.memory()][];
        for (int term = 0; term < columns.length; term++) {
            columns[term] = column(term, regressors);
        }
        usable = new boolean[y.length];
        int earliest = y.length;
        for (int t = 0, run = 0; t < y.length; t++) {
            double sum = y[t];
            for (double[] column : columns) {
                sum += column[t];
            }
            run = Double.isNaN(sum) ? 0 : run + 1;
            usable[t] = run > terms.memory();
            earliest = usable[t] ? Math.min(earliest, t) : earliest;
        }
        first = earliest;
    }

    int usablePeriods() {
        return (int) IntStream.range(0, y.length).filter(t -> usable[t]).count();
    }

    int histories() {
        return histories;
    }

    /** The constant, regressors and lags, whatever the form. */
    List<double[]> design() {
        List<double[]> design = new ArrayList<>(List.of(columns));
        IntStream.range(columns.length, terms.variance()).forEach(term -> design.add(column(term, List.of())));
        return design;
    }

    /** One regime for all periods. In Hamilton's form the lags are fitted to what the other terms leave. */
    LinearFit pooled() {
        LinearFit direct = LinearFit.of(y, List.of(columns));
        if (terms.memory() == 0) {
            return direct;
        }
        LinearFit lagged = LinearFit.onLags(direct.residuals(), 1, terms.lags);
        double[] coefficients = Arrays.copyOf(direct.coefficients(), terms.variance());
        System.arraycopy(lagged.coefficients(), 1, coefficients, columns.length, terms.lags);
        List<Integer> redundant = new ArrayList<>(direct.redundant());
        lagged.redundant().forEach(lag -> redundant.add(columns.length + lag - 1));
        return new LinearFit(coefficients, lagged.residuals(), redundant, direct.exact() || lagged.exact());
    }

    /** The ranges of terms in which the residual is linear, given the other terms. */
    List<int[]> blocks() {
        int[] direct = {0, columns.length};
        return terms.memory() == 0 ? List.of(direct) : List.of(direct, new int[] {columns.length, terms.variance()});
    }

    At at(double[] values) {
        return new At(values);
    }

    private double[] column(int term, List<double[]> regressors) {
        if (term > 0 && term < terms.firstLag()) {
            return regressors.get(term - 1);
        }
        double[] column = new double[y.length];
        int lag = term - terms.firstLag() + 1;
        for (int t = 0; t < y.length; t++) {
            column[t] = term == 0 ? 1 : t < lag ? Double.NaN : y[t - lag];
        }
        return column;
    }

    /** The regression at some parameters. */
    final class At implements RegressionSpace.Residuals {
        private final int k = terms.regimes;
        private final double[] variances;

        /** By lag and regime. */
        private final double[][] ar = new double[terms.memory()][];

        /** y less the terms of {@link #columns}, by regime and period. */
        final double[][] deviations = new double[k][];

        private At(double[] values) {
            variances = terms.byRegime(terms.variance(), values);
            Arrays.setAll(ar, i -> terms.byRegime(columns.length + i, values));
            for (int s = 0; s < k; s++) {
                double[] rest = y.clone();
                for (int term = 0; term < columns.length; term++) {
                    double coefficient = values[terms.places[term][s]];
                    for (int t = 0; t < rest.length; t++) {
                        rest[t] -= coefficient * columns[term][t];
                    }
                }
                deviations[s] = rest;
            }
        }

        @Override
        public int first() {
            return first;
        }

        /** Each lag extends every history so far by one older regime. */
        @Override
        public boolean write(int period, double[] residuals) {
            if (!usable[period]) {
                return false;
            }
            for (int s = 0; s < k; s++) {
                residuals[s] = deviations[s][period];
            }
            for (int lag = 0, size = k; lag < ar.length; lag++, size *= k) {
                for (int older = k - 1; older >= 0; older--) {
                    for (int s = 0; s < k; s++) {
                        double effect = ar[lag][s] * deviations[older][period - 1 - lag];
                        for (int h = s; h < size; h += k) {
                            residuals[older * size + h] = residuals[h] - effect;
                        }
                    }
                }
            }
            return true;
        }

        /** {@code weights} are by period and history. */
        Equations equations(int[] block, boolean[] free, double[][] weights) {
            int from = terms.places[block[0]][0];
            int n = terms.places[block[1]][0] - from;
            double[] information = new double[n * n];
            double[] score = new double[n];
            double[] slopes = new double[n];
            double[] residuals = new double[histories];
            for (int t = first; t < y.length; t++) {
                for (int h = write(t, residuals) ? 0 : histories; h < histories; h++) {
                    if (weights[t][h] > NEGLIGIBLE) {
                        writeSlopes(block[0] == 0, t, h, from, slopes);
                        addRow(weights[t][h] / variances[h % k], slopes, residuals[h], information, score);
                    }
                }
            }
            int[] kept = IntStream.range(0, n).filter(i -> free[from + i]).toArray();
            return new Equations(
                    Arrays.stream(kept).map(i -> from + i).toArray(),
                    Matrix.of(
                            kept.length,
                            kept.length,
                            (i, j) -> information[kept[Math.max(i, j)] * n + kept[Math.min(i, j)]]),
                    Arrays.stream(kept).mapToDouble(i -> score[i]).toArray());
        }

        /** For each variance parameter in turn, the weight of its periods and their weighted squared residuals. */
        double[][] squares(double[][] weights) {
            int[] places = terms.places[terms.variance()];
            double[][] sums = new double[places[k - 1] - places[0] + 1][2];
            double[] residuals = new double[histories];
            for (int t = first; t < y.length; t++) {
                for (int s = write(t, residuals) ? 0 : k; s < k; s++) {
                    double[] sum = sums[places[s] - places[0]];
                    for (int h = s; h < histories; h += k) {
                        sum[0] += weights[t][h];
                        sum[1] += weights[t][h] * residuals[h] * residuals[h];
                    }
                }
            }
            return sums;
        }

        /** Minus the residual's derivatives, by the parameters of the columns or else by those of Hamilton's lags. */
        private void writeSlopes(boolean ofColumns, int t, int history, int from, double[] slopes) {
            Arrays.fill(slopes, 0);
            int now = history % k;
            for (int lag = 0, rest = history; lag <= ar.length; lag++, rest /= k) {
                int then = rest % k;
                if (ofColumns) {
                    double weight = lag == 0 ? 1 : -ar[lag - 1][now];
                    for (int term = 0; term < columns.length; term++) {
                        slopes[terms.places[term][then]] += weight * columns[term][t - lag];
                    }
                } else if (lag > 0) {
                    slopes[terms.places[columns.length + lag - 1][now] - from] = deviations[then][t - lag];
                }
            }
        }
    }

    /** To the lower triangle. */
    private static void addRow(double weight, double[] slopes, double residual, double[] information, double[] score) {
        for (int i = 0; i < slopes.length; i++) {
            double weighted = weight * slopes[i];
            if (weighted != 0) {
                score[i] += weighted * residual;
                for (int j = 0; j <= i; j++) {
                    information[i * slopes.length + j] += weighted * slopes[j];
                }
            }
        }
    }
}
