package org.saddlepath.models.compiler;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.saddlepath.models.compiler.Node.Input;

/**
 * Evaluates some static equations, and judges each residual against the terms of its equation, so that the verdict does
 * not depend on units.
 *
 * <p>At a steady state of zero the terms vanish too, and x = 0.9 x misses by the same share at x = 1e-20 as at x = 1.
 * So a point near zero counts only if the equations hold with exact zeros in its place.
 */
final class Residuals {
    /** A variable below this share of its usual size may be a zero. */
    static final double NEGLIGIBLE = 1e-10;

    /** The relative error that some dozens of operations leave. */
    static final double ROUNDING = 1e-14;

    /** A residual below this share of its terms always passes. */
    private static final double EXACT = 1e-12;

    /** The usual size of the variables is taken to be at least this. */
    private static final double LEAST_SIZE = 1e-3;

    /** Beyond rounding error, a residual may reach these shares of its terms and sensitivity, but not pass a cap. */
    enum Tolerance {
        SOLVED(1e-8, 0, 1e-9),
        /** Values that the user supplies may hold rounded constants. */
        SUPPLIED(1e-5, 1e-6, 1e-5);

        private final double ofTerms;
        private final double ofSensitivity;
        private final double cap;

        Tolerance(double ofTerms, double ofSensitivity, double cap) {
            this.ofTerms = ofTerms;
            this.ofSensitivity = ofSensitivity;
            this.cap = cap;
        }

        private boolean allows(double residual, double terms, double sensitivity) {
            double allowed = Math.min(cap, ofTerms * terms + ofSensitivity * sensitivity)
                    + EXACT * terms
                    + ROUNDING * sensitivity;
            return residual == 0 || (Double.isFinite(residual) && Math.abs(residual) <= allowed);
        }
    }

    private final List<Node> formulas;
    private final List<Node> guarded;
    private final TermSizes sizes;
    private final Object graphLock;
    private final int size;
    private final Tape withTerms;
    private volatile @Nullable Details details;

    /** What only an equation that seems to miss needs: the sensitivities, and the variables of each equation. */
    private record Details(Tape sensitivities, int[][] variables) {}

    /**
     * The {@code guarded} formulas are the same, but not finite where a ratio that has cancelled is 0 / 0. Whoever adds to
     * the graph of {@code sizes} holds {@code graphLock}.
     */
    Residuals(List<Node> formulas, List<Node> guarded, TermSizes sizes, Object graphLock) {
        this.formulas = formulas;
        this.guarded = guarded;
        this.sizes = sizes;
        this.graphLock = graphLock;
        size = formulas.size();
        List<Node> outputs = new ArrayList<>(guarded);
        outputs.addAll(sizes.terms(formulas));
        withTerms = new Tape(outputs, Input::index);
    }

    /** The size below which one of these values may be rounding error in place of a zero. */
    static double negligible(double[] values) {
        double largest = LEAST_SIZE;
        for (double value : values) {
            largest = Math.abs(value) > largest ? Math.abs(value) : largest;
        }
        return Math.max(NEGLIGIBLE * Math.min(1, largest), ROUNDING * largest);
    }

    /** The residuals, followed by the sum of the absolute terms of each. */
    double[] at(double[] parameters, double[] point, Tape.Registers registers) {
        double[] results = new double[2 * size];
        withTerms.run(parameters, point, point, registers, results);
        return results;
    }

    boolean areZero(double[] parameters, double[] point, Tape.Registers registers) {
        double[] results = at(parameters, point, registers);
        for (int i = 0; i < size; i++) {
            if (results[i] != 0) {
                return false;
            }
        }
        return true;
    }

    /** The variables in one of the equations. */
    int[] variables(int equation) {
        return details().variables()[equation];
    }

    /** The equations that do not hold. */
    private int[] missed(Tolerance tolerance, double[] parameters, double[] point, Tape.Registers registers) {
        double[] results = at(parameters, point, registers);
        int first = 0;
        while (first < size && tolerance.allows(results[first], results[size + first], 0)) {
            first++;
        }
        int[] missed = new int[size - first];
        int count = 0;
        if (first < size) {
            double[] sensitivities = new double[size];
            details().sensitivities().run(parameters, point, point, registers, sensitivities);
            for (int i = first; i < size; i++) {
                double sensitivity = Double.isFinite(sensitivities[i]) ? sensitivities[i] : 0;
                if (!tolerance.allows(results[i], results[size + i], sensitivity)) {
                    missed[count++] = i;
                }
            }
        }
        return Arrays.copyOf(missed, count);
    }

    /**
     * Whether the equations hold at the point, or else with zeros for some variables that are below their {@code
     * negligible} size. Only then does the point receive those zeros.
     */
    boolean settle(
            Tolerance tolerance,
            double[] parameters,
            double[] point,
            Tape.Registers registers,
            IntToDoubleFunction negligible) {
        if (missed(tolerance, parameters, point, registers).length == 0) {
            return true;
        }
        double[] trial = point.clone();
        if (missedWithZeros(tolerance, parameters, trial, registers, negligible).length > 0) {
            return false;
        }
        System.arraycopy(trial, 0, point, 0, point.length);
        return true;
    }

    /** The equations that miss at the point, and not just because it has rounding error in place of zeros. */
    int[] atFault(Tolerance tolerance, double[] parameters, double[] point, Tape.Registers registers) {
        double negligible = negligible(point);
        int[] still = missedWithZeros(tolerance, parameters, point.clone(), registers, any -> negligible);
        int[] missed = missed(tolerance, parameters, point, registers);
        int[] both = Arrays.stream(missed)
                .filter(i -> Arrays.binarySearch(still, i) >= 0)
                .toArray();
        return both.length > 0 || still.length == 0 ? both : missed;
    }

    /** Sets negligible variables of the equations that miss to zero, the smallest first, and gives those that still miss. */
    private int[] missedWithZeros(
            Tolerance tolerance,
            double[] parameters,
            double[] point,
            Tape.Registers registers,
            IntToDoubleFunction negligible) {
        while (true) {
            int[] missed = missed(tolerance, parameters, point, registers);
            int[] zeros = Arrays.stream(missed)
                    .map(equation -> smallest(variables(equation), point, negligible))
                    .filter(variable -> variable >= 0)
                    .toArray();
            if (zeros.length == 0) {
                return missed;
            }
            Arrays.stream(zeros).forEach(variable -> point[variable] = 0);
        }
    }

    /** The smallest of the variables that are negligible but not zero, or -1. */
    private static int smallest(int[] variables, double[] point, IntToDoubleFunction negligible) {
        int found = -1;
        for (int variable : variables) {
            double level = Math.abs(point[variable]);
            if (level > 0
                    && (found < 0 || level < Math.abs(point[found]))
                    && level <= negligible.applyAsDouble(variable)) {
                found = variable;
            }
        }
        return found;
    }

    private Details details() {
        Details known = details;
        if (known == null) {
            synchronized (graphLock) {
                known = new Details(
                        new Tape(sizes.sensitivities(formulas), Input::index),
                        guarded.stream().map(Residuals::variablesIn).toArray(int[][]::new));
            }
            details = known;
        }
        return known;
    }

    private static int[] variablesIn(Node formula) {
        return Node.below(List.of(formula), Node::varies).stream()
                .filter(node -> node.form instanceof Input)
                .mapToInt(node -> ((Input) node.form).index())
                .toArray();
    }
}
