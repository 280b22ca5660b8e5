package org.saddlepath.models.compiler;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.saddlepath.api.Outcome;
import org.saddlepath.api.model.SteadyState;

/**
 * Finds the variables that the static equations leave free. A singular Jacobian does not prove that there are any: x² = 0
 * has one too. So in a nonlinear model a second steady state must be found, a step away along the null space.
 */
final class FreeVariables {
    /** The step changes no variable by more than this share. */
    private static final double STEP = 0.01;

    /** A variable is free if the search leaves it this share of its step away. */
    private static final double KEPT = 0.1;

    private FreeVariables() {}

    static List<String> at(Statics statics, double[] parameters) {
        SteadyStateFinder finder = new SteadyStateFinder(statics, new Tape.Registers());
        if (!(finder.find(parameters) instanceof Outcome.Accepted<SteadyState> found)) {
            return List.of();
        }
        SteadyState steady = found.value();
        double[] direction = new NullSpaces(statics.whole(), steady, any -> true).freeDirection();
        int[] free = IntStream.range(0, direction.length)
                .filter(j -> direction[j] != 0)
                .toArray();
        if (free.length > 0 && !statics.whole().isLinear()) {
            double length = length(steady.values(), direction);
            int[] forwards = confirmed(finder, steady, direction, length);
            // At a kink the other steady states may all lie on one side.
            free = forwards.length > 0 ? forwards : confirmed(finder, steady, direction, -length);
        }
        return Arrays.stream(free).mapToObj(statics.variableNames()::get).toList();
    }

    private static double length(double[] values, double[] direction) {
        double negligible = Residuals.negligible(values);
        double largest = 0;
        for (int j = 0; j < values.length; j++) {
            double size = Math.abs(values[j]) > negligible ? Math.abs(values[j]) : 1;
            largest = Math.max(largest, Math.abs(direction[j]) / size);
        }
        return STEP / largest;
    }

    private static int[] confirmed(SteadyStateFinder finder, SteadyState steady, double[] direction, double length) {
        double[] values = steady.values();
        double[] other = new double[values.length];
        Arrays.setAll(other, j -> values[j] + length * direction[j]);
        boolean found = finder.search(new SteadyState(other, steady.parameters()));
        return IntStream.range(0, values.length)
                .filter(j -> found
                        && direction[j] != 0
                        && Math.abs(other[j] - values[j]) > KEPT * Math.abs(length * direction[j]))
                .toArray();
    }
}
