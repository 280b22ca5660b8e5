package org.saddlepath.numerics.global;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.saddlepath.api.model.EquilibriumModel;
import org.saddlepath.numerics.global.Incidence.Step;

/**
 * A model's variables in three groups. <i>Drivers</i> are exogenous and follow their own laws. The <i>core</i> is what a
 * solver approximates. <i>Reports</i> follow from the other two by their equations.
 *
 * <p>The core is a function of the <i>axes</i>: the lags and shocks that it holds, and today's drivers. So z = ρ z(-1) + e
 * takes one axis, not two. An axis is named by its position in a point of {@link EquilibriumModel}; lags come first.
 */
public final class Structure {
    final EquilibriumModel model;
    final int n;
    final Incidence incidence;
    final List<Step> drivers;
    final List<Step> reports;
    final int[] core;

    /** Empty if something other than the equations determines the core. */
    final int[] coreEquations;

    final int[] axes;

    /** The variables that a solution carries from one period to the next. */
    final int[] lagged;

    /** The shocks that reach the core. */
    final int[] shocks;

    private final boolean kinked;

    /** {@code held} are the positions on which the core's conditions depend. */
    private Structure(
            EquilibriumModel model, Incidence incidence, List<Step> laws, List<Step> rest, BitSet core, BitSet held) {
        this.model = model;
        this.incidence = incidence;
        this.core = core.stream().toArray();
        n = model.variables().size();
        drivers = incidence.needed(laws, incidence.variables(held));
        reports = new ArrayList<>(laws);
        reports.removeAll(drivers);
        reports.addAll(rest);
        BitSet equations = all(n);
        laws.forEach(step -> equations.clear(step.equation()));
        rest.forEach(step -> equations.clear(step.equation()));
        coreEquations = equations.stream().toArray();
        kinked = IntStream.concat(equations.stream(), drivers.stream().mapToInt(Step::equation))
                .anyMatch(model::hasKink);
        BitSet reaching = incidence.positions(drivers.stream().mapToInt(Step::equation));
        reaching.or(held);
        shocks = reaching.stream().filter(p -> p >= 3 * n).map(p -> p - 3 * n).toArray();
        axes = axes(held, reaching.get(0, n));
        BitSet carried = incidence.positions(IntStream.range(0, n));
        carried.or(held);
        lagged = carried.get(0, n).stream().toArray();
    }

    /** For a solver of the equilibrium conditions. */
    public static Structure of(EquilibriumModel model) {
        int n = model.variables().size();
        Incidence incidence = new Incidence(model);
        List<Step> reports = incidence.reports();
        BitSet equations = all(n);
        BitSet core = all(n);
        reports.forEach(step -> equations.clear(step.equation()));
        reports.forEach(step -> core.clear(step.variable()));
        List<Step> exogenous = incidence.exogenous(equations);
        BitSet moving = new BitSet();
        exogenous.stream().filter(step -> !incidence.isStatic(step)).forEach(step -> moving.set(step.variable()));
        // A mere function of today's drivers is quicker to evaluate as part of the core.
        List<Step> laws = incidence.needed(exogenous, moving);
        laws.forEach(step -> equations.clear(step.equation()));
        laws.forEach(step -> core.clear(step.variable()));
        return new Structure(model, incidence, laws, reports, core, incidence.positions(equations.stream()));
    }

    /** The names of the axes, as {@code bounds} takes them. */
    public List<String> axisNames() {
        return Arrays.stream(axes).mapToObj(this::name).toList();
    }

    /** Such as "2 states (k(-1), z)". */
    public String describeAxes() {
        return axes.length + (axes.length == 1 ? " state (" : " states (")
                + Arrays.stream(axes)
                        .mapToObj(position -> name(position) + (position < n ? "(-1)" : ""))
                        .collect(Collectors.joining(", "))
                + ")";
    }

    public int dimension() {
        return axes.length;
    }

    /** Whether an axis is a lag, and not a driver or a shock of today. */
    public boolean isLag(int axis) {
        return axes[axis] < n;
    }

    public int coreSize() {
        return core.length;
    }

    /** Whether the core has a kink, such as a constraint that binds only at times. */
    public boolean isKinked() {
        return kinked;
    }

    /** Whether a dynamic programme, and not the equations, determines the core. */
    boolean isProgramme() {
        return false;
    }

    /** The positions that shocks move directly: drivers with a lag or a shock, and shocks that are axes. */
    int[] sources() {
        return IntStream.concat(
                        drivers.stream()
                                .filter(step -> !incidence.isStatic(step))
                                .mapToInt(step -> n + step.variable()),
                        Arrays.stream(axes).filter(position -> position >= 3 * n))
                .toArray();
    }

    /** Whether a source depends on its own lag and on shocks alone. */
    boolean isAutonomous(int source) {
        return drivers.stream()
                .filter(step -> n + step.variable() == source)
                .allMatch(step -> incidence.variables(step).cardinality() == 1);
    }

    String name(int position) {
        return position < 3 * n
                ? model.variables().names().get(position % n)
                : model.shocks().get(position - 3 * n);
    }

    /** A driver is an axis if the core holds it, or if it helps to predict. A static one gives way to its arguments. */
    private int[] axes(BitSet held, BitSet predicting) {
        BitSet positions = (BitSet) held.clone();
        positions.clear(n, 3 * n);
        BitSet today = held.get(n, 2 * n);
        today.or(predicting);
        for (int k = drivers.size() - 1; k >= 0; k--) {
            Step step = drivers.get(k);
            if (today.get(step.variable()) && incidence.isStatic(step)) {
                today.or(incidence.variables(step));
            } else if (today.get(step.variable())) {
                positions.set(n + step.variable());
            }
        }
        return positions.stream().toArray();
    }

    private static BitSet all(int count) {
        BitSet all = new BitSet();
        all.set(0, count);
        return all;
    }
}
