package org.saddlepath.solvers.iteration;

import java.util.Arrays;

/**
 * Under a concave objective a node that beats both neighbours is best. The three rewards are kept, so while a choice
 * stands no formula is evaluated. A monotone policy says where to climb from: the choice at the node below.
 */
final class HillClimb extends DiscreteChooser {
    private final boolean monotone;

    /** The rewards for the nodes just below and just above the chosen one. */
    private final double[] below;

    private final double[] above;

    HillClimb(Lattice lattice, int z, boolean monotone) {
        super(lattice, z);
        this.monotone = monotone;
        below = new double[policy.length];
        above = new double[policy.length];
        Arrays.fill(earned, Double.NaN);
    }

    @Override
    public int improve(double[] continuation, double[] values, boolean thorough) {
        int last = policy.length - 1;
        for (int i = 0; i <= last; i++) {
            int j = policy[i];
            double value = earned[i] + continuation[j];
            if (!(value >= below[i] + continuation[Math.max(0, j - 1)]
                    && value >= above[i] + continuation[Math.min(last, j + 1)])) {
                boolean fromBelow = i > 0 && (monotone || Double.isNaN(value));
                if (!climb(i, fromBelow ? policy[i - 1] : j, continuation)) {
                    return i;
                }
                value = earned[i] + continuation[policy[i]];
            }
            values[i] = value;
        }
        return -1;
    }

    private boolean climb(int i, int start, double[] continuation) {
        int j = start;
        double here = reward(i, j);
        for (int k = 1; here == Rewards.INFEASIBLE; k++) {
            if (k > 2 * policy.length) {
                return false;
            }
            j = start + (k % 2 == 0 ? k / 2 : -(k + 1) / 2);
            here = reward(i, j);
        }
        double up = reward(i, j + 1);
        double down = Double.NaN;
        for (; up != Rewards.INFEASIBLE && up + continuation[j + 1] > here + continuation[j]; j++) {
            down = here;
            here = up;
            up = reward(i, j + 2);
        }
        down = Double.isNaN(down) ? reward(i, j - 1) : down;
        for (; down != Rewards.INFEASIBLE && down + continuation[j - 1] > here + continuation[j]; j--) {
            up = here;
            here = down;
            down = reward(i, j - 2);
        }
        policy[i] = j;
        earned[i] = here;
        below[i] = down;
        above[i] = up;
        return true;
    }

    private double reward(int from, int to) {
        return to < 0 || to >= policy.length ? Rewards.INFEASIBLE : rewards.of(from, to);
    }
}
