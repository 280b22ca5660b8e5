package org.saddlepath.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.saddlepath.api.Matrix;
import org.saddlepath.numerics.algebra.Dense;

/** Autocovariances E y y(-k)', from k = 0, and what follows from them. They are NaN where a variance is infinite. */
record SecondMoments(List<Matrix> autocovariances) {
    /** A standard deviation below this share of the largest is rounding error. */
    static final double NEGLIGIBLE = 1e-13;

    static SecondMoments of(LinearProcess process, Cycle cycle, int lags) {
        return of(cycle.isWhole() ? process.stationary() : process.without(cycle::isUnbounded), cycle, lags);
    }

    static SecondMoments of(LinearProcess.Stationary part, Cycle cycle, int lags) {
        List<Matrix> all = cycle.isWhole()
                ? part.process().autocovariances(lags)
                : new FrequencyResponse(part.process()).autocovariances(cycle, lags);
        return new SecondMoments(all.stream().map(part::maskPairs).toList());
    }

    /** Of a sample with a row for each period, around its means and divided by its length. */
    static SecondMoments ofSample(Matrix sample, int lags) {
        int periods = sample.rows();
        int n = sample.columns();
        double[] means = means(sample);
        Matrix centred = Matrix.of(periods, n, (t, i) -> sample.get(t, i) - means[i]);
        return new SecondMoments(IntStream.rangeClosed(0, lags)
                .mapToObj(lag -> Dense.times(
                        Dense.transpose(Dense.part(centred, lag, 0, periods - lag, n)),
                        Dense.part(centred, 0, 0, periods - lag, n)))
                .map(sum -> Dense.scale(1.0 / periods, sum))
                .toList());
    }

    /** Summed around the first value, so that a constant is its own mean exactly. */
    static double[] means(Matrix sample) {
        return IntStream.range(0, sample.columns())
                .mapToDouble(i -> sample.get(0, i)
                        + Arrays.stream(sample.column(i))
                                        .map(value -> value - sample.get(0, i))
                                        .sum()
                                / sample.rows())
                .toArray();
    }

    /** Makes missing the moments of each variable that has no mean. */
    SecondMoments without(double[] means) {
        return new SecondMoments(autocovariances.stream()
                .map(all -> Matrix.of(
                        means.length,
                        means.length,
                        (i, j) -> Double.isNaN(means[i] + means[j]) ? Double.NaN : all.get(i, j)))
                .toList());
    }

    double[] deviations() {
        double[] deviations = Arrays.stream(Dense.diagonal(autocovariances.get(0)))
                .map(variance -> Math.sqrt(Math.max(0, variance)))
                .toArray();
        double noise = NEGLIGIBLE
                * Math.min(
                        1,
                        Arrays.stream(deviations).filter(Double::isFinite).max().orElse(0));
        return Arrays.stream(deviations)
                .map(deviation -> deviation <= noise ? 0 : deviation)
                .toArray();
    }

    /** Element (i, j) correlates variable i with variable j, {@code lag} periods earlier. NaN for a constant. */
    Matrix correlations(int lag) {
        double[] deviations = deviations();
        return Matrix.of(deviations.length, deviations.length, (i, j) -> {
            double scale = deviations[i] * deviations[j];
            if (!(scale > 0)) {
                return Double.NaN;
            }
            return lag == 0 && i == j ? 1 : autocovariances.get(lag).get(i, j) / scale;
        });
    }
}
