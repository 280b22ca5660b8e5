package org.saddlepath.numerics.internal.solving;

import java.util.Arrays;
import org.saddlepath.api.solve.LinearSolution;
import org.saddlepath.api.solve.Solution;
import org.saddlepath.numerics.internal.taylor.TaylorRule;

/**
 * Watches the states of one simulated path, or of several side by side, for an explosion. A state has exploded if it is
 * not finite, or if its largest size so far has grown 10¹²-fold. Only ratios enter, so units do not matter. A linear or
 * pruned rule has no feedback that could run away, and may grow as far as its roots take it.
 */
public final class Divergence {
    private static final double EXPLODED = 1e12;

    /** One period counts for no more growth, since a state that leaves zero may start from rounding error. */
    private static final double LARGEST_JUMP = 1e4;

    private final double[] largest;
    private final double[] growth;

    public Divergence(Solution rule, int states) {
        largest = new double[states];
        growth = new double[states];
        Arrays.fill(largest, mayGrow(rule) ? Double.MAX_VALUE : 0);
        Arrays.fill(growth, 1);
    }

    public static boolean mayGrow(Solution rule) {
        return rule instanceof LinearSolution || rule instanceof TaylorRule taylor && taylor.isPruned();
    }

    /** Takes each period's state in turn. */
    public boolean explodes(double[] state) {
        for (int i = 0; i < state.length; i++) {
            if (explodes(i, state[i])) {
                return true;
            }
        }
        return false;
    }

    /** Takes one element of the state in turn: over several paths, its value that is furthest from zero. */
    public boolean explodes(int index, double value) {
        double size = Math.abs(value);
        if (size <= largest[index]) {
            return false;
        }
        if (largest[index] > 0) {
            growth[index] *= Math.min(size / largest[index], LARGEST_JUMP);
        }
        largest[index] = size;
        return !Double.isFinite(size) || growth[index] > EXPLODED;
    }
}
