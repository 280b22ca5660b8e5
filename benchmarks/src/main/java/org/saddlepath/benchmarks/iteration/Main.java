package org.saddlepath.benchmarks.iteration;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.saddlepath.api.Context;
import org.saddlepath.api.estimate.Problem;
import org.saddlepath.api.model.EquilibriumModel;
import org.saddlepath.api.model.Model;
import org.saddlepath.api.solve.Solution;
import org.saddlepath.api.solve.Solver;
import org.saddlepath.api.task.Task;
import org.saddlepath.plugins.host.Installation;

/** Times 'vfi' beside a plain loop, and 'egm' beside 'vfi' at equal Euler error. Everything runs on one thread. */
public final class Main {
    private static final Context CONTEXT =
            Context.of(Installation.load(List.of()).catalog());
    private static final double SECONDS_EACH = 2.5;
    private static final int MOST_POINTS = 50_000;

    private Main() {}

    public static void main(String[] unused) {
        againstThePlainLoop();
        EquilibriumModel growth =
                growth(Map.of("alpha", 0.33, "beta", 0.96, "delta", 0.1, "rho", 0.8), 0.01, "c^(1 - 2) / (1 - 2)", 3.5);
        atEqualError(growth, "discrete", -4);
        atEqualError(growth, "continuous", -6);
        atEqualError(growth, "continuous", -8);
    }

    private static void againstThePlainLoop() {
        EquilibriumModel model = growth(
                Map.of("alpha", PlainLoop.ALPHA, "beta", PlainLoop.BETA, "delta", 1, "rho", 0.95),
                0.005,
                "(1 - beta) * log(c)",
                0.2);
        double highest = PlainLoop.LOWEST + PlainLoop.STEP * (PlainLoop.POINTS - 1);
        Map<String, Object> chain =
                Map.of("values", PlainLoop.PRODUCTIVITY, "transition", Arrays.asList(PlainLoop.TRANSITION));
        Supplier<Solution> ours = solutions(
                model,
                Map.of(
                        "name",
                        "vfi",
                        "choice",
                        "discrete",
                        "points",
                        PlainLoop.POINTS,
                        "bounds",
                        Map.of("k", List.of(PlainLoop.LOWEST, highest)),
                        "chain",
                        Map.of("z", chain),
                        "tolerance",
                        PlainLoop.TOLERANCE));
        double difference = difference(ours.get(), new PlainLoop().solve());
        if (!(difference < 1.5 * PlainLoop.STEP)) {
            throw new IllegalStateException("The policies differ by " + difference + ", more than a grid step");
        }
        double plain = seconds(() -> new PlainLoop().solve());
        double general = seconds(ours);
        System.out.printf(
                Locale.ROOT,
                "vfi on 17,820 x 5 points: %.0f ms; plain loop: %.0f ms; ratio %.2f (target: at most 1.5)%n",
                1e3 * general,
                1e3 * plain,
                general / plain);
    }

    /** The largest gap between the two policies at the nodes. */
    private static double difference(Solution solution, double[][] policy) {
        int k = solution.variables().names().indexOf("k");
        double[] levels = solution.steadyState().values().clone();
        double largest = 0;
        for (int z = 0; z < policy.length; z++) {
            for (int i = 0; i < PlainLoop.POINTS; i++) {
                double[] last = solution.steadyState().values().clone();
                last[k] = PlainLoop.LOWEST + PlainLoop.STEP * i;
                double[] state = solution.state(last);
                solution.step(state, new double[] {Math.log(PlainLoop.PRODUCTIVITY[z])}, state.clone(), levels);
                largest = Math.max(largest, Math.abs(levels[k] - policy[z][i]));
            }
        }
        return largest;
    }

    private static void atEqualError(EquilibriumModel model, String choice, int error) {
        Timing vfi = cheapest(model, Map.of("name", "vfi", "choice", choice), error);
        Timing egm = cheapest(model, Map.of("name", "egm"), error);
        System.out.printf(
                Locale.ROOT,
                "Euler error 1e%d: %s vfi %.1f ms on %d points; egm %.2f ms on %d; ratio %.1f (target: at least 10)%n",
                error,
                choice,
                1e3 * vfi.seconds,
                vfi.points,
                1e3 * egm.seconds,
                egm.points,
                vfi.seconds / egm.seconds);
    }

    private record Timing(int points, double seconds) {}

    /** The coarsest grid, and then the loosest tolerance, at which the largest error on a path is small enough. */
    private static Timing cheapest(EquilibriumModel model, Map<String, Object> solver, int error) {
        Map<String, Object> choice = new LinkedHashMap<>(solver);
        choice.put("bounds", Map.of("k", List.of(2.65, 4.42)));
        for (int points = 4; points < MOST_POINTS; points += Math.max(1, points / 5)) {
            choice.put("points", Map.of("k", points));
            choice.put("tolerance", 1e-10);
            if (error(model, choice) <= error) {
                double tolerance = 1;
                do {
                    tolerance /= 10;
                    choice.put("tolerance", tolerance);
                } while (error(model, choice) > error);
                return new Timing(points, seconds(solutions(model, choice)));
            }
        }
        throw new IllegalStateException("No grid gives " + solver + " an error of 1e" + error);
    }

    private static double error(EquilibriumModel model, Map<String, Object> solver) {
        return CONTEXT.create(Task.class, Map.of("name", "accuracy", "periods", 500, "points", 1))
                .run(Problem.EMPTY.withModel(model).withSolver(CONTEXT.create(Solver.class, solver)))
                .result()
                .number("euler", "max_log10");
    }

    private static EquilibriumModel growth(Map<String, Number> parameters, double risk, String reward, double capital) {
        Map<String, Object> model = new LinkedHashMap<>(Map.of("name", "programme", "parameters", parameters));
        model.putAll(Map.of("shocks", Map.of("e", risk), "exogenous", Map.of("z", "z(-1)^rho * exp(e)")));
        model.putAll(Map.of("states", "k", "choices", "c", "reward", reward, "discount", "beta"));
        model.put("transition", Map.of("k", "z * k(-1)^alpha - c + (1 - delta) * k(-1)"));
        model.putAll(Map.of("monotone", true, "concave", true, "initial", Map.of("k", capital, "z", 1)));
        return (EquilibriumModel) CONTEXT.create(Model.class, model);
    }

    private static Supplier<Solution> solutions(EquilibriumModel model, Map<String, Object> solver) {
        Solver.Workspace workspace = CONTEXT.create(Solver.class, solver).open(model);
        return () -> workspace.solve(model.parameterValues()).orThrow();
    }

    /** The shortest of repeated runs, the first of which warm up the JIT compiler. */
    private static double seconds(Supplier<?> work) {
        double best = Double.POSITIVE_INFINITY;
        double total = 0;
        for (int run = 0; run < 4 || total < SECONDS_EACH; run++) {
            long start = System.nanoTime();
            Objects.requireNonNull(work.get());
            double seconds = 1e-9 * (double) (System.nanoTime() - start);
            best = Math.min(best, seconds);
            total += seconds;
        }
        return best;
    }
}
