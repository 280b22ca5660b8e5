package org.saddlepath.models.compiler;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.saddlepath.api.model.SteadyState;
import org.saddlepath.models.compiler.Residuals.Tolerance;
import org.saddlepath.models.compiler.Statics.Subsystem;

/**
 * Says why there is no steady state. It solves the blocks afresh, only when asked, and stops at the first that fails,
 * since the later ones merely inherit the fault.
 */
final class SteadyStateDiagnosis {
    private static final int MOST_SHOWN = 6;

    /** An equation is not listed if it misses by less than this share of the worst one's miss. */
    private static final double MINOR = 1e-3;

    /** A variable that has grown or shrunk by this factor is on its way to infinity or zero. */
    private static final double RUNAWAY = 1e6;

    /** The values that are tried in place of a zero. */
    private static final double[] POSITIVE = {1, 0.5};

    private static final int MOST_ZEROS_TRIED = 20;
    private static final int NONE = -1;
    private static final String DETREND =
            "Write the model in growth rates or divide out the trend, or choose parameters under which nothing drifts.";

    private final Statics statics;
    private final SteadyState start;
    private final Tape.Registers registers = new Tape.Registers();
    private final int size;

    /**
     * How far the search by blocks came.
     *
     * @param solved how many blocks, from the first
     * @param failed the equations of the next block, or else those in no block that do not hold; empty after a success
     */
    private record Attempt(double[] values, int solved, int[] failed) {}

    SteadyStateDiagnosis(Statics statics, SteadyState start) {
        this.statics = statics;
        this.start = start;
        size = start.values().length;
    }

    String ofFormulas() {
        int[] missed = missed(Tolerance.SUPPLIED, start.values());
        int[] set = statics.formulas().variablesSet();
        int[] stated = Arrays.stream(missed)
                .filter(i -> Arrays.stream(statics.all().variables(i)).allMatch(j -> Arrays.binarySearch(set, j) >= 0))
                .toArray();
        SteadyState solved = SteadyStateFinder.moved(start, start.parameters());
        if (stated.length > 0) {
            return "The steady state formulas do not solve the model. These equations miss:\n"
                    + misses(stated, start.values())
                    + "\nCorrect the formulas for the variables in these equations, or the equations.";
        }
        if (!new SteadyStateFinder(statics, registers).search(solved)) {
            return ofSearch();
        }
        return "The steady state formulas do not solve the model. The equations give other values: "
                + listed(
                        Arrays.stream(set)
                                .filter(j -> !SteadyStateFinder.agree(start.values()[j], solved.values()[j]))
                                .toArray(),
                        j -> value(j, solved.values()) + " (not " + number(start.values()[j]) + ")")
                + ". Correct the formulas for these variables, or the equations.";
    }

    String ofSearch() {
        Attempt attempt = attempt(start.values(), NONE);
        return "No steady state was found. "
                + forcedZero(attempt)
                        .or(() -> undefined(attempt))
                        .or(() -> degenerate(attempt))
                        .or(() -> conflict(attempt))
                        .orElseGet(() -> stalled(attempt));
    }

    /** The block of the variable {@code held} is passed over, so that it keeps its value. */
    private Attempt attempt(double[] from, int held) {
        double[] values = from.clone();
        List<Subsystem> blocks = statics.blocks();
        List<Integer> waived = new ArrayList<>();
        for (int b = 0; b < blocks.size(); b++) {
            Subsystem block = blocks.get(b);
            if (Arrays.binarySearch(block.variables(), held) >= 0) {
                Arrays.stream(block.equations()).forEach(waived::add);
            } else if (!new DegenerateZeros(block, start.parameters(), from, registers).solve(values)) {
                return new Attempt(values, b, block.equations());
            }
        }
        int[] failed = Arrays.stream(missed(Tolerance.SOLVED, values))
                .filter(i -> !waived.contains(i))
                .toArray();
        return new Attempt(values, blocks.size(), failed);
    }

    /** The first variable that rests at zero, wipes out a slope or a value there, and if positive lets all else solve. */
    private Optional<String> forcedZero(Attempt attempt) {
        List<Subsystem> solved = statics.blocks().subList(0, attempt.solved());
        IntStream inNoBlock = IntStream.range(0, size)
                .filter(j ->
                        statics.blocks().stream().allMatch(block -> Arrays.binarySearch(block.variables(), j) < 0));
        return IntStream.concat(inNoBlock, solved.stream().flatMapToInt(block -> Arrays.stream(block.variables())))
                .filter(j -> attempt.values()[j] == 0 && wipesOut(j))
                .limit(MOST_ZEROS_TRIED)
                .filter(j -> curesAll(j, attempt))
                .mapToObj(j -> zero(j, solved))
                .findFirst();
    }

    private boolean wipesOut(int variable) {
        double[] values = irregular();
        double[] usual = slopes(values);
        values[variable] = 0;
        double[] atZero = slopes(values);
        Subsystem whole = statics.whole();
        return IntStream.range(0, usual.length).anyMatch(k -> isSlope(usual[k]) && !isSlope(atZero[k]))
                || IntStream.range(0, usual.length)
                        .filter(k -> whole.columns()[k] == variable)
                        .anyMatch(k -> isProportional(whole.rows()[k], variable));
    }

    /** Values at which no slope or residual vanishes by chance. */
    private double[] irregular() {
        double[] values = new double[size];
        Arrays.setAll(values, j -> 0.5 + 0.25 * StrictMath.sin(j + 1.0));
        return values;
    }

    /** Whether the equation multiplies the variable's past by other variables, as P = P(-1) Pi does. */
    private boolean compounds(int equation, int variable) {
        double[] values = irregular();
        values[variable] = 0;
        return isMoving(variable, equation)
                && statics.all().variables(equation).length > 1
                && residuals(values)[equation] == 0;
    }

    /** Whether the equation passes a zero on to one other variable, as y = 2 a does. */
    private boolean isProportional(int equation, int variable) {
        int[] variables = statics.all().variables(equation);
        return variables.length == 2
                && Arrays.stream(variables).anyMatch(j -> j == variable)
                && residuals(new double[size])[equation] == 0;
    }

    private static boolean isSlope(double slope) {
        return slope != 0 && Double.isFinite(slope);
    }

    private boolean curesAll(int variable, Attempt attempt) {
        int[] together = statics.blocks().stream()
                .map(Subsystem::variables)
                .filter(variables -> Arrays.binarySearch(variables, variable) >= 0)
                .findFirst()
                .orElse(new int[] {variable});
        for (double level : POSITIVE) {
            double[] values = start.values().clone();
            for (int j : together) {
                values[j] = attempt.values()[j] != 0 ? attempt.values()[j] : values[j] != 0 ? values[j] : level;
            }
            if (attempt(values, variable).failed().length == 0) {
                return true;
            }
        }
        return false;
    }

    private String zero(int variable, List<Subsystem> solved) {
        String name = statics.variableNames().get(variable);
        String effect = ", and then the other equations have no solution. ";
        return solved.stream()
                .filter(block -> Arrays.binarySearch(block.variables(), variable) >= 0)
                .findFirst()
                .map(block -> Arrays.stream(block.equations())
                        .filter(i -> Arrays.stream(statics.all().variables(i)).anyMatch(j -> j == variable))
                        .toArray())
                .map(own -> own.length == 1 && compounds(own[0], variable)
                        ? "By " + equations(own) + ", '" + name + "' drifts for ever: it is multiplied in each period"
                                + " by a factor that does not rest at 1. So it can rest only at zero" + effect + DETREND
                        : "At rest, " + equations(own) + (own.length == 1 ? " forces '" : " force '") + name
                                + "' to zero" + effect + "Either '" + name + "' has a trend, which must be divided out"
                                + " of the model, or it should return to a level other than zero. In that case write"
                                + " its law in logs, as in log(" + name + ") = rho*log(" + name + "(-1)) + e, or give"
                                + " it a constant; if it is a log already, use exp(" + name + ") elsewhere.")
                .orElse("No equation fixes the level of '" + name + "', so it keeps its initial value of zero" + effect
                        + "Give it another in initval.");
    }

    private Optional<String> undefined(Attempt attempt) {
        double[] residuals = residuals(attempt.values());
        return Arrays.stream(attempt.failed())
                .filter(i -> !Double.isFinite(residuals[i]))
                .mapToObj(i -> "The residual of " + statics.equationNames().get(i) + " is not a finite number at "
                        + listed(statics.all().variables(i), j -> value(j, attempt.values()) + source(j, attempt))
                        + ". Look for a log, root or power of a number that is not positive, or a division by zero."
                        + " Correct the equations, the parameters or the initial values (initval).")
                .findFirst();
    }

    /** Where an earlier block has set a variable, its equations. */
    private String source(int variable, Attempt attempt) {
        return statics.blocks().subList(0, attempt.solved()).stream()
                .filter(block -> block.equations().length == 1 && block.variables()[0] == variable)
                .map(block -> " from " + equations(block.equations()))
                .findFirst()
                .orElse("");
    }

    private Optional<String> degenerate(Attempt attempt) {
        return statics.blocks().stream()
                .skip(attempt.solved())
                .limit(1)
                .map(block -> new DegenerateZeros(block, start.parameters(), start.values(), registers)
                        .withoutSlope(attempt.values()))
                .filter(zeros -> zeros.length > 0)
                .map(zeros -> "The search fell to " + listed(zeros, j -> value(j, attempt.values()))
                        + ", where a slope of " + equations(attempt.failed()) + " is not finite, and found no solution"
                        + " away from zero. Check the parameters, or give initial values nearer to the steady state"
                        + " (initval). If zero is meant, state it in initval or steady_state_model.")
                .findFirst();
    }

    private Optional<String> conflict(Attempt attempt) {
        boolean[] counts = new boolean[size];
        statics.blocks().subList(0, attempt.solved()).stream()
                .flatMapToInt(block -> Arrays.stream(block.equations()))
                .forEach(i -> counts[i] = true);
        double[] all = residuals(attempt.values());
        double[] residuals = new double[size];
        for (int i : attempt.failed()) {
            counts[i] = true;
            residuals[i] = all[i];
        }
        NullSpaces spaces =
                new NullSpaces(statics.whole(), new SteadyState(attempt.values(), start.parameters()), i -> counts[i]);
        int[] conflicting = spaces.conflicting(residuals);
        // Output cancels out of an Euler equation too, but another equation fixes its level.
        double[] free = spaces.freeDirection();
        IntPredicate inNoEquation =
                j -> Arrays.stream(statics.whole().columns()).noneMatch(column -> column == j);
        Optional<String> drift = drift(conflicting, spaces, inNoEquation)
                .or(() -> drift(conflicting, spaces, j -> free[j] != 0))
                .or(() -> drift(conflicting, spaces, any -> true));
        if (drift.isPresent()) {
            return drift;
        }
        boolean proved = attempt.solved() == statics.blocks().size()
                || statics.blocks().get(attempt.solved()).isLinear();
        return conflicting.length > 0 && proved
                ? Optional.of("At rest, " + equations(conflicting)
                        + (conflicting.length == 1 ? " cannot hold" : " contradict each other")
                        + ". Look for a unit root with a drift, a wrong constant, or a condition that is stated twice.")
                : Optional.empty();
    }

    /** Names the first of the conflicting equations out of which the level of a suspect cancels. */
    private Optional<String> drift(int[] conflicting, NullSpaces spaces, IntPredicate isSuspect) {
        for (int i : conflicting) {
            int[] drifting = Arrays.stream(statics.moving(i))
                    .filter(j -> !spaces.hasSlope(i, j) && isSuspect.test(j))
                    .toArray();
            if (drifting.length > 0) {
                int[] others =
                        Arrays.stream(conflicting).filter(other -> other != i).toArray();
                return Optional.of("By " + statics.equationNames().get(i) + ", "
                        + listed(drifting, j -> "'" + statics.variableNames().get(j) + "'")
                        + " drifts for ever: its level cancels out at rest, and what is left is not zero"
                        + (others.length == 0 ? "" : ", given " + equations(others))
                        + ". " + DETREND);
            }
        }
        return Optional.empty();
    }

    private String stalled(Attempt attempt) {
        double[] values = attempt.values();
        int[] missed = Arrays.stream(missed(Tolerance.SOLVED, values))
                .filter(i -> Arrays.binarySearch(attempt.failed(), i) >= 0)
                .toArray();
        int[] unknowns = attempt.solved() < statics.blocks().size()
                ? statics.blocks().get(attempt.solved()).variables()
                : new int[0];
        int[] running = Arrays.stream(unknowns)
                .filter(j -> {
                    double growth = Math.abs(values[j] / (start.values()[j] == 0 ? 1 : start.values()[j]));
                    return growth > RUNAWAY || (growth < 1 / RUNAWAY && start.values()[j] != 0);
                })
                .toArray();
        if (running.length == 1 && unknowns.length == 1 && isMoving(running[0], attempt.failed()[0])) {
            return "By " + equations(attempt.failed()) + ", '"
                    + statics.variableNames().get(running[0]) + "' grows or shrinks for ever: the search ran off to "
                    + value(running[0], values) + ". " + DETREND;
        }
        String stop = running.length > 0
                ? "The search ran off to " + listed(running, j -> value(j, values))
                : unknowns.length > 0
                        ? "The search stopped at " + listed(unknowns, j -> value(j, values))
                        : "It stopped";
        return stop + ", where these equations miss:\n" + misses(missed.length > 0 ? missed : attempt.failed(), values)
                + "\nCheck them and their parameters, give initial values nearer to the steady state (initval), or"
                + " state it in a steady_state_model block.";
    }

    private boolean isMoving(int variable, int equation) {
        return Arrays.stream(statics.moving(equation)).anyMatch(j -> j == variable);
    }

    /** A line for each equation, the one that misses by the largest share of its terms first. */
    private String misses(int[] equations, double[] values) {
        double[] residuals = residuals(values);
        double[] shares = new double[size];
        Arrays.setAll(shares, i -> residuals[i] == 0 ? 0 : Math.abs(residuals[i]) / residuals[size + i]);
        double worst = Arrays.stream(equations)
                .mapToDouble(i -> shares[i])
                .filter(Double::isFinite)
                .max()
                .orElse(0);
        return Arrays.stream(equations)
                .filter(i -> !(shares[i] < MINOR * worst))
                .boxed()
                .sorted(Comparator.comparingDouble((Integer i) -> shares[i]).reversed())
                .limit(MOST_SHOWN)
                .map(i -> "  " + statics.equationNames().get(i) + ": "
                        + (Double.isFinite(residuals[i])
                                ? String.format(
                                        Locale.ROOT, "by %.4g, or %.3g%% of its terms", residuals[i], 100 * shares[i])
                                : "not a finite number"))
                .collect(Collectors.joining("\n"));
    }

    private int[] missed(Tolerance tolerance, double[] values) {
        return statics.all().atFault(tolerance, start.parameters(), values, registers);
    }

    private double[] residuals(double[] values) {
        return statics.all().at(start.parameters(), values, registers);
    }

    private double[] slopes(double[] values) {
        Tape jacobian = statics.whole().jacobian();
        double[] slopes = new double[jacobian.size()];
        jacobian.run(start.parameters(), values, values, registers, slopes);
        return slopes;
    }

    private String equations(int[] equations) {
        return listed(equations, statics.equationNames()::get);
    }

    private String value(int variable, double[] values) {
        return statics.variableNames().get(variable) + " = " + number(values[variable]);
    }

    private static String number(double value) {
        return value == 0 ? "0" : String.format(Locale.ROOT, "%.6g", value);
    }

    private static String listed(int[] items, IntFunction<String> text) {
        return Arrays.stream(items).limit(MOST_SHOWN).mapToObj(text).collect(Collectors.joining(", "))
                + (items.length > MOST_SHOWN ? " and " + (items.length - MOST_SHOWN) + " more" : "");
    }
}
