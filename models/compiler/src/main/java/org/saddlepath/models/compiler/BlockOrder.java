package org.saddlepath.models.compiler;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Set;

/**
 * Orders a square system into blocks, each of which needs only the variables of earlier ones. Each equation is matched
 * with a variable; the blocks are the strongly connected components (Tarjan) of "equation uses the variable of".
 *
 * <p>A unit root leaves equations and variables without a match. These are in no block: such a variable keeps its
 * initial value, and such an equation has to hold of itself.
 */
final class BlockOrder {
    private static final int NONE = -1;

    /** The variables are rising. */
    record Block(int[] equations, int[] variables) {}

    private final int[][] incidence;
    private final int[] variableOf;
    private final int[] equationOf;

    /** {@code incidence[i]} lists the variables in equation i. Those in {@code lastResort} are the first to go unmatched. */
    BlockOrder(int[][] incidence, Set<Integer> lastResort) {
        this.incidence = incidence;
        variableOf = filled();
        equationOf = filled();
        for (Set<Integer> barred : List.of(lastResort, Set.<Integer>of())) {
            for (int equation = 0; equation < incidence.length; equation++) {
                if (variableOf[equation] == NONE) {
                    match(equation, barred);
                }
            }
        }
    }

    List<Block> blocks() {
        Components components = new Components();
        for (int equation = 0; equation < incidence.length; equation++) {
            if (variableOf[equation] != NONE && components.number[equation] == NONE) {
                components.visit(equation);
            }
        }
        return components.found;
    }

    /** Searches breadth first for a path of rematchings that ends at a free variable. */
    private void match(int start, Set<Integer> barred) {
        int[] reachedFrom = filled();
        Deque<Integer> waiting = new ArrayDeque<>(List.of(start));
        while (!waiting.isEmpty()) {
            int equation = waiting.remove();
            for (int variable : incidence[equation]) {
                if (reachedFrom[variable] == NONE && !barred.contains(variable)) {
                    reachedFrom[variable] = equation;
                    if (equationOf[variable] == NONE) {
                        rematch(variable, reachedFrom);
                        return;
                    }
                    waiting.add(equationOf[variable]);
                }
            }
        }
    }

    private void rematch(int free, int[] reachedFrom) {
        for (int variable = free; variable != NONE; ) {
            int equation = reachedFrom[variable];
            int released = variableOf[equation];
            variableOf[equation] = variable;
            equationOf[variable] = equation;
            variable = released;
        }
    }

    private int[] filled() {
        int[] values = new int[incidence.length];
        Arrays.fill(values, NONE);
        return values;
    }

    /** Tarjan's search, with its own stack, since a chain of equations can be thousands long. */
    private final class Components {
        private final List<Block> found = new ArrayList<>();
        private final int[] number = filled();
        private final int[] lowest = new int[incidence.length];
        private final int[] nextEdge = new int[incidence.length];
        private final boolean[] placed = new boolean[incidence.length];
        private final Deque<Integer> open = new ArrayDeque<>();
        private int count;

        void visit(int root) {
            Deque<Integer> path = new ArrayDeque<>(List.of(root));
            while (!path.isEmpty()) {
                int equation = path.element();
                if (number[equation] == NONE) {
                    number[equation] = count;
                    lowest[equation] = count++;
                    open.push(equation);
                }
                if (nextEdge[equation] == incidence[equation].length) {
                    close(path.pop());
                    continue;
                }
                int needed = equationOf[incidence[equation][nextEdge[equation]]];
                if (needed != NONE && number[needed] == NONE) {
                    path.push(needed);
                    continue;
                }
                if (needed != NONE && !placed[needed]) {
                    lowest[equation] = Math.min(lowest[equation], lowest[needed]);
                }
                nextEdge[equation]++;
            }
        }

        private void close(int equation) {
            if (lowest[equation] != number[equation]) {
                return;
            }
            List<Integer> members = new ArrayList<>();
            while (!placed[equation]) {
                placed[open.element()] = true;
                members.add(open.pop());
            }
            found.add(new Block(
                    members.stream().mapToInt(Integer::intValue).sorted().toArray(),
                    members.stream()
                            .mapToInt(member -> variableOf[member])
                            .sorted()
                            .toArray()));
        }
    }
}
