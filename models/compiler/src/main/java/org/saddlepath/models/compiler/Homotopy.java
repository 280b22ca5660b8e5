package org.saddlepath.models.compiler;

import java.util.function.DoublePredicate;

/** Walks from a solved problem at t = 0 to the wanted one at t = 1, in strides that grow after each success. */
final class Homotopy {
    private static final int MOST_STRIDES = 100;
    private static final double SHORTEST_STRIDE = 1e-4;

    private Homotopy() {}

    /** {@code advance} tries to solve the problem at t from the last solution that it found. */
    static boolean follow(DoublePredicate advance) {
        double reached = 0;
        double stride = 0.125;
        for (int i = 0; i < MOST_STRIDES && reached < 1 && stride >= SHORTEST_STRIDE; i++) {
            double next = Math.min(1, reached + stride);
            if (advance.test(next)) {
                reached = next;
                stride *= 2;
            } else {
                stride /= 4;
            }
        }
        return reached == 1;
    }
}
