package org.saddlepath.models.compiler;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.saddlepath.api.Outcome;
import org.saddlepath.api.model.SteadyState;
import org.saddlepath.models.compiler.Statics.Subsystem;

/** Finds the steady state of the declared variables, in levels, for one thread. */
final class SteadyStateFinder {
    private static final String REASON = "no steady state";

    /** Values that the user supplies may hold rounded constants; this much residual is let through. */
    private static final double SUPPLIED = 1e-5;

    private static final double SOLVED = 1e-9;
    private static final double RELATIVE = 1e-12;
    private static final int WORST_SHOWN = 5;
    private static final int LARGEST_SOLVED_WHOLE = 500;

    private final Statics statics;
    private final Tape.Registers registers;
    private final double[] residuals;

    SteadyStateFinder(Statics statics, Tape.Registers registers) {
        this.statics = statics;
        this.registers = registers;
        this.residuals = new double[statics.residualTape().size()];
    }

    Outcome<SteadyState> find(double[] parameters) {
        SteadyState start = statics.formulas().apply(parameters, registers);
        if (statics.formulas().variablesSet().length > 0) {
            return fromFormulas(start);
        }
        if (holds(start, 0, 0)) {
            return Outcome.of(start);
        }
        Optional<SteadyState> anchor = statics.anchor(this::searchAtCalibration);
        if (anchor.isPresent()) {
            if (Arrays.equals(parameters, statics.calibration())) {
                return Outcome.of(moved(anchor.get(), start.parameters()));
            }
            SteadyState near = moved(anchor.get(), start.parameters());
            if (searchByBlocks(near) || walk(anchor.get(), near)) {
                return Outcome.of(near);
            }
        }
        return search(start)
                ? Outcome.of(start)
                : rejected(
                        start,
                        "No steady state was found.",
                        "Check these equations, give initial values nearer"
                                + " to the steady state (initval), or state it in a steady_state_model block.");
    }

    /** Variables that the formulas leave out keep their initial values if those will do, and are solved for if not. */
    private Outcome<SteadyState> fromFormulas(SteadyState stated) {
        int[] set = statics.formulas().variablesSet();
        for (int variable : set) {
            double value = stated.values()[variable];
            if (!Double.isFinite(value)) {
                return Outcome.rejected(
                        REASON,
                        () -> "The steady state formulas give "
                                + statics.variableNames().get(variable) + " = " + value
                                + ". Look for a log, root or power of a"
                                + " negative number, or a division by zero, at these parameter values.");
            }
        }
        boolean complete = set.length == residuals.length;
        if (!statics.checksFormulas() || holds(stated, complete ? SUPPLIED : SOLVED, RELATIVE)) {
            return Outcome.of(stated);
        }
        SteadyState solved = moved(stated, stated.parameters());
        if (!complete && search(solved) && agree(stated.values(), solved.values(), set)) {
            return Outcome.of(solved);
        }
        return holds(stated, SUPPLIED, RELATIVE)
                ? Outcome.of(stated)
                : rejected(
                        stated,
                        "The steady state formulas do not solve the model.",
                        "Correct the formulas for the variables in these equations, or the equations.");
    }

    private static boolean agree(double[] stated, double[] solved, int[] variables) {
        return Arrays.stream(variables)
                .allMatch(i -> Math.abs(stated[i] - solved[i]) <= 1e-8 * (1 + Math.abs(stated[i])));
    }

    private Optional<SteadyState> searchAtCalibration() {
        SteadyState start = statics.formulas().apply(statics.calibration(), registers);
        // Solved whole, a linear model with a unit root gets the steady state nearest to its initial values.
        if (residuals.length <= LARGEST_SOLVED_WHOLE && statics.whole().isLinear()) {
            SteadyState nearest = moved(start, start.parameters());
            if (newton(statics.whole(), nearest).solve() && isSolved(nearest)) {
                return Optional.of(nearest);
            }
        }
        return search(start) ? Optional.of(start) : Optional.empty();
    }

    /** Moves {@code state} to a solution, or else to where the search by blocks stopped. */
    private boolean search(SteadyState state) {
        SteadyState start = moved(state, state.parameters());
        if (searchByBlocks(state)) {
            return true;
        }
        for (SteadyState from : new SteadyState[] {start, state}) {
            SteadyState trial = moved(from, from.parameters());
            if (newton(statics.whole(), trial).solve() && isSolved(trial)) {
                copy(trial, state);
                return true;
            }
        }
        // With a unit root and rounded constants there may be no exact solution, only the user's close one.
        if (holds(start, SUPPLIED, RELATIVE)) {
            copy(start, state);
            return true;
        }
        return false;
    }

    private boolean searchByBlocks(SteadyState state) {
        boolean solved = true;
        for (Subsystem block : statics.blocks()) {
            solved &= newton(block, state).solve();
        }
        return solved && isSolved(state);
    }

    /** Changes the parameters gradually from the anchor's to those of {@code goal}, which receives the solution. */
    private boolean walk(SteadyState anchor, SteadyState goal) {
        copy(anchor, goal);
        return Homotopy.follow(t -> {
            double[] between = new double[goal.parameters().length];
            Arrays.setAll(between, i -> (1 - t) * anchor.parameters()[i] + t * goal.parameters()[i]);
            SteadyState trial = moved(goal, between);
            boolean solved = newton(statics.whole(), trial).correct() && isSolved(trial);
            if (solved) {
                copy(trial, goal);
            }
            return solved;
        });
    }

    private Newton newton(Subsystem system, SteadyState state) {
        return new Newton(system, state.parameters(), state.values(), registers);
    }

    /**
     * A residual can be tiny merely because all its terms are, as when a variable has run off to infinity. So it must
     * also be small beside its terms, or beside the effect of a small change in the variables.
     */
    private boolean isSolved(SteadyState state) {
        if (!holds(state, SOLVED, RELATIVE)) {
            return false;
        }
        double[] scale = evaluate(statics.termSizes(), state);
        Subsystem whole = statics.whole();
        double[] slopes = evaluate(whole.jacobian(), state);
        for (int k = 0; k < slopes.length; k++) {
            scale[whole.rows()[k]] += Math.abs(slopes[k]) * (1 + Math.abs(state.values()[whole.columns()[k]]));
        }
        return IntStream.range(0, scale.length).noneMatch(i -> Math.abs(residuals[i]) > 1e-6 * scale[i]);
    }

    private double[] evaluate(Tape tape, SteadyState state) {
        double[] results = new double[tape.size()];
        tape.run(state.parameters(), state.values(), state.values(), registers, results);
        return results;
    }

    /** Whether each residual is within an absolute tolerance, or a relative one of the size of its terms. */
    private boolean holds(SteadyState state, double absolute, double relative) {
        statics.residualTape().run(state.parameters(), state.values(), state.values(), registers, residuals);
        double largest = 0;
        for (double residual : residuals) {
            largest = Math.max(largest, Math.abs(residual));
        }
        if (largest <= absolute || relative == 0 || !Double.isFinite(largest)) {
            return largest <= absolute;
        }
        double[] sizes = evaluate(statics.termSizes(), state);
        return IntStream.range(0, sizes.length).allMatch(i -> Math.abs(residuals[i]) <= absolute + relative * sizes[i]);
    }

    private Outcome<SteadyState> rejected(SteadyState state, String verdict, String remedy) {
        double[] left = evaluate(statics.residualTape(), state);
        return Outcome.rejected(REASON, () -> verdict + " The largest residuals are:\n" + worst(left) + "\n" + remedy);
    }

    private String worst(double[] left) {
        double largest = Arrays.stream(left)
                .map(Math::abs)
                .filter(Double::isFinite)
                .max()
                .orElse(0);
        return IntStream.range(0, left.length)
                .filter(i -> !(Math.abs(left[i]) < 1e-6 * largest) && left[i] != 0)
                .boxed()
                .sorted(Comparator.comparingDouble(
                        i -> Double.isNaN(left[i]) ? Double.NEGATIVE_INFINITY : -Math.abs(left[i])))
                .limit(WORST_SHOWN)
                .map(i -> String.format(
                        Locale.ROOT,
                        "  %11.4g  in %s",
                        left[i],
                        statics.equationNames().get(i)))
                .collect(Collectors.joining("\n"));
    }

    private static SteadyState moved(SteadyState state, double[] parameters) {
        return new SteadyState(state.values().clone(), parameters);
    }

    private static void copy(SteadyState from, SteadyState to) {
        System.arraycopy(from.values(), 0, to.values(), 0, to.values().length);
    }
}
