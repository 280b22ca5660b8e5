package org.saddlepath.models.compiler;

import java.util.Arrays;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.saddlepath.api.model.SteadyState;
import org.saddlepath.models.compiler.Statics.Subsystem;
import org.saddlepath.numerics.kernel.Block;

/**
 * Where the static Jacobian J is singular: the moves of the variables that change no equation, and the residuals that no
 * move can remove. Rows and columns are balanced first, so that neither depends on units.
 */
final class NullSpaces {
    private static final int BALANCING_SWEEPS = 40;

    /** A block with a smaller ratio of pivots may be singular. */
    private static final double SUSPECT_PIVOT = 1e-9;

    /** An element of a projection that is below this share of what was projected is rounding error. */
    private static final double NEGLIGIBLE = 1e-7;

    private final int size;
    private final int[] rows;
    private final int[] columns;
    private final double[] entries;
    private final double[] rowScales;
    private final double[] units;

    /** Of the chosen equations in all the variables. A slope that is not finite pins its variable, as a steep one would. */
    NullSpaces(Subsystem whole, SteadyState state, IntPredicate equations) {
        size = whole.variables().length;
        double[] slopes = new double[whole.jacobian().size()];
        whole.jacobian().run(state.parameters(), state.values(), state.values(), new Tape.Registers(), slopes);
        int[] kept = IntStream.range(0, slopes.length)
                .filter(k -> slopes[k] != 0 && equations.test(whole.rows()[k]))
                .toArray();
        rows = pick(whole.rows(), kept);
        columns = pick(whole.columns(), kept);
        entries = new double[kept.length];
        for (int k = 0; k < kept.length; k++) {
            entries[k] = Double.isFinite(slopes[kept[k]]) ? slopes[kept[k]] : 1;
        }
        rowScales = new double[size];
        units = new double[size];
        Arrays.fill(rowScales, 1);
        double negligible = Residuals.negligible(state.values());
        for (int j = 0; j < size; j++) {
            units[j] = Math.abs(state.values()[j]) > negligible ? Math.abs(state.values()[j]) : 1;
        }
        for (int k = 0; k < entries.length; k++) {
            entries[k] *= units[columns[k]];
        }
        for (int sweep = 0; sweep < BALANCING_SWEEPS; sweep++) {
            normalize(rows, rowScales);
            normalize(columns, units);
        }
    }

    boolean hasSlope(int equation, int variable) {
        return IntStream.range(0, rows.length).anyMatch(k -> rows[k] == equation && columns[k] == variable);
    }

    /** A d with J d = 0 that moves every variable which any such d moves. All zero if J is regular. */
    double[] freeDirection() {
        boolean[] isPinned = new boolean[size];
        boolean[] isUsed = new boolean[size];
        pin(isPinned, isUsed);
        int[] open = IntStream.range(0, size).filter(j -> !isPinned[j]).toArray();
        double[] direction = new double[size];
        if (open.length == 0) {
            return direction;
        }
        Linearization rest =
                part(IntStream.range(0, size).filter(i -> !isUsed[i]).toArray(), open);
        // The projection of an arbitrary vector v on the null space is v - J⁺ J v.
        double[] free = new double[open.length];
        Arrays.setAll(free, j -> 2 + StrictMath.sin(j + 1.0));
        for (int pass = 0; pass < 2; pass++) {
            free = Newton.sum(free, rest.shortestStep(rest.times(free), ones(open.length)));
        }
        for (int j = 0; j < open.length; j++) {
            direction[open[j]] = Math.abs(free[j]) > NEGLIGIBLE ? free[j] * units[open[j]] : 0;
        }
        return direction;
    }

    /** The equations in which a part of the residuals f is left after the best step, f - J J⁺ f. They conflict. */
    int[] conflicting(double[] residuals) {
        double[] f = new double[size];
        Arrays.setAll(f, i -> rowScales[i] * residuals[i]);
        Linearization jacobian = new Linearization(size, rows, columns, entries);
        double[] left = Newton.sum(f, jacobian.times(jacobian.shortestStep(f, ones(size))));
        boolean conflict = Newton.norm(left) > Math.sqrt(NEGLIGIBLE) * Newton.norm(f);
        return IntStream.range(0, size)
                .filter(i -> conflict && Math.abs(left[i]) > NEGLIGIBLE * Newton.norm(f))
                .toArray();
    }

    /** Marks the regular blocks that rest only on others of that kind, which spares most models any large system. */
    private void pin(boolean[] isPinned, boolean[] isUsed) {
        int[] starts = starts();
        int[][] incidence = new int[size][];
        for (int i = 0; i < size; i++) {
            incidence[i] = Arrays.copyOfRange(columns, starts[i], starts[i + 1]);
        }
        for (BlockOrder.Block block : new BlockOrder(incidence, Set.of()).blocks()) {
            Block system = new Block(block.variables().length, block.variables().length);
            boolean closed = true;
            for (int row = 0; row < block.equations().length; row++) {
                int equation = block.equations()[row];
                for (int k = starts[equation]; k < starts[equation + 1]; k++) {
                    int column = Arrays.binarySearch(block.variables(), columns[k]);
                    if (column >= 0) {
                        system.set(row, column, entries[k]);
                    } else {
                        closed &= isPinned[columns[k]];
                    }
                }
            }
            if (closed && system.solveInPlace() > SUSPECT_PIVOT) {
                for (int i = 0; i < block.variables().length; i++) {
                    isPinned[block.variables()[i]] = true;
                    isUsed[block.equations()[i]] = true;
                }
            }
        }
    }

    /** The entries are in the order of their rows; those of row i start at element i. */
    private int[] starts() {
        int[] starts = new int[size + 1];
        for (int row : rows) {
            starts[row + 1]++;
        }
        for (int i = 0; i < size; i++) {
            starts[i + 1] += starts[i];
        }
        return starts;
    }

    private Linearization part(int[] equations, int[] variables) {
        int[] kept = IntStream.range(0, entries.length)
                .filter(k ->
                        Arrays.binarySearch(equations, rows[k]) >= 0 && Arrays.binarySearch(variables, columns[k]) >= 0)
                .toArray();
        return new Linearization(
                variables.length,
                Arrays.stream(kept)
                        .map(k -> Arrays.binarySearch(equations, rows[k]))
                        .toArray(),
                Arrays.stream(kept)
                        .map(k -> Arrays.binarySearch(variables, columns[k]))
                        .toArray(),
                Arrays.stream(kept).mapToDouble(k -> entries[k]).toArray());
    }

    /** One half of Sinkhorn's sweep: makes the absolute sum of each row, or of each column, 1. */
    private void normalize(int[] along, double[] scales) {
        double[] sums = new double[size];
        for (int k = 0; k < entries.length; k++) {
            sums[along[k]] += Math.abs(entries[k]);
        }
        for (int k = 0; k < entries.length; k++) {
            entries[k] /= sums[along[k]] > 0 ? sums[along[k]] : 1;
        }
        for (int i = 0; i < size; i++) {
            scales[i] /= sums[i] > 0 ? sums[i] : 1;
        }
    }

    private static int[] pick(int[] values, int[] kept) {
        return Arrays.stream(kept).map(k -> values[k]).toArray();
    }

    private static double[] ones(int length) {
        double[] ones = new double[length];
        Arrays.fill(ones, 1);
        return ones;
    }
}
