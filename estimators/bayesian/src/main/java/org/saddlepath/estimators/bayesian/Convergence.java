package org.saddlepath.estimators.bayesian;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.saddlepath.numerics.internal.inference.Quantiles;

/**
 * The diagnostics of Vehtari, Gelman, Simpson, Carpenter and Bürkner (2021), on chains split in halves. All are NaN for
 * a parameter that never moved.
 *
 * @param rhat rank-normalised: the larger of those of the draws and of their distances from the median
 * @param ess the bulk effective sample size, of the ranks' Normal scores
 * @param tailEss the smaller of those of the 5% and 95% quantiles
 * @param basicEss that of the mean
 */
record Convergence(double rhat, double ess, double tailEss, double basicEss) {
    /** Draws of one parameter by chain, and all of them sorted. */
    static Convergence of(double[][] chains, double[] sorted) {
        double[][] halves = split(chains);
        double median = Quantiles.of(sorted, 0.5);
        double[][] folded = map(halves, x -> Math.abs(x - median));
        double[][] scores = Ranks.normalScores(halves, chains[0].length % 2 == 0 ? sorted : Ranks.sorted(halves));
        double low = Quantiles.of(sorted, 0.05);
        double high = Quantiles.of(sorted, 0.95);
        return new Convergence(
                Math.max(rhat(scores), rhat(Ranks.normalScores(folded, Ranks.sorted(folded)))),
                ess(scores),
                Math.min(ess(map(halves, x -> x <= low ? 1 : 0)), ess(map(halves, x -> x <= high ? 1 : 0))),
                ess(halves));
    }

    static double[][] split(double[][] chains) {
        int length = chains[0].length;
        double[][] halves = new double[2 * chains.length][];
        for (int c = 0; c < chains.length; c++) {
            halves[2 * c] = Arrays.copyOf(chains[c], length / 2);
            halves[2 * c + 1] = Arrays.copyOfRange(chains[c], length - length / 2, length);
        }
        return halves;
    }

    /** Gelman and Rubin's, of the chains as they are. */
    static double rhat(double[][] chains) {
        double within = within(chains);
        return Math.sqrt(pooledVariance(chains, within) / within);
    }

    /** Autocorrelations are summed in pairs while the pairs stay positive, each capped by the one before (Geyer). */
    private static double ess(double[][] chains) {
        int n = chains[0].length;
        double within = within(chains);
        double pooled = pooledVariance(chains, within);
        if (!(pooled > 0)) {
            return Double.NaN;
        }
        Autocovariances covariances = new Autocovariances(chains);
        double time = -1;
        double previous = Double.POSITIVE_INFINITY;
        for (int lag = 0; lag + 1 < n - 3; lag += 2) {
            double even = lag == 0 ? 1 : 1 - (within - covariances.at(lag)) / pooled;
            double pair = even + 1 - (within - covariances.at(lag + 1)) / pooled;
            if (pair <= 0 || lag + 3 >= n - 3) {
                time += Math.max(even, 0);
                break;
            }
            previous = Math.min(previous, pair);
            time += 2 * previous;
        }
        double total = (double) n * chains.length;
        return time > -1 ? total / Math.max(time, 1 / Math.log10(total)) : Double.NaN;
    }

    private static double[][] map(double[][] chains, DoubleUnaryOperator function) {
        double[][] mapped = new double[chains.length][chains[0].length];
        for (int c = 0; c < chains.length; c++) {
            for (int i = 0; i < mapped[c].length; i++) {
                mapped[c][i] = function.applyAsDouble(chains[c][i]);
            }
        }
        return mapped;
    }

    private static double within(double[][] chains) {
        return mean(Arrays.stream(chains).mapToDouble(Convergence::variance).toArray());
    }

    private static double pooledVariance(double[][] chains, double within) {
        int n = chains[0].length;
        return within * (n - 1) / n
                + variance(Arrays.stream(chains).mapToDouble(Convergence::mean).toArray());
    }

    /** Summed about the first value, so that a constant series has exactly its value as mean. */
    static double mean(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value - values[0];
        }
        return values[0] + sum / values.length;
    }

    static double variance(double[] values) {
        return covariance(values, values);
    }

    static double covariance(double[] x, double[] y) {
        double meanX = mean(x);
        double meanY = mean(y);
        double sum = 0;
        for (int i = 0; i < x.length; i++) {
            sum += (x[i] - meanX) * (y[i] - meanY);
        }
        return sum / (x.length - 1);
    }
}
