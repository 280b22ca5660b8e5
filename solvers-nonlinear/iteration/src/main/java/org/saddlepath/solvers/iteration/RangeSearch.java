package org.saddlepath.solvers.iteration;

import java.util.Arrays;

/**
 * Tries every node, or under a monotone policy only those between the choices at two nodes on either side, halving the
 * distance between these each time (Gordon and Qiu, 2018).
 */
final class RangeSearch extends DiscreteChooser {
    private final boolean monotone;

    /** The rewards that have been computed, NaN for the others; empty if they are not kept. */
    private final double[][] known;

    RangeSearch(Lattice lattice, int z, boolean monotone, boolean keepsRewards) {
        super(lattice, z);
        this.monotone = monotone;
        known = new double[keepsRewards ? policy.length : 0][policy.length];
        Arrays.stream(known).forEach(row -> Arrays.fill(row, Double.NaN));
    }

    @Override
    public int improve(double[] continuation, double[] values, boolean thorough) {
        return fill(continuation, values, 0, policy.length - 1, 0, policy.length - 1);
    }

    /** Chooses at the nodes from {@code first} to {@code last}, among those from {@code low} to {@code high}. */
    private int fill(double[] continuation, double[] values, int first, int last, int low, int high) {
        if (first > last) {
            return -1;
        }
        int i = (first + last) >>> 1;
        double best = Rewards.INFEASIBLE;
        for (int j = low; j <= high; j++) {
            double reward = reward(i, j);
            if (reward + continuation[j] > best) {
                best = reward + continuation[j];
                policy[i] = j;
                earned[i] = reward;
            }
        }
        values[i] = best;
        if (best == Rewards.INFEASIBLE) {
            return i;
        }
        int below = fill(continuation, values, first, i - 1, low, monotone ? policy[i] : high);
        return below >= 0 ? below : fill(continuation, values, i + 1, last, monotone ? policy[i] : low, high);
    }

    private double reward(int from, int to) {
        if (known.length == 0) {
            return rewards.of(from, to);
        }
        if (Double.isNaN(known[from][to])) {
            known[from][to] = rewards.of(from, to);
        }
        return known[from][to];
    }
}
