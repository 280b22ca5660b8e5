package org.saddlepath.solvers.perfectforesight;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.saddlepath.api.model.EquilibriumModel;
import org.saddlepath.api.model.Sparsity;

/**
 * Where one period's derivatives go in the stacked Jacobian.
 *
 * @param declared how many variables and equations, from the first, are the user's own
 * @param ledAuxiliaries how many of the others appear with a lead
 * @param hasLeads whether any variable appears with a lead
 * @param states the variables that appear with a lag
 * @param variableAt the order of elimination. Variables in few equations come first, which keeps the factors sparse.
 * @param columns for each derivative, 0 to n - 1 for a lag and so on to 3n - 1 for a lead, in that order; -1 for a shock
 */
record Pattern(
        int size,
        int declared,
        int ledAuxiliaries,
        boolean hasLeads,
        Sparsity sparsity,
        int[] states,
        int[] variableAt,
        int[] positionOf,
        int[] columns) {
    static Pattern of(EquilibriumModel model) {
        int n = model.variables().size();
        Sparsity sparsity = model.sparsity(1);
        int[] uses = new int[n];
        Arrays.stream(sparsity.arguments())
                .filter(argument -> argument < 3 * n)
                .forEach(argument -> uses[argument % n] += argument / n == 1 ? 1 : n);
        int[] variableAt = IntStream.range(0, n)
                .boxed()
                .sorted(Comparator.comparingInt(i -> uses[i]))
                .mapToInt(Integer::intValue)
                .toArray();
        int[] position = new int[n];
        IntStream.range(0, n).forEach(k -> position[variableAt[k]] = k);
        int declared = model.variables().declared();
        return new Pattern(
                n,
                declared,
                (int) Arrays.stream(sparsity.arguments())
                        .filter(argument -> argument >= 2 * n + declared && argument < 3 * n)
                        .distinct()
                        .count(),
                Arrays.stream(sparsity.arguments()).anyMatch(argument -> argument >= 2 * n && argument < 3 * n),
                sparsity,
                Arrays.stream(sparsity.arguments())
                        .filter(argument -> argument < n)
                        .distinct()
                        .sorted()
                        .toArray(),
                variableAt,
                position,
                Arrays.stream(sparsity.arguments())
                        .map(argument -> argument < 3 * n ? argument / n * n + position[argument % n] : -1)
                        .toArray());
    }
}
