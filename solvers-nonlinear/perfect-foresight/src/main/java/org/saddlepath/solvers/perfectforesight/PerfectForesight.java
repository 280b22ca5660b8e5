package org.saddlepath.solvers.perfectforesight;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.saddlepath.api.Context;
import org.saddlepath.api.Description;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Method;
import org.saddlepath.api.Need;
import org.saddlepath.api.Option;
import org.saddlepath.api.OptionType;
import org.saddlepath.api.Options;
import org.saddlepath.api.Outcome;
import org.saddlepath.api.model.EquilibriumModel;
import org.saddlepath.api.model.SteadyState;
import org.saddlepath.api.solve.LinearSolution;
import org.saddlepath.api.solve.Solver;
import org.saddlepath.numerics.firstorder.FirstOrder;
import org.saddlepath.numerics.firstorder.Roots;
import org.saddlepath.numerics.internal.solving.LedLaws;
import org.saddlepath.numerics.internal.solving.SteadyStateWarning;

/** Solves the equations of all periods at once, without approximating them and without uncertainty. */
public final class PerfectForesight implements Method<Solver> {
    private enum Terminal {
        STEADY,
        GIVEN
    }

    /** The roots of a larger model would cost more than its path. */
    private static final int MOST_VARIABLES_FOR_ROOTS = 50;

    private static final Option<Integer> HORIZON = Option.optional(
            "horizon",
            OptionType.integer(1, 1_000_000),
            "The last period before the terminal values; by default so late that the results no longer change.");
    private static final Option<Terminal> TERMINAL = Option.of(
            "terminal",
            OptionType.oneOf(Terminal.class),
            "steady",
            "What follows the horizon: the steady state, or the values given in the model's initval or endval.");
    private static final Option<Double> TOLERANCE = Option.of(
            "tolerance",
            OptionType.real("a number between 0 and 0.001", tolerance -> tolerance > 0 && tolerance <= 1e-3),
            1e-11,
            "The largest residual, as a share of the terms of its equation.");
    private static final Option<Integer> MAX_ITERATIONS =
            Option.of("max_iterations", OptionType.integer(1, 10_000), 50, "The most Newton steps in one attempt.");
    private static final Option<Boolean> HOMOTOPY = Option.of(
            "homotopy", OptionType.flag(), true, "If Newton's method fails, scale the disturbance down and back up.");

    private static final Option<Solver> FIRST_ORDER = Option.of(
            "first_order",
            OptionType.method(Solver.class),
            "auto",
            "Without a horizon, the solver whose rule takes over where the path ends.");

    @Override
    public Description<Solver> describe() {
        return Description.of(
                        Solver.class,
                        "perfect-foresight",
                        "Exact nonlinear paths when shocks are foreseen, by stacked Newton steps with homotopy")
                .withOptions(HORIZON, TERMINAL, TOLERANCE, MAX_ITERATIONS, HOMOTOPY, FIRST_ORDER)
                .withNeeds(Need.EQUILIBRIUM_MODEL)
                .withEquations("""
                        f(xₜ₊₁, xₜ, xₜ₋₁, eₜ) = 0 for t = 1, ..., T, given x₀, a terminal condition and all the shocks
                        Newton's method solves all periods at once, on their block-tridiagonal Jacobian""")
                .withLiterature(
                        "Laffargue (1990), Annales d'Économie et de Statistique",
                        "Boucekkine (1995), Journal of Economic Dynamics and Control");
    }

    @Override
    public Solver create(Options options, Context context) {
        boolean given = options.get(TERMINAL) == Terminal.GIVEN;
        if (given && !options.isGiven(HORIZON)) {
            throw new InputException(options.location(TERMINAL), "Given terminal values need a 'horizon'.");
        }
        Settings settings = new Settings(
                options.find(HORIZON).orElse(0),
                given,
                options.get(TOLERANCE),
                options.get(MAX_ITERATIONS),
                options.get(HOMOTOPY),
                options.location(HORIZON),
                context.monitor());
        if (!options.get(FIRST_ORDER).isLinear()) {
            throw new InputException(options.location(FIRST_ORDER), "'first_order' must be a linear solver.");
        }
        return model -> {
            Pattern pattern = Pattern.of(model);
            Solver.Workspace rules = settings.horizon() > 0
                    ? withoutRule(model, pattern, settings)
                    : pattern.hasLeads()
                            ? unending(model, pattern, settings, options.get(FIRST_ORDER))
                            : backward(model, pattern, settings, options.get(FIRST_ORDER));
            return parameters -> {
                if (!given) {
                    SteadyStateWarning.give(model, model.parameterValues(), context.monitor());
                }
                return rules.solve(parameters);
            };
        };
    }

    /**
     * The roots of a linear model hold everywhere, so they must allow a bounded path. A nonlinear one may leave an
     * unstable steady state and settle elsewhere, as an epidemic does.
     */
    private static Solver.Workspace backward(
            EquilibriumModel model, Pattern pattern, Settings settings, Solver firstOrder) {
        Solver.Workspace paths = withoutRule(model, pattern, settings);
        if (model.sparsity(2).size() > 0 || IntStream.range(0, pattern.size()).anyMatch(model::hasKink)) {
            return paths;
        }
        Solver.Workspace linear = firstOrder.open(model);
        EquilibriumModel.Workspace equations = model.open();
        return parameters -> equations.steadyState(parameters).isAccepted()
                ? linear.solve(parameters).flatMap(rule -> paths.solve(parameters))
                : paths.solve(parameters);
    }

    private static Solver.Workspace withoutRule(EquilibriumModel model, Pattern pattern, Settings settings) {
        EquilibriumModel.Workspace equations = model.open();
        return parameters -> {
            Outcome<SteadyState> rest =
                    settings.terminalGiven() ? equations.initialValues(parameters) : equations.steadyState(parameters);
            if (!rest.isAccepted()
                    && !pattern.hasLeads()
                    && equations.initialValues(parameters) instanceof Outcome.Accepted<SteadyState> initial
                    && !usesSteadyState(model, initial.value())) {
                settings.monitor()
                        .warn("No steady state was found. A model without leads needs none for a path, so its initial"
                                + " values (initval) stand in wherever a task would start from the steady state.");
                rest = initial;
            }
            if (pattern.hasLeads() && rest instanceof Outcome.Accepted<SteadyState> accepted) {
                warnOfLedLaws(model, equations, accepted.value(), settings);
            }
            return rest.flatMap(steady -> model.shockCovariance(steady.parameters())
                    .map(covariance ->
                            new ForesightRule(model, pattern, steady, covariance, Optional.empty(), settings)));
        };
    }

    /**
     * A horizon gives a law that is dated a period ahead a path, but not the one that was meant. The law of a stock is
     * tied to the rest of the model, so it is blamed only if the roots show that something is left free.
     */
    private static void warnOfLedLaws(
            EquilibriumModel model, EquilibriumModel.Workspace equations, SteadyState rest, Settings settings) {
        double[] slopes = new double[model.sparsity(1).size()];
        equations.derivatives(1, rest, rest.point(model.shocks().size()), slopes);
        LedLaws laws = new LedLaws(model, slopes);
        List<String> suspects = model.variables().size() <= MOST_VARIABLES_FOR_ROOTS ? laws.coupled() : List.of();
        List<String> certain = laws.certain();
        boolean confirmed = certain.isEmpty()
                && !suspects.isEmpty()
                && FirstOrder.roots(model, rest.parameters()) instanceof Outcome.Accepted<Roots> roots
                && roots.value().unstable() < roots.value().forward();
        for (String law : confirmed ? suspects : certain) {
            settings.monitor().warn(law + " As it stands, the terminal values fix its path, and not the initial ones.");
        }
    }

    /** Whether a residual changes with the constants that {@code steady_state(x)} stands for. */
    private static boolean usesSteadyState(EquilibriumModel model, SteadyState initial) {
        int n = initial.values().length;
        double[] point = new double[3 * n + model.shocks().size()];
        Arrays.setAll(point, k -> 0.5 + 0.25 * StrictMath.sin(k + 1.0));
        double[] unknown = new double[n];
        Arrays.fill(unknown, Double.NaN);
        double[] with = new double[n];
        double[] without = new double[n];
        EquilibriumModel.Workspace equations = model.open();
        equations.residuals(new SteadyState(Arrays.copyOf(point, n), initial.parameters()), point, with);
        equations.residuals(new SteadyState(unknown, initial.parameters()), point, without);
        return !Arrays.equals(with, without);
    }

    /** A horizon makes the path unique by decree. Without one it would be one of many, or none, unless the roots are right. */
    private static Solver.Workspace unending(
            EquilibriumModel model, Pattern pattern, Settings settings, Solver firstOrder) {
        Solver.Workspace linear = firstOrder.open(model);
        return parameters -> linear.solve(parameters)
                .map(LinearSolution.class::cast)
                .map(rule -> new ForesightRule(
                        model,
                        pattern,
                        rule.steadyState(),
                        rule.shockCovariance(),
                        Optional.of(rule.onStates()),
                        settings));
    }
}
