package org.saddlepath.data.statistics;

import java.util.Arrays;

/** Sample moments of series without missing values. */
final class Covariances {
    private Covariances() {}

    static double mean(double[] x) {
        return Arrays.stream(x).average().orElse(Double.NaN);
    }

    static double[] centred(double[] x) {
        double mean = mean(x);
        return Arrays.stream(x).map(value -> value - mean).toArray();
    }

    /** With divisor n - 1. */
    static double deviation(double[] x) {
        double[] centred = centred(x);
        return x.length < 2 ? Double.NaN : Math.sqrt(at(centred, centred, 0) * x.length / (x.length - 1));
    }

    /** Σ x(t + lead) y(t) / n, for centred series. */
    static double at(double[] x, double[] y, int lead) {
        double sum = 0;
        for (int t = Math.max(0, -lead); t < Math.min(y.length, x.length - lead); t++) {
            sum += x[t + lead] * y[t];
        }
        return sum / y.length;
    }
}
