package org.saddlepath.analysis;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import org.saddlepath.api.Context;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Option;
import org.saddlepath.api.OptionType;
import org.saddlepath.api.Options;
import org.saddlepath.api.Outcome;
import org.saddlepath.api.estimate.Problem;
import org.saddlepath.api.filter.LinearStateSpace;
import org.saddlepath.api.filter.ObservedSolution;
import org.saddlepath.api.filter.StateSpace;
import org.saddlepath.api.filter.StateSpaceModel;
import org.saddlepath.api.model.EquilibriumModel;
import org.saddlepath.api.model.Variables;
import org.saddlepath.api.solve.LinearSolution;
import org.saddlepath.api.solve.Solution;
import org.saddlepath.api.solve.Solver;
import org.saddlepath.numerics.filtering.Memory;
import org.saddlepath.numerics.parameters.NonlinearProcess;

/** One task's problem and options, and the readings of them that several tasks share. */
record Request(Problem problem, Options options, Context context) {
    static final Option<List<String>> VARIABLES = Option.optional(
            "variables", OptionType.listOf(OptionType.text()), "The variables to report; by default all declared.");

    static final Option<Map<String, Double>> INITIAL = Option.optional(
            "initial",
            OptionType.mapOf(OptionType.real()),
            "Levels in period 0, as {variable: value}; the others are at the steady state.");

    /** The most numbers that one task reports. */
    static final long MOST_NUMBERS = 20_000_000;

    /** What a model's decision rule will be called. */
    record Names(Variables variables, List<String> shocks) {}

    void checkVariables() {
        if (!(problem.model() instanceof EquilibriumModel || problem.model() instanceof StateSpaceModel)) {
            throw new InputException(
                    options.location(), "This task needs a model given by equilibrium conditions or as a state space.");
        }
        declared().map(Names::variables).ifPresent(all -> {
            variables(all);
            initial(all, new double[all.size()]);
        });
    }

    /** For a task that no stand-in of a {@link NonlinearProcess} can serve. */
    void checkFixedAndLinear() {
        if (problem.model() instanceof NonlinearProcess) {
            throw new InputException(
                    options.location(),
                    "This task needs a linear model with fixed coefficients, and this model is not one. Remove the task.");
        }
        checkVariables();
    }

    /** A state space has names only at parameters that it accepts; if it lacks those, they are checked when it runs. */
    Optional<Names> declared() {
        if (problem.model() instanceof EquilibriumModel model) {
            return Optional.of(new Names(model.variables(), model.shocks()));
        }
        if (problem.model() instanceof StateSpaceModel model
                && model.stateSpace(problem.parameters()) instanceof Outcome.Accepted<StateSpace> space) {
            return space.value().linear().map(linear -> StateSpaceRule.names(linear, model.observables()));
        }
        return Optional.empty();
    }

    Selection variables(Variables all) {
        return Selection.of(options, VARIABLES, "variable", all.names(), all.declared());
    }

    /** The levels of period 0. */
    double[] initial(Variables all, double[] steady) {
        double[] levels = steady.clone();
        options.find(INITIAL)
                .orElse(Map.of())
                .forEach((name, level) ->
                        levels[Selection.indexOf(name, "variable", all.names(), options.location(INITIAL))] = level);
        return levels;
    }

    /** Parameters to decision rule, for one thread. */
    Solver.Workspace solutions() {
        return rules(StateSpaceRule::of);
    }

    /** The same for paths in levels, which a state space without a steady state has too. */
    Solver.Workspace pathRules() {
        return rules(DriftingRule::of);
    }

    private Solver.Workspace rules(BiFunction<LinearStateSpace, List<String>, Solution> ofLinear) {
        if (problem.model() instanceof StateSpaceModel model) {
            return parameters -> model.stateSpace(parameters)
                    .map(space -> space instanceof ObservedSolution observed
                                    && space.linear().isEmpty()
                            ? observed.solution()
                            : ofLinear.apply(timeInvariant(space), model.observables()));
        }
        return problem.solutions();
    }

    /** The rule at the calibration or the point estimate. */
    Solution solution() {
        return solutions().solve(problem.parameters()).orThrow();
    }

    /** Figures that depend on the decision rule alone, with their bands. {@code point} is {@link #solution}. */
    Bands bands(Solution point, Function<Solution, List<Figure>> statistic) {
        return bands(this::solutions, point, statistic);
    }

    Bands bands(Supplier<Solver.Workspace> rules, Solution point, Function<Solution, List<Figure>> statistic) {
        return Uncertainty.around(this, statistic.apply(point), () -> {
            Solver.Workspace solutions = rules.get();
            return parameters -> solutions.solve(parameters).map(statistic);
        });
    }

    LinearSolution linear(Solution solution) {
        if (solution instanceof LinearSolution rule) {
            return rule;
        }
        throw new InputException(options.location(), "This task needs a linear solution. Choose a first-order solver.");
    }

    LinearStateSpace linear(StateSpace space) {
        return space.linear()
                .orElseThrow(() -> new InputException(options.location(), "This task needs a linear state space."));
    }

    LinearStateSpace timeInvariant(StateSpace space) {
        LinearStateSpace linear = linear(space);
        if (!linear.hasFixedMatrices()) {
            throw new InputException(options.location(), "This task needs a model whose matrices do not vary in time.");
        }
        return linear;
    }

    /** Refuses a result that could exhaust the memory. */
    void requireRoom(long numbers) {
        if (numbers > MOST_NUMBERS) {
            throw new InputException(
                    options.location(),
                    "This task would hold " + numbers + " numbers, and the limit is " + MOST_NUMBERS
                            + ". Name fewer 'variables', or ask for fewer periods or replications.");
        }
        // The numbers are copied into a table and into the results.
        Memory.require(
                3.0 * numbers,
                "This task's results",
                "Name fewer 'variables', or ask for fewer periods or replications.");
    }
}
