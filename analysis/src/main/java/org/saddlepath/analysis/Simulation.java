package org.saddlepath.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.saddlepath.api.Description;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.Need;
import org.saddlepath.api.Option;
import org.saddlepath.api.OptionType;
import org.saddlepath.api.Options;
import org.saddlepath.api.Seed;
import org.saddlepath.api.model.EquilibriumModel;
import org.saddlepath.api.result.Chart;
import org.saddlepath.api.result.Result;
import org.saddlepath.api.result.Table;
import org.saddlepath.api.solve.Solution;
import org.saddlepath.api.task.Task;
import org.saddlepath.numerics.algebra.Dense;
import org.saddlepath.numerics.internal.parameters.NonlinearProcess;
import org.saddlepath.numerics.internal.solving.Foresight;

/** A path under given or random shocks, from any solver's rule. */
public final class Simulation extends Analysis {
    private static final Option<Map<String, List<Double>>> SHOCKS = Option.optional(
            "shocks",
            OptionType.mapOf(OptionType.listOf(OptionType.real())),
            "Shocks from period 1 in their own units, as {shock: [values]}; the rest are zero. Without it they are random, unless foreseen.");
    private static final Option<Map<String, Double>> PERMANENT = Option.optional(
            "permanent",
            OptionType.mapOf(OptionType.real()),
            "Under perfect foresight, the value that a shock keeps for ever after those in 'shocks'.");
    private static final Option<Boolean> SURPRISE = Option.of(
            "surprise",
            OptionType.flag(),
            false,
            "Under perfect foresight, let each shock come unforeseen, as it does for other solvers.");
    private static final Option<Integer> PERIODS = Option.optional(
            "periods",
            OptionType.integer(1, 10_000_000),
            "The length; by default that of the longest shock, or else 200.");
    private static final Option<Integer> BURN_IN = Option.of(
            "burn_in", OptionType.integer(0, 10_000_000), 0, "Periods of random shocks dropped at the start.");

    private static final Option<Integer> REPLICATIONS = Option.optional(
            "replications",
            OptionType.integer(1, 1_000_000),
            "The number of independent paths under random shocks, of which the first is shown.");

    private static final int USUAL_PERIODS = 200;
    private static final int MOST_PERIODS_DRAWN = 1000;

    @Override
    public Description<Task> describe() {
        return Description.of(Task.class, "simulate", "A path of the variables under given or random shocks")
                .withOptions(
                        SHOCKS,
                        PERIODS,
                        PERMANENT,
                        SURPRISE,
                        Request.INITIAL,
                        BURN_IN,
                        REPLICATIONS,
                        Request.VARIABLES,
                        Uncertainty.LEVEL,
                        Uncertainty.DRAWS)
                .withNeeds(Need.MODEL)
                .withEquations("y = g(s(-1), e) in each period, for the solver's rule g")
                .withLiterature("DeJong and Dave (2011), Structural Macroeconometrics, chapter 9");
    }

    @Override
    void check(Request request) {
        request.checkRule();
        Options options = request.options();
        if (options.isGiven(SHOCKS) && options.get(BURN_IN) > 0) {
            throw new InputException(
                    options.location(BURN_IN), "'burn_in' applies to random shocks. Remove it, or remove 'shocks'.");
        }
        if (options.isGiven(SHOCKS) && options.isGiven(REPLICATIONS)) {
            throw new InputException(
                    options.location(REPLICATIONS),
                    "'replications' applies to random shocks. Remove it, or remove 'shocks'.");
        }
        if (longest(options) > periods(options)) {
            throw new InputException(
                    options.location(PERIODS),
                    "'shocks' has values for " + longest(options) + " periods, but 'periods' is " + periods(options)
                            + ". Raise it, or leave it out.");
        }
        request.declared().ifPresent(names -> given(options, names.shocks()));
        boolean mayForesee = request.problem().model() instanceof EquilibriumModel
                && !request.problem().solver().isLocal()
                && !options.get(SURPRISE);
        if (!mayForesee) {
            refusePermanent(options);
        }
    }

    @Override
    Optional<NonlinearProcess.Purpose> purpose() {
        return Optional.of(NonlinearProcess.Purpose.PATHS);
    }

    @Override
    Result run(Request request) {
        Solution point =
                request.pathRules().solve(request.problem().parameters()).orThrow();
        Selection variables = request.variables(point.variables());
        int periods = periods(request.options());
        int replications = request.options().find(REPLICATIONS).orElse(1);
        request.requireRoom((long) periods * variables.size() * replications);
        request.warnOfIdleInitial(point);
        Bands bands = request.bands(
                request::pathRules, point, solution -> List.of(Figure.of(path(request, solution, variables, 0))));
        Banded paths = bands.get(0);
        String note =
                (isForeseen(request, point) ? "Levels. All shocks are known from period 1." : "Levels.") + bands.note();
        Result.Builder result = bands.result();
        paths.putColumns(result, List.of("paths"), variables.names());
        if (request.options().isGiven(REPLICATIONS)) {
            result.include(replicate(request, point, variables, replications));
        }
        Table table = Table.of("paths", "Simulated paths")
                .with("period", Display.labels(1, periods))
                .withNote(note);
        int drawn = Math.min(periods, MOST_PERIODS_DRAWN);
        Banded start = paths.map(all -> Dense.part(all, 0, 0, drawn, all.columns()));
        return result.table(Display.fittedPaths(paths.addTo(table, variables.names())))
                .chart(Display.chart(
                        "paths",
                        "Simulated paths",
                        note + (drawn < periods ? " The first " + drawn + " periods." : ""),
                        variables.names(),
                        Chart.Axis.of("period"),
                        i -> start.line("path", Display.counting(1, drawn), i)))
                .build();
    }

    /** Each variable's paths, and one table that stacks them. */
    private static Result replicate(Request request, Solution solution, Selection variables, int replications) {
        List<Matrix> paths = IntStream.range(0, replications)
                .mapToObj(replication -> path(request, solution, variables, replication))
                .toList();
        int periods = paths.get(0).rows();
        Result.Builder result = Result.builder();
        Table table = Table.of("replications", "Replications")
                .with("replication", rowLabels(replications * periods, row -> row / periods))
                .with("period", rowLabels(replications * periods, row -> row % periods));
        for (int i = 0; i < variables.size(); i++) {
            int variable = i;
            List<double[]> own =
                    paths.stream().map(path -> path.column(variable)).toList();
            result.put(List.of("replications", variables.names().get(i)), own);
            table = table.with(
                    variables.names().get(i),
                    own.stream().flatMapToDouble(Arrays::stream).toArray());
        }
        return result.table(table.asDetail()).build();
    }

    private static List<String> rowLabels(int rows, IntUnaryOperator index) {
        return IntStream.range(0, rows)
                .mapToObj(row -> String.valueOf(index.applyAsInt(row) + 1))
                .toList();
    }

    private static boolean isForeseen(Request request, Solution solution) {
        return solution instanceof Foresight && !request.options().get(SURPRISE);
    }

    private static Matrix path(Request request, Solution solution, Selection variables, int replication) {
        Options options = request.options();
        int periods = periods(options);
        double[] initial =
                request.initial(solution.variables(), solution.steadyState().values());
        IntFunction<double[]> given = given(options, solution.shocks());
        if (isForeseen(request, solution)) {
            if (options.get(BURN_IN) > 0 || options.isGiven(REPLICATIONS)) {
                Option<Integer> random = options.get(BURN_IN) > 0 ? BURN_IN : REPLICATIONS;
                throw new InputException(
                        options.location(random),
                        "'" + random.name() + "' applies to random shocks. Remove it, or set 'surprise'.");
            }
            Matrix shocks =
                    Matrix.of(IntStream.range(0, periods).mapToObj(given).toArray(double[][]::new));
            return Dense.columns(
                    ((Foresight) solution)
                            .path(initial, shocks, given.apply(periods))
                            .orThrow(),
                    variables.indices());
        }
        refusePermanent(options);
        Seed seed = request.context().seed();
        IntFunction<double[]> shocks = options.isGiven(SHOCKS)
                ? given
                : Paths.randomShocks(solution, replication == 0 ? seed : seed.derive("replication " + replication));
        return Paths.levels(solution, initial, shocks, options.get(BURN_IN), periods, variables);
    }

    private static void refusePermanent(Options options) {
        if (options.isGiven(PERMANENT)) {
            throw new InputException(
                    options.location(PERMANENT),
                    "'permanent' needs shocks that are foreseen. Use a perfect-foresight solver, without 'surprise'.");
        }
    }

    private static int longest(Options options) {
        return options.find(SHOCKS).orElse(Map.of()).values().stream()
                .mapToInt(List::size)
                .max()
                .orElse(0);
    }

    private static int periods(Options options) {
        return options.find(PERIODS).orElse(longest(options) > 0 ? longest(options) : USUAL_PERIODS);
    }

    private static IntFunction<double[]> given(Options options, List<String> shocks) {
        Map<String, List<Double>> paths = options.find(SHOCKS).orElse(Map.of());
        paths.keySet().forEach(name -> Selection.indexOf(name, "shock", shocks, options.location(SHOCKS)));
        Map<String, Double> lasting = options.find(PERMANENT).orElse(Map.of());
        lasting.keySet().forEach(name -> Selection.indexOf(name, "shock", shocks, options.location(PERMANENT)));
        return period -> shocks.stream()
                .mapToDouble(shock -> {
                    List<Double> path = paths.getOrDefault(shock, List.of());
                    return period < path.size() ? path.get(period) : lasting.getOrDefault(shock, 0.0);
                })
                .toArray();
    }
}
