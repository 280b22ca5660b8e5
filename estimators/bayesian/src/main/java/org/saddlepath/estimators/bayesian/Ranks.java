package org.saddlepath.estimators.bayesian;

import java.util.Arrays;
import org.apache.commons.math3.special.Erf;

/** Order statistics of draws that are held by chain. */
final class Ranks {
    private Ranks() {}

    static double[] sorted(double[][] chains) {
        double[] all = new double[chains.length * chains[0].length];
        for (int c = 0; c < chains.length; c++) {
            System.arraycopy(chains[c], 0, all, c * chains[c].length, chains[c].length);
        }
        Arrays.sort(all);
        return all;
    }

    /** Φ⁻¹((rank - 3/8) / (count + 1/4)), with tied draws sharing their mean rank. */
    static double[][] normalScores(double[][] chains, double[] sorted) {
        Index index = new Index(sorted);
        double[][] scores = new double[chains.length][chains[0].length];
        for (int c = 0; c < chains.length; c++) {
            for (int i = 0; i < chains[c].length; i++) {
                double draw = chains[c][i];
                if (i > 0 && draw == chains[c][i - 1]) {
                    scores[c][i] = scores[c][i - 1];
                } else {
                    double rank = (index.countBelow(draw) + 1.0 + index.countBelow(Math.nextUp(draw))) / 2;
                    scores[c][i] = Math.sqrt(2) * Erf.erfInv(2 * (rank - 0.375) / (sorted.length + 0.25) - 1);
                }
            }
        }
        return scores;
    }

    /** Where each of many equal intervals of value starts among sorted draws, so that a search has few to look at. */
    private static final class Index {
        private final double[] sorted;
        private final int[] starts;
        private final double scale;

        Index(double[] sorted) {
            this.sorted = sorted;
            starts = new int[sorted.length / 4 + 2];
            scale = (starts.length - 1) / (sorted[sorted.length - 1] - sorted[0]);
            for (double value : sorted) {
                starts[interval(value) + 1]++;
            }
            for (int i = 1; i < starts.length; i++) {
                starts[i] += starts[i - 1];
            }
        }

        /** The value is no less than the least draw. */
        int countBelow(double value) {
            int low = starts[interval(value)];
            int high = starts[interval(value) + 1];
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

        private int interval(double value) {
            return Math.min((int) ((value - sorted[0]) * scale), starts.length - 2);
        }
    }
}
