package org.saddlepath.analysis;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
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
import org.saddlepath.api.model.EstimatedParameter;
import org.saddlepath.api.model.Variables;
import org.saddlepath.api.solve.LinearSolution;
import org.saddlepath.api.solve.Solution;
import org.saddlepath.api.solve.Solver;
import org.saddlepath.numerics.internal.filtering.Memory;
import org.saddlepath.numerics.internal.parameters.NonlinearProcess;
import org.saddlepath.numerics.internal.solving.Foresight;
import org.saddlepath.numerics.internal.solving.SteadyStateWarning;
import org.saddlepath.numerics.internal.taylor.TaylorRule;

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

    /** For a task that works on the decision rule, or on a state space written as one. */
    void checkRule() {
        requireRuleOrSpace();
        provisionalSpace().filter(space -> !isNonlinearRule(space)).ifPresent(this::timeInvariant);
        declared().map(Names::variables).ifPresent(this::checkNames);
    }

    /** For a task that works on the hidden variables of the state space. */
    void checkHidden() {
        requireRuleOrSpace();
        if (problem.model() instanceof EquilibriumModel model) {
            checkNames(model.variables());
        }
        provisionalSpace().map(StateSpace::variables).ifPresent(this::checkNames);
    }

    /** For a task that no stand-in of a {@link NonlinearProcess} can serve. */
    void checkFixedAndLinear() {
        if (problem.model() instanceof NonlinearProcess) {
            throw new InputException(
                    options.location(),
                    "This task needs a linear model with fixed coefficients, and this model is not one. Remove the task.");
        }
        checkRule();
    }

    void checkNames(Variables all) {
        variables(all);
        initial(all, new double[all.size()]);
    }

    private void requireRuleOrSpace() {
        if (!(problem.model() instanceof EquilibriumModel || problem.model() instanceof StateSpaceModel)) {
            throw new InputException(
                    options.location(), "This task needs a model given by equilibrium conditions or as a state space.");
        }
    }

    /** A state space has names only at parameters that it accepts; if it lacks those, they are checked when it runs. */
    Optional<Names> declared() {
        if (problem.model() instanceof EquilibriumModel model) {
            return Optional.of(new Names(model.variables(), model.shocks()));
        }
        return provisionalSpace()
                .flatMap(space -> isNonlinearRule(space)
                        ? Optional.of(new Names(space.variables(), space.shocks()))
                        : space.linear()
                                .map(linear -> StateSpaceRule.names(
                                        linear, problem.model().observables())));
    }

    /** The parameters, with the initial value for each that has none until it is estimated. */
    double[] provisionalParameters() {
        double[] parameters = problem.parameters();
        List<String> names = problem.model().parameterNames();
        for (EstimatedParameter estimated : problem.model().estimated()) {
            int at = names.indexOf(estimated.name());
            parameters[at] = Double.isNaN(parameters[at]) ? estimated.initial() : parameters[at];
        }
        return parameters;
    }

    /** Empty unless the model is a state space and accepts those parameters. */
    Optional<StateSpace> provisionalSpace() {
        return problem.model() instanceof StateSpaceModel model
                        && model.stateSpace(provisionalParameters()) instanceof Outcome.Accepted<StateSpace> space
                ? Optional.of(space.value())
                : Optional.empty();
    }

    private static boolean isNonlinearRule(StateSpace space) {
        return space instanceof ObservedSolution && space.linear().isEmpty();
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

    /** Warns of initial values that cannot matter, since a rule starts from its state alone. */
    void warnOfIdleInitial(Solution solution) {
        warnOfIdleInitial(solution.variables(), variable -> Paths.isState(solution, variable));
    }

    void warnOfIdleInitial(Variables all, IntPredicate isState) {
        List<String> idle = options.find(INITIAL).orElse(Map.of()).keySet().stream()
                .filter(name -> !isState.test(all.names().indexOf(name)))
                .toList();
        if (!idle.isEmpty()) {
            List<String> states = IntStream.range(0, all.size())
                    .filter(isState)
                    .mapToObj(all.names()::get)
                    .toList();
            context.monitor()
                    .warn("'initial' has no effect for " + String.join(", ", idle)
                            + ", since only the states carry over from period 0. "
                            + (states.isEmpty()
                                    ? "The model has none."
                                    : "They are " + String.join(", ", states) + "."));
        }
    }

    /** Parameters to decision rule, for one thread. */
    Solver.Workspace solutions() {
        return rules((space, rule) -> rule);
    }

    /** The same for paths in levels, which a state space without a steady state has too. */
    Solver.Workspace pathRules() {
        return rules(
                (space, rule) -> DriftingRule.of(space, rule, problem.model().observables()));
    }

    private Solver.Workspace rules(BiFunction<LinearStateSpace, LinearSolution, Solution> ofLinear) {
        if (!(problem.model() instanceof StateSpaceModel model)) {
            return problem.solutions();
        }
        int periods = Math.max(2, problem.hasData() ? problem.data().periods() : 0);
        return parameters -> model.stateSpace(parameters).map(space -> {
            if (isNonlinearRule(space)) {
                return ((ObservedSolution) space).solution();
            }
            LinearStateSpace linear = timeInvariant(space);
            return ofLinear.apply(linear, StateSpaceRule.of(linear, model.observables(), periods));
        });
    }

    /** The rule at the calibration or the point estimate. */
    Solution solution() {
        Solution solution = solutions().solve(problem.parameters()).orThrow();
        if (problem.model() instanceof EquilibriumModel model
                && (solution instanceof LinearSolution || solution instanceof TaylorRule)) {
            ZeroLevels.warn(model, MomentFormula.linearPart(solution), context.monitor());
        }
        if (problem.model() instanceof EquilibriumModel model && !(solution instanceof Foresight)) {
            SteadyStateWarning.give(model, problem.parameters(), context.monitor());
        }
        return solution;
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
                .orElseThrow(() -> new InputException(
                        options.location(),
                        "This task needs a linear state space, and this model is not one. Remove the task."));
    }

    LinearStateSpace timeInvariant(StateSpace space) {
        LinearStateSpace linear = linear(space);
        if (!linear.hasFixedMatrices()) {
            throw new InputException(
                    options.location(),
                    "This task needs a model whose matrices do not vary in time. Use 'smooth', or remove the task.");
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
