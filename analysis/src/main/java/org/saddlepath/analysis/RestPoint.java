package org.saddlepath.analysis;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.saddlepath.api.solve.Solution;
import org.saddlepath.numerics.internal.solving.Divergence;

/**
 * The stochastic steady state: where the economy settles, from the deterministic one, when shocks are expected but none
 * comes.
 *
 * @param state the rule's state at the end
 * @param levels NaN for a variable that keeps moving, as a price level does when risk moves inflation
 */
record RestPoint(double[] state, double[] levels) {
    private static final double SETTLED = 1e-11;
    private static final int FIRST_PERIODS = 64;
    private static final int MOST_PERIODS = 1 << 20;

    /** After this many periods, a variable whose moves do not shrink is taken to drift for ever. */
    private static final int PATIENCE = 1 << 14;

    /** Compares the levels after 64, 129, 259, ... periods; the odd gaps expose a cycle. */
    static RestPoint of(Solution solution) {
        double[] steady = solution.steadyState().values();
        double[] state = solution.state(steady);
        double[] next = new double[state.length];
        double[] none = new double[solution.shocks().size()];
        double[] levels = steady.clone();
        double[] moves = new double[levels.length];
        Divergence divergence = new Divergence(solution, state.length);
        int period = 0;
        for (int stretch = FIRST_PERIODS; ; stretch = period + 1) {
            double[] before = levels.clone();
            for (int t = 0; t < stretch; t++) {
                solution.step(state, none, next, levels);
                System.arraycopy(next, 0, state, 0, state.length);
                period++;
                if (divergence.explodes(state) || !Paths.isFinite(levels)) {
                    throw Paths.explosion(solution, levels, period, "path without shocks");
                }
            }
            double[] earlier = moves.clone();
            Arrays.setAll(moves, i -> levels[i] == before[i] ? 0 : Math.abs(1 - before[i] / levels[i]));
            boolean shrinking =
                    IntStream.range(0, moves.length).anyMatch(i -> moves[i] > SETTLED && moves[i] < 0.9 * earlier[i]);
            if (Arrays.stream(moves).allMatch(move -> move <= SETTLED)
                    || period > (shrinking ? MOST_PERIODS : PATIENCE)) {
                // A variable that rests at zero is all rounding error, and so never settles against its own size.
                Arrays.setAll(
                        levels,
                        i -> moves[i] <= SETTLED || Math.abs(levels[i] - before[i]) <= SETTLED
                                ? levels[i]
                                : Double.NaN);
                return new RestPoint(state, levels);
            }
        }
    }
}
