package org.saddlepath.numerics.internal.regression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.saddlepath.numerics.algebra.Dense;

/**
 * {@link LeastSquares} for one series that may have gaps, on regressors that may be collinear. The residuals are unique
 * even then. The coefficients are not, so a caller that reports them must look at {@code redundant}.
 *
 * @param residuals NaN in the rows that were left out
 * @param redundant the regressors that earlier ones determine, whose coefficients are set to zero
 * @param exact whether the residuals are only rounding error
 */
public record LinearFit(double[] coefficients, double[] residuals, List<Integer> redundant, boolean exact) {
    /**
     * Fits the rows in which nothing is NaN. All results are NaN unless these outnumber the regressors and are finite.
     *
     * @param regressors each as long as {@code y}
     */
    public static LinearFit of(double[] y, List<double[]> regressors) {
        double[][] x = regressors.toArray(double[][]::new);
        int[] rows =
                IntStream.range(0, y.length).filter(t -> isComplete(y, x, t)).toArray();
        LeastSquares fit = LeastSquares.of(
                Arrays.stream(x).map(column -> at(rows, column)).toArray(double[][]::new),
                new double[][] {at(rows, y)});
        double[] coefficients = new double[x.length];
        if (rows.length <= x.length || !Double.isFinite(Dense.maxAbs(fit.root()))) {
            Arrays.fill(coefficients, Double.NaN);
            return new LinearFit(coefficients, residuals(y, x, coefficients), List.of(), false);
        }
        List<Integer> kept =
                new ArrayList<>(IntStream.range(0, x.length).boxed().toList());
        List<Integer> redundant = new ArrayList<>();
        int dependent = fit.firstDependent();
        while (dependent >= 0 && dependent < kept.size()) {
            redundant.add(kept.remove(dependent));
            fit = fit.without(dependent);
            dependent = fit.firstDependent();
        }
        double[] found = fit.coefficients().toArray();
        for (int j = 0; j < found.length; j++) {
            coefficients[kept.get(j)] = found[j];
        }
        return new LinearFit(coefficients, residuals(y, x, coefficients), List.copyOf(redundant), dependent >= 0);
    }

    /**
     * y on a constant and its own values {@code first} to {@code last} periods before. It is measured from one of its
     * values, so that beside a large level its lags do not look constant.
     */
    public static LinearFit onLags(double[] y, int first, int last) {
        double level = Arrays.stream(y).filter(Double::isFinite).findFirst().orElse(0);
        double[] moves = Arrays.stream(y).map(value -> value - level).toArray();
        double[][] regressors = new double[last - first + 2][y.length];
        Arrays.fill(regressors[0], 1);
        for (int j = 1; j < regressors.length; j++) {
            int lag = first + j - 1;
            Arrays.setAll(regressors[j], t -> t < lag ? Double.NaN : moves[t - lag]);
        }
        LinearFit fit = of(moves, List.of(regressors));
        fit.coefficients[0] +=
                level * (1 - Arrays.stream(fit.coefficients).skip(1).sum());
        return fit;
    }

    public boolean exists() {
        return !Double.isNaN(coefficients[0]);
    }

    private static boolean isComplete(double[] y, double[][] x, int row) {
        return !Double.isNaN(y[row]) && Arrays.stream(x).noneMatch(regressor -> Double.isNaN(regressor[row]));
    }

    private static double[] at(int[] rows, double[] column) {
        return Arrays.stream(rows).mapToDouble(t -> column[t]).toArray();
    }

    private static double[] residuals(double[] y, double[][] x, double[] coefficients) {
        return LeastSquares.residuals(x, new double[][] {y}, Dense.column(coefficients))[0];
    }
}
