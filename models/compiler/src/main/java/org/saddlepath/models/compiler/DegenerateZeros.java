package org.saddlepath.models.compiler;

import java.util.Arrays;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.saddlepath.models.compiler.Statics.Subsystem;

/**
 * Keeps the search of a block away from a degenerate zero, such as no capital in Solow's model or no consumption in
 * c(+1) = beta c R. A zero is degenerate if a slope is not finite there, or if it wipes out every term of an equation
 * that should determine another variable of the block. Other zeros, and those that the search starts at, stand.
 */
final class DegenerateZeros {
    /** A variable that has shrunk to this share of its start is still on its way to zero. */
    private static final double VANISHING = 1e-6;

    private static final int[] NONE = {};

    private final Subsystem block;
    private final double[] parameters;
    private final double[] start;
    private final Tape.Registers registers;

    /** {@code start} holds all variables, as they were before the search. */
    DegenerateZeros(Subsystem block, double[] parameters, double[] start, Tape.Registers registers) {
        this.block = block;
        this.parameters = parameters;
        this.start = start;
        this.registers = registers;
    }

    /**
     * Solves the block in {@code point}, and prefers an interior solution to a degenerate zero. If there is none, a zero
     * with finite slopes counts as a solution; one without does not, and the point stays there.
     */
    boolean solve(double[] point) {
        if (!new Newton(block, parameters, point, registers).solve()) {
            // Beside an infinite slope the search may stall just short of the zero.
            return !block.isLinear()
                    && Arrays.stream(block.variables())
                            .anyMatch(j -> Math.abs(point[j]) < VANISHING * Math.abs(start[j]))
                    && searchInLogs(point, trial -> withoutSlope(trial).length == 0);
        }
        if (!hasFallen(point)) {
            return true;
        }
        int[] steep = withoutSlope(point);
        int[] wiping = wipingOut(point);
        if (steep.length == 0 && wiping.length == 0) {
            return true;
        }
        Predicate<double[]> keepsSigns =
                trial -> Arrays.stream(steep).allMatch(j -> start[j] < 0 ? trial[j] < 0 : trial[j] > 0)
                        && Arrays.stream(wiping).allMatch(j -> trial[j] / start[j] > VANISHING);
        return searchInLogs(point, keepsSigns) || steep.length == 0;
    }

    /** Starts afresh, with 1 in place of a zero. The point moves only to a solution that is wanted. */
    private boolean searchInLogs(double[] point, Predicate<double[]> isWanted) {
        double[] trial = point.clone();
        for (int j : block.variables()) {
            trial[j] = start[j] != 0 ? start[j] : 1;
        }
        new LogSearch(block, parameters, trial, registers).approach();
        boolean found = new Newton(block, parameters, trial, registers).solve() && isWanted.test(trial);
        if (found) {
            System.arraycopy(trial, 0, point, 0, point.length);
        }
        return found;
    }

    /** If the search has fallen to a zero, the variables at zero by which a slope is not finite. */
    int[] withoutSlope(double[] point) {
        if (!hasFallen(point)) {
            return NONE;
        }
        double[] slopes = new double[block.jacobian().size()];
        block.jacobian().run(parameters, point, point, registers, slopes);
        return IntStream.range(0, slopes.length)
                .filter(k -> !Double.isFinite(slopes[k]))
                .map(this::variableOf)
                .filter(j -> point[j] == 0)
                .distinct()
                .toArray();
    }

    /** The fallen variables of the equations that have no term left, although they hold a variable that is not zero. */
    private int[] wipingOut(double[] point) {
        int size = block.variables().length;
        int[] rows = block.rows();
        double[] residualsAndTerms = block.residuals().at(parameters, point, registers);
        boolean[] wiped = new boolean[size];
        for (int k = 0; k < rows.length; k++) {
            wiped[rows[k]] |= residualsAndTerms[size + rows[k]] == 0 && point[variableOf(k)] != 0;
        }
        return IntStream.range(0, rows.length)
                .filter(k -> wiped[rows[k]])
                .map(this::variableOf)
                .filter(j -> point[j] == 0 && start[j] != 0)
                .toArray();
    }

    private boolean hasFallen(double[] point) {
        if (!block.isLinear()) {
            for (int j : block.variables()) {
                if (point[j] == 0 && start[j] != 0) {
                    return true;
                }
            }
        }
        return false;
    }

    private int variableOf(int entry) {
        return block.variables()[block.columns()[entry]];
    }
}
