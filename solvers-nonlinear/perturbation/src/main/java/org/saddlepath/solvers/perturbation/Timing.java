package org.saddlepath.solvers.perturbation;

import java.util.Arrays;
import java.util.Locale;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Location;
import org.saddlepath.api.model.EquilibriumModel;

/**
 * Which variables appear with a lag, and which with a lead.
 *
 * @param states those with a lag, rising
 * @param forward those with a lead, rising
 */
record Timing(int variables, int shocks, int[] states, int[] forward) {
    private static final double GIGABYTE = 1 << 30;

    static Timing of(EquilibriumModel model) {
        int n = model.variables().size();
        int[] arguments = model.sparsity(1).arguments();
        return new Timing(n, model.shocks().size(), inBlock(arguments, n, 0), inBlock(arguments, n, 2));
    }

    /** The variable whose lead an element of a point is, or else -1. */
    int led(int argument) {
        return argument >= 2 * variables && argument < 3 * variables ? argument - 2 * variables : -1;
    }

    void requireRoom(int order, Location place) {
        double width = states.length + shocks + 1.0;
        double tensor = forward.length * Math.pow(width + 7, order);
        double polynomials = 3.0 * variables * Math.pow(width + order, order) / (order == 3 ? 6 : order);
        double bytes = Double.BYTES * (7 * tensor + polynomials);
        long limit = Runtime.getRuntime().maxMemory();
        if (bytes > 0.8 * limit || tensor > Integer.MAX_VALUE / 2.0) {
            throw new InputException(
                    place,
                    String.format(
                            Locale.ROOT,
                            "Order %d with %d states, %d shocks and %d forward-looking variables needs about %.1f GB,"
                                    + " and Java has %.1f GB. Use order %d, or give Java more memory.",
                            order,
                            states.length,
                            shocks,
                            forward.length,
                            bytes / GIGABYTE,
                            limit / GIGABYTE,
                            order - 1));
        }
    }

    private static int[] inBlock(int[] arguments, int size, int block) {
        return Arrays.stream(arguments)
                .filter(argument -> argument / size == block)
                .map(argument -> argument % size)
                .distinct()
                .sorted()
                .toArray();
    }
}
