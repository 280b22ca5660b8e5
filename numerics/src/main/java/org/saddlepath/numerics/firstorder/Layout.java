package org.saddlepath.numerics.firstorder;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.saddlepath.api.model.EquilibriumModel;
import org.saddlepath.api.model.Sparsity;

/** Where each variable and first derivative goes. Positions run: static, only lagged, lagged and led, only led. */
final class Layout {
    static final int LAGGED = 0;
    static final int CURRENT = 1;
    static final int LED = 2;
    static final int SHOCK = 3;

    final int size;
    final int shocks;
    final int statics;
    final int forward;
    /** The variables that are states, rising. */
    final int[] states;

    final int[] variableAt;
    final int[] positionOf;

    /** For each derivative: its equation, its timing, and the position of its variable or the index of its shock. */
    final int[] equation;

    final int[] timing;
    final int[] column;

    Layout(EquilibriumModel model) {
        Sparsity sparsity = model.sparsity(1);
        size = model.variables().size();
        shocks = model.shocks().size();
        equation = sparsity.equations();
        int[] arguments = sparsity.arguments();
        timing = Arrays.stream(arguments)
                .map(argument -> Math.min(argument / size, SHOCK))
                .toArray();
        boolean[] lagged = appearing(arguments, LAGGED);
        boolean[] led = appearing(arguments, LED);
        variableAt = IntStream.range(0, size)
                .boxed()
                .sorted(Comparator.comparingInt(v -> group(lagged[v], led[v])))
                .mapToInt(Integer::intValue)
                .toArray();
        positionOf = new int[size];
        for (int position = 0; position < size; position++) {
            positionOf[variableAt[position]] = position;
        }
        states = IntStream.range(0, size).filter(v -> lagged[v]).toArray();
        forward = (int) IntStream.range(0, size).filter(v -> led[v]).count();
        statics = (int)
                IntStream.range(0, size).filter(v -> !lagged[v] && !led[v]).count();
        column = Arrays.stream(arguments)
                .map(argument -> argument < SHOCK * size ? positionOf[argument % size] : argument - SHOCK * size)
                .toArray();
    }

    int firstForward() {
        return size - forward;
    }

    private boolean[] appearing(int[] arguments, int when) {
        boolean[] appears = new boolean[size];
        for (int k = 0; k < arguments.length; k++) {
            if (timing[k] == when) {
                appears[arguments[k] % size] = true;
            }
        }
        return appears;
    }

    private static int group(boolean lagged, boolean led) {
        if (lagged) {
            return led ? 2 : 1;
        }
        return led ? 3 : 0;
    }
}
