package org.saddlepath.models.compiler;

import java.util.Arrays;
import java.util.Optional;
import org.saddlepath.api.Outcome;
import org.saddlepath.api.model.SteadyState;
import org.saddlepath.models.compiler.Residuals.Tolerance;
import org.saddlepath.models.compiler.Statics.Subsystem;

/** Finds the steady state of the declared variables, in levels, for one thread. */
final class SteadyStateFinder {
    private static final String REASON = "no steady state";

    private static final int LARGEST_SOLVED_WHOLE = 500;

    /** How far the search may move a value that a formula states. */
    private static final double AGREEMENT = 1e-8;

    private final Statics statics;
    private final Tape.Registers registers;
    private final int size;

    SteadyStateFinder(Statics statics, Tape.Registers registers) {
        this.statics = statics;
        this.registers = registers;
        this.size = statics.variableNames().size();
    }

    Outcome<SteadyState> find(double[] parameters) {
        SteadyState start = statics.formulas().apply(parameters, registers);
        if (statics.formulas().variablesSet().length > 0) {
            return fromFormulas(start);
        }
        if (statics.all().areZero(start.parameters(), start.values(), registers)) {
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
        SteadyState found = moved(start, start.parameters());
        return search(found) ? Outcome.of(found) : notFound(start);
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
        boolean complete = set.length == size;
        if (!statics.checksFormulas() || holds(stated, complete ? Tolerance.SUPPLIED : Tolerance.SOLVED)) {
            return Outcome.of(stated);
        }
        SteadyState solved = moved(stated, stated.parameters());
        if (!complete
                && search(solved)
                && Arrays.stream(set).allMatch(i -> agree(stated.values()[i], solved.values()[i]))) {
            return Outcome.of(solved);
        }
        if (holds(stated, Tolerance.SUPPLIED)) {
            return Outcome.of(stated);
        }
        Statics model = statics;
        return Outcome.rejected(REASON, () -> new SteadyStateDiagnosis(model, stated).ofFormulas());
    }

    private Outcome<SteadyState> notFound(SteadyState start) {
        Statics model = statics;
        return Outcome.rejected(REASON, () -> new SteadyStateDiagnosis(model, start).ofSearch());
    }

    static boolean agree(double stated, double solved) {
        return Math.abs(stated - solved) <= AGREEMENT * (1 + Math.abs(stated));
    }

    private Optional<SteadyState> searchAtCalibration() {
        SteadyState start = statics.formulas().apply(statics.calibration(), registers);
        // Solved whole, a linear model with a unit root gets the steady state nearest to its initial values.
        if (size <= LARGEST_SOLVED_WHOLE && statics.whole().isLinear()) {
            SteadyState nearest = moved(start, start.parameters());
            if (newton(statics.whole(), nearest).solve() && isSolved(nearest)) {
                return Optional.of(nearest);
            }
        }
        return search(start) ? Optional.of(start) : Optional.empty();
    }

    /** Moves {@code state} to a solution, or else to where the search by blocks stopped. */
    boolean search(SteadyState state) {
        SteadyState start = moved(state, state.parameters());
        if (searchByBlocks(state)) {
            return true;
        }
        for (SteadyState from : new SteadyState[] {start, state}) {
            SteadyState trial = moved(from, from.parameters());
            if (newton(statics.whole(), trial).solve() && isSolved(trial) && keepsSlopes(start, trial)) {
                copy(trial, state);
                return true;
            }
        }
        // With a unit root and rounded constants there may be no exact solution, only the user's close one.
        if (holds(start, Tolerance.SUPPLIED)) {
            copy(start, state);
            return true;
        }
        return false;
    }

    private boolean searchByBlocks(SteadyState state) {
        double[] start = state.values().clone();
        boolean solved = true;
        for (Subsystem block : statics.blocks()) {
            solved &= new DegenerateZeros(block, state.parameters(), start, registers).solve(state.values());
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
            boolean solved = newton(statics.whole(), trial).correct() && isSolved(trial) && keepsSlopes(anchor, trial);
            if (solved) {
                copy(trial, goal);
            }
            return solved;
        });
    }

    /** Whether no block has fallen to a zero at which a slope is not finite. */
    private boolean keepsSlopes(SteadyState start, SteadyState end) {
        return statics.blocks().stream()
                .map(block -> new DegenerateZeros(block, end.parameters(), start.values(), registers))
                .allMatch(zeros -> zeros.withoutSlope(end.values()).length == 0);
    }

    private Newton newton(Subsystem system, SteadyState state) {
        return new Newton(system, state.parameters(), state.values(), registers);
    }

    private boolean isSolved(SteadyState state) {
        return holds(state, Tolerance.SOLVED);
    }

    /** If they hold only with zeros in place of rounding error, the state receives those. */
    private boolean holds(SteadyState state, Tolerance tolerance) {
        double negligible = Residuals.negligible(state.values());
        return statics.all().settle(tolerance, state.parameters(), state.values(), registers, any -> negligible);
    }

    static SteadyState moved(SteadyState state, double[] parameters) {
        return new SteadyState(state.values().clone(), parameters);
    }

    private static void copy(SteadyState from, SteadyState to) {
        System.arraycopy(from.values(), 0, to.values(), 0, to.values().length);
    }
}
