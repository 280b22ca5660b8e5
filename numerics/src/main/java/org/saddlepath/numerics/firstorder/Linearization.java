package org.saddlepath.numerics.firstorder;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.saddlepath.api.Outcome;
import org.saddlepath.api.model.EquilibriumModel;
import org.saddlepath.api.model.SteadyState;
import org.saddlepath.numerics.internal.filtering.Memory;
import org.saddlepath.numerics.kernel.Block;

/** A model's first derivatives at its steady state, scaled, and the quadratic that they give. For one thread. */
final class Linearization {
    private static final int BALANCING_SWEEPS = 6;

    private static final double EXTREME_LEVEL = 1e5;
    private static final int MOST_LOG_SWEEPS = 200;
    private static final double SETTLED_EXPONENT = 0.1;

    /** A pivot below this, in equations scaled to one, is rounding error. */
    private static final double NEGLIGIBLE_PIVOT = 1e-13;

    /** Points near the unit circle that no model has as roots. */
    static final double[] PROBES = {-0.9371, 1.0719};

    final EquilibriumModel model;
    final Layout layout;
    final Quadratic quadratic;

    /** The derivatives in the model's own units, and after scaling. */
    final double[] raw;

    final double[] scaled;

    /** Equation i is multiplied by {@code equationScale[i]}; the variable at position j is measured in {@code unit[j]}. */
    final double[] equationScale;

    final double[] unit;

    private final EquilibriumModel.Workspace equations;
    private final double[] point;
    private final double[] sums;
    private final boolean[] used;
    private final Block tableau;
    private final Block probe;

    Linearization(EquilibriumModel model) {
        this.model = model;
        layout = new Layout(model);
        equations = model.open();
        int n = layout.size;
        double pencil = (double) layout.states.length + layout.forward;
        Memory.require(
                4.0 * n * n + 4 * pencil * pencil,
                "Solving a model of this many variables",
                "Use a smaller model, or allow more memory, as in SADDLEPATH_JAVA_OPTIONS=-Xmx8g.");
        quadratic = new Quadratic(n - layout.statics, layout.states.length, layout.forward);
        raw = new double[layout.equation.length];
        scaled = new double[raw.length];
        equationScale = new double[n];
        unit = new double[n];
        point = new double[3 * n + layout.shocks];
        sums = new double[n];
        used = new boolean[n];
        tableau = new Block(n, n + layout.states.length + layout.forward);
        probe = new Block(n, n);
    }

    /** Finds the steady state and differentiates there. */
    Outcome<SteadyState> at(double[] parameters) {
        return equations.steadyState(parameters).flatMap(this::differentiate);
    }

    /** Fills the quadratic; false if the equations do not determine the static variables. */
    boolean removeStaticVariables() {
        int n = layout.size;
        int states = quadratic.states();
        tableau.clear();
        for (int k = 0; k < scaled.length; k++) {
            int row = layout.equation[k];
            int column = layout.column[k];
            switch (layout.timing[k]) {
                case Layout.CURRENT -> tableau.add(row, column, scaled[k]);
                case Layout.LAGGED -> tableau.add(row, n + column - layout.statics, scaled[k]);
                case Layout.LED -> tableau.add(row, n + states + column - layout.firstForward(), scaled[k]);
                default -> {}
            }
        }
        Arrays.fill(used, false);
        for (int column = 0; column < layout.statics; column++) {
            if (!eliminate(column)) {
                return false;
            }
        }
        for (int row = 0, kept = 0; row < n; row++) {
            if (!used[row]) {
                quadratic.current().setRow(kept, 0, tableau, row, layout.statics, quadratic.size());
                quadratic.lag().setRow(kept, 0, tableau, row, n, states);
                quadratic.lead().setRow(kept++, 0, tableau, row, n + states, layout.forward);
            }
        }
        return true;
    }

    /** Whether A λ² + B λ + C is singular at every λ, so that some equations repeat the others. */
    boolean isSingular() {
        for (double root : PROBES) {
            if (polynomial(root).solveInPlace() > 10 * NEGLIGIBLE_PIVOT) {
                return false;
            }
        }
        return true;
    }

    /** A λ + B + C / λ for all the variables, in a block that the next call overwrites. */
    Block polynomial(double root) {
        probe.clear();
        for (int k = 0; k < scaled.length; k++) {
            if (layout.timing[k] != Layout.SHOCK) {
                probe.add(layout.equation[k], layout.column[k], scaled[k] * StrictMath.pow(root, layout.timing[k] - 1));
            }
        }
        return probe;
    }

    private Outcome<SteadyState> differentiate(SteadyState steady) {
        for (int block = 0; block < 3; block++) {
            System.arraycopy(steady.values(), 0, point, block * layout.size, layout.size);
        }
        equations.derivatives(1, steady, point, raw);
        for (int k = 0; k < raw.length; k++) {
            if (!Double.isFinite(raw[k])) {
                int entry = k;
                double value = raw[k];
                return Outcome.rejected(
                        "derivative not finite",
                        () -> Diagnosis.badDerivative(model, layout, steady.values(), entry, value));
            }
        }
        balance(steady.values());
        return Outcome.of(steady);
    }

    /** Sinkhorn's sweeps bring each row's and column's absolute sum near one. Powers of two add no rounding error. */
    private void balance(double[] levels) {
        startUnits(levels);
        for (int sweep = 0; sweep < BALANCING_SWEEPS; sweep++) {
            normalize(equationScale, layout.equation, unit, layout.column);
            normalize(unit, layout.column, equationScale, layout.equation);
        }
        for (int i = 0; i < layout.size; i++) {
            equationScale[i] = nearestPowerOfTwo(equationScale[i]);
            unit[i] = nearestPowerOfTwo(unit[i]);
        }
        for (int k = 0; k < raw.length; k++) {
            double columnScale = layout.timing[k] == Layout.SHOCK ? 1 : unit[layout.column[k]];
            scaled[k] = raw[k] * equationScale[layout.equation[k]] * columnScale;
        }
    }

    /**
     * A few of Sinkhorn's sweeps cannot bridge many orders of magnitude. So a model in extreme units starts from the
     * scaling that brings the logs of its derivatives nearest to zero in least squares.
     */
    private void startUnits(double[] levels) {
        boolean extreme = false;
        for (double level : levels) {
            extreme |= Math.abs(level) > EXTREME_LEVEL;
        }
        if (!extreme) {
            Arrays.fill(unit, 1);
            return;
        }
        int[] entries = IntStream.range(0, raw.length)
                .filter(k -> layout.timing[k] != Layout.SHOCK && raw[k] != 0)
                .toArray();
        double[] logs = Arrays.stream(entries)
                .mapToDouble(k -> Math.getExponent(raw[k]))
                .toArray();
        Arrays.fill(unit, 0);
        Arrays.fill(equationScale, 0);
        for (int sweep = 0; sweep < MOST_LOG_SWEEPS; sweep++) {
            center(logs, entries, layout.equation, equationScale);
            if (center(logs, entries, layout.column, unit) < SETTLED_EXPONENT) {
                break;
            }
        }
        Arrays.setAll(unit, j -> Math.scalb(1.0, (int) Math.round(unit[j])));
    }

    /** Takes from the logs of each row, or of each column, their mean, and gives the largest of those means. */
    private double center(double[] logs, int[] entries, int[] index, double[] exponents) {
        int[] counts = new int[layout.size];
        Arrays.fill(sums, 0);
        for (int e = 0; e < entries.length; e++) {
            sums[index[entries[e]]] += logs[e];
            counts[index[entries[e]]]++;
        }
        double largest = 0;
        for (int i = 0; i < counts.length; i++) {
            sums[i] /= Math.max(1, counts[i]);
            exponents[i] -= sums[i];
            largest = Math.max(largest, Math.abs(sums[i]));
        }
        for (int e = 0; e < entries.length; e++) {
            logs[e] -= sums[index[entries[e]]];
        }
        return largest;
    }

    private void normalize(double[] scale, int[] index, double[] otherScale, int[] otherIndex) {
        Arrays.fill(sums, 0);
        for (int k = 0; k < raw.length; k++) {
            if (layout.timing[k] != Layout.SHOCK) {
                sums[index[k]] += Math.abs(raw[k]) * otherScale[otherIndex[k]];
            }
        }
        for (int i = 0; i < scale.length; i++) {
            scale[i] = sums[i] > 1e-150 && sums[i] < 1e150 ? 1 / sums[i] : 1;
        }
    }

    private static double nearestPowerOfTwo(double value) {
        return Double.longBitsToDouble(Double.doubleToRawLongBits(1.4142 * value) & 0x7FF0000000000000L);
    }

    /** Gives up the equation in which a static variable weighs most, to remove that variable from the others. */
    private boolean eliminate(int column) {
        int pivot = -1;
        double largest = NEGLIGIBLE_PIVOT;
        for (int row = 0; row < layout.size; row++) {
            sums[row] = used[row] ? 0 : tableau.get(row, column);
            if (Math.abs(sums[row]) > largest) {
                largest = Math.abs(sums[row]);
                pivot = row;
            }
        }
        if (pivot < 0) {
            return false;
        }
        double inverse = 1 / sums[pivot];
        for (int row = 0; row < layout.size; row++) {
            sums[row] *= inverse;
        }
        used[pivot] = true;
        tableau.subtractOuter(sums, tableau, pivot);
        return true;
    }
}
