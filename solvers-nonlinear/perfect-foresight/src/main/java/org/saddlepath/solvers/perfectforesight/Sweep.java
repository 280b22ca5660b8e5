package org.saddlepath.solvers.perfectforesight;

import java.util.Arrays;
import org.saddlepath.api.model.EquilibriumModel;
import org.saddlepath.api.model.SteadyState;
import org.saddlepath.numerics.internal.solving.Homotopy;

/**
 * Solves one period after another, each with its neighbours as they stand. Forwards in time that solves a model without
 * leads, and backwards one without lags. For any other it makes a guess. For one thread.
 */
final class Sweep {
    private final Settings settings;
    private final int horizon;
    private final Stack within;
    private final Stack beyond;
    private Trouble trouble = Trouble.NONE;

    Sweep(EquilibriumModel model, Pattern pattern, SteadyState steady, Settings settings, int horizon) {
        this.settings = settings;
        this.horizon = horizon;
        within = new Stack(model, pattern, steady, settings, Ending.single(pattern, false));
        beyond = pattern.ledAuxiliaries() == 0
                ? within
                : new Stack(model, pattern, steady, settings, Ending.single(pattern, true));
    }

    /** Replaces the rows of the path until a period fails, and tells whether none did. */
    boolean solve(Stack.Given whole, double[][] path, boolean forwards) {
        for (int k = 0; k < path.length; k++) {
            int t = forwards ? k : path.length - 1 - k;
            double[] before = t == 0 ? whole.initial() : path[t - 1];
            double[] after = t + 1 == path.length ? whole.terminal() : path[t + 1];
            Stack.Given given = new Stack.Given(before, new double[][] {whole.shocks()[t]}, after, whole.allowed());
            Stack stack = t < horizon ? within : beyond;
            double[][] period = {forwards ? before : after};
            if (!stack.solve(given, period)) {
                trouble = stack.trouble().in(t);
                if (!retry(stack, given, period, path[t])) {
                    return false;
                }
            }
            path[t] = period[0];
        }
        return true;
    }

    /** Where the failed period was left when it started from its neighbour. */
    Trouble trouble() {
        return trouble;
    }

    /**
     * Starts from the period's own guess, and then from the neighbour with ones for its zeros, at which logs and ratios
     * fail. From that point it also follows the homotopy f(x) = (1 - share) f(start).
     */
    private boolean retry(Stack stack, Stack.Given given, double[][] period, double[] guess) {
        double[] neighbour = period[0];
        double[] positive = Arrays.stream(neighbour).map(x -> x == 0 ? 1 : x).toArray();
        for (double[] start : new double[][] {guess, positive}) {
            period[0] = start;
            if (!Arrays.equals(start, neighbour) && stack.solve(given, period)) {
                return true;
            }
        }
        if (!Double.isFinite(trouble.residual())
                && Double.isFinite(stack.trouble().residual())) {
            trouble = stack.trouble().in(trouble.period());
        }
        double[] gap = stack.firstResiduals(given, period);
        return settings.homotopy()
                && Arrays.stream(gap).allMatch(Double::isFinite)
                && Homotopy.reach(share ->
                                stack.solve(given.allowing(Homotopy.between(gap, given.allowed(), share)), period))
                        == 1;
    }
}
