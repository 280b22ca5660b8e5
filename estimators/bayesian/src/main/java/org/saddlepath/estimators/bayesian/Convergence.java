package org.saddlepath.estimators.bayesian;

import java.util.Arrays;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;

/**
 * Rank-normalised split R-hat and bulk effective sample size, as defined by Vehtari, Gelman, Simpson, Carpenter and
 * Bürkner (2021). Both are NaN for a parameter that never moved.
 */
record Convergence(double rhat, double ess) {
    /** Draws of one parameter, by chain. */
    static Convergence of(double[][] chains) {
        double[][] halves = split(chains);
        double[] sorted = sorted(halves);
        double median = (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
        double[][] folded = Arrays.stream(halves)
                .map(half -> Arrays.stream(half).map(x -> Math.abs(x - median)).toArray())
                .toArray(double[][]::new);
        double[][] scores = normalScores(halves, sorted);
        return new Convergence(Math.max(rhat(scores), rhat(normalScores(folded, sorted(folded)))), ess(scores));
    }

    static double[] sorted(double[][] chains) {
        double[] all = Arrays.stream(chains).flatMapToDouble(Arrays::stream).toArray();
        Arrays.sort(all);
        return all;
    }

    private static double[][] split(double[][] chains) {
        int length = chains[0].length;
        double[][] halves = new double[2 * chains.length][];
        for (int c = 0; c < chains.length; c++) {
            halves[2 * c] = Arrays.copyOf(chains[c], length / 2);
            halves[2 * c + 1] = Arrays.copyOfRange(chains[c], length - length / 2, length);
        }
        return halves;
    }

    /** Φ⁻¹((rank - 3/8) / (count + 1/4)), with tied draws sharing their mean rank. */
    private static double[][] normalScores(double[][] chains, double[] sorted) {
        double[][] scores = new double[chains.length][chains[0].length];
        for (int c = 0; c < chains.length; c++) {
            for (int i = 0; i < chains[c].length; i++) {
                double draw = chains[c][i];
                if (i > 0 && draw == chains[c][i - 1]) {
                    scores[c][i] = scores[c][i - 1];
                } else {
                    double rank = (countBelow(sorted, draw) + 1.0 + countBelow(sorted, Math.nextUp(draw))) / 2;
                    scores[c][i] = Math.sqrt(2) * Erf.erfInv(2 * (rank - 0.375) / (sorted.length + 0.25) - 1);
                }
            }
        }
        return scores;
    }

    private static int countBelow(double[] sorted, double value) {
        int low = 0;
        int high = sorted.length;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (sorted[middle] < value) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    private static double rhat(double[][] chains) {
        double within = within(chains);
        return Math.sqrt(pooledVariance(chains, within) / within);
    }

    /** Autocorrelations are summed in pairs while the pairs stay positive, each capped by the one before (Geyer). */
    private static double ess(double[][] chains) {
        int n = chains[0].length;
        double within = within(chains);
        double pooled = pooledVariance(chains, within);
        double[] covariances = meanAutocovariances(chains);
        double time = -1;
        double previous = Double.POSITIVE_INFINITY;
        for (int lag = 0; lag + 1 < n - 3; lag += 2) {
            double even = lag == 0 ? 1 : 1 - (within - covariances[lag]) / pooled;
            double pair = even + 1 - (within - covariances[lag + 1]) / pooled;
            if (pair <= 0 || lag + 3 >= n - 3) {
                time += Math.max(even, 0);
                break;
            }
            previous = Math.min(previous, pair);
            time += 2 * previous;
        }
        double total = (double) n * chains.length;
        return pooled > 0 && time > -1 ? total / Math.max(time, 1 / Math.log10(total)) : Double.NaN;
    }

    /** With divisor n, averaged over the chains. Two real chains share one complex transform. */
    private static double[] meanAutocovariances(double[][] chains) {
        int n = chains[0].length;
        int size = Integer.highestOneBit(2 * n - 1) * 2;
        double[][] power = new double[2][size];
        for (int c = 0; c < chains.length; c += 2) {
            double[][] pair = {centred(chains[c], size), centred(chains[c + 1], size)};
            FastFourierTransformer.transformInPlace(pair, DftNormalization.STANDARD, TransformType.FORWARD);
            for (int k = 0; k < size; k++) {
                power[0][k] += (pair[0][k] * pair[0][k] + pair[1][k] * pair[1][k]) / n / chains.length;
            }
        }
        FastFourierTransformer.transformInPlace(power, DftNormalization.STANDARD, TransformType.INVERSE);
        return power[0];
    }

    private static double[] centred(double[] chain, int paddedSize) {
        double mean = mean(chain);
        return Arrays.copyOf(Arrays.stream(chain).map(x -> x - mean).toArray(), paddedSize);
    }

    private static double within(double[][] chains) {
        return mean(Arrays.stream(chains).mapToDouble(Convergence::variance).toArray());
    }

    private static double pooledVariance(double[][] chains, double within) {
        int n = chains[0].length;
        return within * (n - 1) / n
                + variance(Arrays.stream(chains).mapToDouble(Convergence::mean).toArray());
    }

    static double mean(double[] values) {
        return Arrays.stream(values).sum() / values.length;
    }

    static double variance(double[] values) {
        double mean = mean(values);
        return Arrays.stream(values).map(x -> (x - mean) * (x - mean)).sum() / (values.length - 1);
    }
}
