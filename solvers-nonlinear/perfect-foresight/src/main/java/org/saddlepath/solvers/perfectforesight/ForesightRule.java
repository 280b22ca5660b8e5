package org.saddlepath.solvers.perfectforesight;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.Outcome;
import org.saddlepath.api.model.EquilibriumModel;
import org.saddlepath.api.model.SteadyState;
import org.saddlepath.api.model.Variables;
import org.saddlepath.numerics.firstorder.FirstOrder;
import org.saddlepath.numerics.internal.solving.Foresight;
import org.saddlepath.numerics.internal.solving.Homotopy;

/**
 * Paths under perfect foresight. As a decision rule it is the extended path of Fair and Taylor (1983): each period's
 * shocks are a surprise, and no others are expected. The state holds the levels of the lagged variables.
 *
 * @param linearRule the variables on the states, if the solver chooses the horizon. The path then ends on the stable
 *     manifold and not at one point, which is nearer the truth and is right under a unit root too.
 */
record ForesightRule(
        EquilibriumModel model,
        Pattern pattern,
        SteadyState steadyState,
        Matrix shockCovariance,
        Optional<Matrix> linearRule,
        Settings settings)
        implements Foresight {
    /** The periods first added after those reported. They double until that changes nothing. */
    private static final int FIRST_MARGIN = 50;

    private static final int LARGEST_MARGIN = 6400;
    private static final double UNCHANGED = 1e-8;

    @Override
    public Variables variables() {
        return model.variables();
    }

    @Override
    public List<String> shocks() {
        return model.shocks();
    }

    @Override
    public double[] state(double[] levels) {
        return Arrays.stream(pattern.states()).mapToDouble(i -> levels[i]).toArray();
    }

    @Override
    public void step(double[] state, double[] shocks, double[] next, double[] variables) {
        double[] initial = steadyState.values().clone();
        for (int j = 0; j < state.length; j++) {
            initial[pattern.states()[j]] = state[j];
        }
        path(initial, Matrix.wrap(1, shocks.length, shocks.clone()), new double[shocks.length])
                .orThrow()
                .copyRow(0, variables, 0);
        System.arraycopy(state(variables), 0, next, 0, next.length);
    }

    @Override
    public Outcome<Matrix> path(double[] initial, Matrix shocks, double[] lasting) {
        if (settings.horizon() > 0 && settings.horizon() < shocks.rows()) {
            throw new InputException(
                    settings.place(),
                    "The solver's 'horizon' is " + settings.horizon() + ", but the path has " + shocks.rows()
                            + " periods. Raise it, or leave it out.");
        }
        if (!pattern.hasLeads()) {
            Journey journey = new Journey(initial, shocks, lasting, steadyState.values());
            return reported(journey, recurse(journey, Ending.fixed(pattern, shocks.rows()), true));
        }
        Outcome<double[]> terminal =
                settings.terminalGiven() || Arrays.stream(lasting).allMatch(value -> value == 0)
                        ? Outcome.of(steadyState.values())
                        : NewSteadyState.find(model, steadyState, lasting);
        return terminal.flatMap(end -> {
            Journey journey = new Journey(initial, shocks, lasting, end);
            return reported(journey, settings.horizon() > 0 ? solve(journey, settings.horizon()) : lengthen(journey));
        });
    }

    private static Outcome<Matrix> reported(Journey journey, Outcome<double[][]> path) {
        return path.map(rows -> Matrix.of(journey.shocks().rows(), journey.initial().length, (t, i) -> rows[t][i]));
    }

    private record Journey(double[] initial, Matrix shocks, double[] lasting, double[] terminal) {
        /** With the initial deviations and the shocks scaled down. {@code gap} is the residual at the terminal values. */
        Stack.Given given(int periods, double share, double[] gap) {
            double[][] all = new double[periods][];
            Arrays.setAll(all, t -> t < shocks.rows() ? Homotopy.between(lasting, shocks.row(t), share) : lasting);
            return new Stack.Given(
                    Homotopy.between(terminal, initial, share),
                    all,
                    terminal,
                    Homotopy.between(gap, new double[gap.length], share));
        }

        Stack.Given whole(int periods) {
            return given(periods, 1, new double[initial.length]);
        }

        /** A path so far, and then the terminal values. */
        double[][] guess(double[][] known, int periods) {
            double[][] path = new double[periods][];
            Arrays.setAll(path, t -> t < known.length ? known[t] : terminal);
            return path;
        }
    }

    /** Without leads, or without lags, each period follows from its neighbour. */
    private Outcome<double[][]> recurse(Journey journey, Ending ending, boolean forwards) {
        requireMemory(ending.periods(), 2.0 * Double.BYTES * pattern.size());
        Sweep sweep = new Sweep(model, pattern, steadyState, settings, ending.horizon());
        double[][] path = journey.guess(new double[0][], ending.periods());
        if (sweep.solve(journey.whole(path.length), path, forwards)) {
            return Outcome.of(path);
        }
        Trouble trouble = sweep.trouble();
        return Outcome.rejected(
                FirstOrder.NOT_CONVERGED,
                () -> "No perfect-foresight path was found: the model has no " + (forwards ? "leads" : "lags")
                        + ", and period " + (trouble.period() + 1) + " could not be solved from the one "
                        + (forwards ? "before. " : "after. ") + describe(trouble, journey)
                        + " Check that equation, the shocks and the " + (forwards ? "initial" : "terminal")
                        + " values.");
    }

    private Outcome<double[][]> solve(Journey journey, int horizon) {
        Ending ending = ending(horizon);
        if (pattern.states().length == 0) {
            Outcome<double[][]> path = recurse(journey, ending, false);
            // All periods together may still have a solution, if one of them leaves a variable to an earlier one.
            Outcome<double[][]> together = path.isAccepted() ? path : stacked(journey, ending);
            return together.isAccepted() ? together : path;
        }
        return stacked(journey, ending);
    }

    /** Newton's method starts from the terminal values, then from sweeps through the periods, then follows a homotopy. */
    private Outcome<double[][]> stacked(Journey journey, Ending ending) {
        Stack stack = stack(ending);
        int periods = ending.periods();
        Stack.Given whole = journey.whole(periods);
        double[][] path = journey.guess(new double[0][], periods);
        if (stack.solve(whole, path)) {
            return Outcome.of(path);
        }
        Sweep sweep = new Sweep(model, pattern, steadyState, settings, ending.horizon());
        double[][] swept = path.clone();
        for (boolean forwards : new boolean[] {true, false}) {
            double[][] before = swept.clone();
            sweep.solve(whole, swept, forwards);
            if (!Arrays.deepEquals(before, swept) && stack.solve(whole, swept)) {
                return Outcome.of(swept);
            }
        }
        double[] gap = gap(journey);
        double reached = settings.homotopy()
                ? Homotopy.reach(share -> stack.solve(journey.given(periods, share, gap), path))
                : 0;
        // The message is about the problem as it was posed, seen from the nearest one that was solved.
        if (reached == 1 || stack.solve(whole, path)) {
            return Outcome.of(path);
        }
        Trouble trouble = stack.trouble();
        String progress = settings.homotopy()
                ? String.format(Locale.ROOT, ", beyond %.1f%% of the shocks and initial deviations", 100 * reached)
                : "";
        return Outcome.rejected(
                FirstOrder.NOT_CONVERGED,
                () -> "No perfect-foresight path of " + ending.horizon() + " periods was found" + progress + ". "
                        + describe(trouble, journey) + " Check the initial values, or try smaller shocks, another"
                        + " 'horizon' or more 'max_iterations'.");
    }

    /** The residuals at the terminal values, which need not be a steady state. */
    private double[] gap(Journey journey) {
        double[] point = new SteadyState(journey.terminal(), steadyState.parameters()).point(shocks().size());
        System.arraycopy(journey.lasting(), 0, point, 3 * pattern.size(), shocks().size());
        double[] gap = new double[pattern.size()];
        model.open().residuals(steadyState, point, gap);
        return gap;
    }

    private String describe(Trouble trouble, Journey journey) {
        List<String> zeros = Arrays.stream(pattern.states())
                .filter(i -> journey.initial()[i] == 0 && Math.abs(journey.terminal()[i]) > UNCHANGED)
                .mapToObj(variables().names()::get)
                .toList();
        return trouble.describe(model, steadyState)
                + (zeros.isEmpty() ? "" : " These states start at zero: " + String.join(", ", zeros) + ".");
    }

    private Outcome<double[][]> lengthen(Journey journey) {
        int reported = journey.shocks().rows();
        Outcome<double[][]> path = solve(journey, reported + FIRST_MARGIN);
        for (int margin = 2 * FIRST_MARGIN; path.isAccepted(); margin *= 2) {
            double[][] shorter = path.orThrow();
            int periods = reported + margin;
            double[][] longer = journey.guess(shorter, periods);
            boolean solved = stack(ending(periods)).solve(journey.whole(periods), longer);
            path = solved ? Outcome.of(longer) : solve(journey, periods);
            double change = path.isAccepted() ? change(shorter, path.orThrow(), reported) : 0;
            if (change <= UNCHANGED) {
                break;
            }
            if (margin >= LARGEST_MARGIN) {
                return Outcome.rejected(
                        FirstOrder.NOT_CONVERGED,
                        () -> String.format(
                                Locale.ROOT,
                                "The perfect-foresight path still changes by %.1e when the horizon grows to %d periods."
                                        + " It may never return to the steady state. To"
                                        + " impose the terminal values at one date all the same, set the solver's 'horizon'.",
                                change,
                                periods));
            }
        }
        return path;
    }

    private static double change(double[][] one, double[][] other, int periods) {
        double largest = 0;
        for (int t = 0; t < periods; t++) {
            for (int i = 0; i < one[t].length; i++) {
                largest = Math.max(largest, Math.abs(one[t][i] - other[t][i]) / (1 + Math.abs(other[t][i])));
            }
        }
        return largest;
    }

    private Ending ending(int horizon) {
        return linearRule
                .map(rule -> new Ending(horizon, horizon, rule))
                .orElseGet(() -> Ending.fixed(pattern, horizon));
    }

    private Stack stack(Ending ending) {
        // The factors are taken to hold an element for each state in each row, with room to grow.
        requireMemory(
                ending.horizon(),
                Double.BYTES * (7.0 * pattern.size() + pattern.sparsity().size())
                        + 18.0 * pattern.size() * pattern.states().length);
        return new Stack(model, pattern, steadyState, settings, ending);
    }

    private void requireMemory(int periods, double bytesPerPeriod) {
        double bytes = periods * bytesPerPeriod;
        if (bytes > 0.8 * Runtime.getRuntime().maxMemory()) {
            throw new InputException(
                    settings.place(),
                    String.format(
                            Locale.ROOT,
                            "A path of %d periods in %d variables needs about %.1f GB, which Java does not have. Ask for"
                                    + " fewer periods, or give Java more memory.",
                            periods,
                            pattern.size(),
                            bytes / (1 << 30)));
        }
    }
}
