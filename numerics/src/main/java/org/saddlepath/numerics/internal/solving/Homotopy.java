package org.saddlepath.numerics.internal.solving;

import java.util.Arrays;
import java.util.function.DoublePredicate;

/** Reaches a hard problem through easier ones, each of which starts from the last one's answer. */
public final class Homotopy {
    private static final double SHORTEST_STEP = 1.0 / 1024;
    private static final int MOST_ATTEMPTS = 200;

    private Homotopy() {}

    /**
     * Raises the share of the problem from 0 towards 1, trying the whole first, and returns the largest share solved.
     * The step halves after a failure, and doubles after two successes in a row.
     */
    public static double reach(DoublePredicate solves) {
        double reached = 0;
        double step = 1;
        boolean lastSolved = false;
        for (int attempt = 0; reached < 1 && step >= SHORTEST_STEP && attempt < MOST_ATTEMPTS; attempt++) {
            step = Math.min(step, 1 - reached);
            boolean solved = solves.test(reached + step);
            reached += solved ? step : 0;
            step *= solved ? (lastSolved ? 2 : 1) : 0.5;
            lastSolved = solved;
        }
        return reached;
    }

    /** The values a share of the way to {@code to}, and exactly those at share 1. */
    public static double[] between(double[] from, double[] to, double share) {
        double[] values = new double[from.length];
        Arrays.setAll(values, i -> share == 1 ? to[i] : from[i] + share * (to[i] - from[i]));
        return values;
    }
}
