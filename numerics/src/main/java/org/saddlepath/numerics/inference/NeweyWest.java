package org.saddlepath.numerics.inference;

import java.util.Arrays;
import org.saddlepath.api.Matrix;
import org.saddlepath.numerics.algebra.Dense;

/**
 * The long-run covariance S = Γ(0) + Σ (1 - j / (lags + 1)) (Γ(j) + Γ(j)'), with Γ(j) = Σ u(t) u(t-j)' / n. The mean of
 * the series has covariance S / n. Series are given one array each, are equally long, and are not centred here.
 */
public final class NeweyWest {
    private NeweyWest() {}

    /**
     * S; with no lags it is White's. Bartlett's weights arise from squaring sums over a moving window, so the time does
     * not grow with the lags.
     */
    public static Matrix covariance(double[][] series, int lags) {
        int size = series.length;
        double[][] windows = new double[size][];
        Arrays.setAll(windows, i -> movingSums(series[i], lags));
        double[] products = new double[size * size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j <= i; j++) {
                products[i * size + j] = Dense.dot(windows[i], windows[j]) / (lags + 1.0) / series[i].length;
                products[j * size + i] = products[i * size + j];
            }
        }
        return Matrix.wrap(size, size, products);
    }

    /** S of one series. */
    public static double variance(double[] series, int lags) {
        return covariance(new double[][] {series}, lags).get(0, 0);
    }

    /** A copy of a series, less its mean. */
    public static double[] centred(double[] series) {
        double mean = Arrays.stream(series).average().orElse(0);
        double[] centred = new double[series.length];
        for (int t = 0; t < centred.length; t++) {
            centred[t] = series[t] - mean;
        }
        return centred;
    }

    /** The lags that the length alone suggests: 4 (n / 100)^(2/9), rounded down. */
    public static int usualLags(int periods) {
        return (int) (4 * StrictMath.pow(periods / 100.0, 2.0 / 9));
    }

    /**
     * The lags that minimise the mean squared error of S if each series is an AR(1), as in Andrews (1991); at most a
     * third of the sample. Each series is scaled to a long-run variance of one, so units do not matter.
     */
    public static int automaticLags(double[][] series) {
        double sum = 0;
        int varying = 0;
        for (double[] one : series) {
            double[] x = centred(one);
            double variance = Dense.dot(x, x);
            if (variance > 0) {
                double covariance = 0;
                for (int t = 1; t < x.length; t++) {
                    covariance += x[t] * x[t - 1];
                }
                double root = covariance / variance;
                double curvature = 2 * root / (1 - root * root);
                sum += curvature * curvature;
                varying++;
            }
        }
        if (varying == 0) {
            return 0;
        }
        int periods = series[0].length;
        double bandwidth = 1.1447 * StrictMath.cbrt(sum / varying * periods);
        return (int) Math.min(periods / 3, Math.max(0, Math.round(bandwidth) - 1));
    }

    private static double[] movingSums(double[] x, int lags) {
        if (lags == 0) {
            return x;
        }
        double[] sums = new double[x.length + lags];
        double window = 0;
        for (int t = 0; t < sums.length; t++) {
            window += (t < x.length ? x[t] : 0) - (t > lags ? x[t - lags - 1] : 0);
            sums[t] = window;
        }
        return sums;
    }
}
