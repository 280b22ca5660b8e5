package org.saddlepath.estimators.bayesian;

import java.util.Arrays;

/** Whether a chain's mean has settled: Geweke's (1992) test, and the CUSUM path of Yu and Mykland. */
final class Stationarity {
    private static final int PATH_POINTS = 100;

    private Stationarity() {}

    /** The first tenth's mean against the last half's, in standard errors. The windows round as in R's coda. */
    static double geweke(double[] chain) {
        int n = chain.length;
        double[] early = Arrays.copyOf(chain, (int) Math.ceil(1 + 0.1 * (n - 1)));
        double[] late = Arrays.copyOfRange(chain, (int) Math.floor(n - 0.5 * (n - 1)) - 1, n);
        return (Convergence.mean(early) - Convergence.mean(late))
                / Math.sqrt(longRunVariance(early) / early.length + longRunVariance(late) / late.length);
    }

    /** The spectrum at zero of a Yule-Walker autoregression, by Levinson's recursion, with the order that AIC picks. */
    static double longRunVariance(double[] chain) {
        int n = chain.length;
        int longest = (int) Math.min(n - 2, 10 * Math.log10(n));
        Autocovariances series = new Autocovariances(chain);
        double[] covariances = new double[longest + 1];
        Arrays.setAll(covariances, series::at);
        double variance = covariances[0];
        double best = n * Math.log(variance);
        double spectrum = variance * n / (n - 1);
        double[] coefficients = new double[0];
        for (int order = 1; order <= longest && variance > 0; order++) {
            double partial = covariances[order];
            for (int lag = 1; lag < order; lag++) {
                partial -= coefficients[lag - 1] * covariances[order - lag];
            }
            partial /= variance;
            double[] longer = new double[order];
            for (int lag = 1; lag < order; lag++) {
                longer[lag - 1] = coefficients[lag - 1] - partial * coefficients[order - lag - 1];
            }
            longer[order - 1] = partial;
            coefficients = longer;
            variance *= 1 - partial * partial;
            double criterion = n * Math.log(variance) + 2 * order;
            if (criterion < best) {
                best = criterion;
                spectrum = variance
                        * n
                        / (n - order - 1)
                        / Math.pow(1 - Arrays.stream(longer).sum(), 2);
            }
        }
        return spectrum;
    }

    /**
     * (The mean of the first t draws of all chains - the mean of all) / their standard deviation, at up to a hundred
     * evenly spaced t.
     */
    static double[] cusum(double[][] chains, double mean, double deviation) {
        int n = chains[0].length;
        double[] path = new double[Math.min(n, PATH_POINTS)];
        double sum = 0;
        int done = 0;
        for (int k = 0; k < path.length; k++) {
            for (; done < (k + 1L) * n / path.length; done++) {
                for (double[] chain : chains) {
                    sum += chain[done] - mean;
                }
            }
            path[k] = sum / done / chains.length / deviation;
        }
        return path;
    }
}
