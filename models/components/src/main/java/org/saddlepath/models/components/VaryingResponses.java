package org.saddlepath.models.components;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.saddlepath.api.Context;
import org.saddlepath.api.Description;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.Method;
import org.saddlepath.api.Need;
import org.saddlepath.api.NoAnswerException;
import org.saddlepath.api.Option;
import org.saddlepath.api.OptionType;
import org.saddlepath.api.Options;
import org.saddlepath.api.Seed;
import org.saddlepath.api.estimate.Estimate;
import org.saddlepath.api.estimate.Problem;
import org.saddlepath.api.result.Chart;
import org.saddlepath.api.result.Result;
import org.saddlepath.api.result.Table;
import org.saddlepath.api.task.Task;
import org.saddlepath.numerics.algebra.Decompositions;
import org.saddlepath.numerics.internal.inference.Quantiles;

/** The responses of a VAR with drifting coefficients, were those to stay as they are at a date. */
public final class VaryingResponses implements Method<Task> {
    private static final Option<List<String>> DATES = Option.optional(
            "dates", OptionType.listOf(OptionType.text()), "The dates; by default the first, middle and last.");
    private static final Option<Integer> HORIZON =
            Option.of("horizon", OptionType.integer(1, 1000), 20, "The number of periods, the impact included.");
    private static final Option<Integer> DRAWS = Option.of(
            "draws", OptionType.integer(20, 100_000), 400, "Draws of the coefficients' paths, for the bands.");
    private static final Option<Double> LEVEL = Option.of(
            "level",
            OptionType.real("a probability between 0 and 1", level -> level > 0 && level < 1),
            0.9,
            "The coverage of the bands.");

    private static final long MOST_NUMBERS = 50_000_000;

    @Override
    public Description<Task> describe() {
        return Description.of(
                        Task.class, "tvp-irf", "Impulse responses of a VAR with drifting coefficients, at chosen dates")
                .withOptions(DATES, HORIZON, DRAWS, LEVEL)
                .withNeeds(Need.LIKELIHOOD)
                .withEquations("""
                        Ψ(0) is the Cholesky factor of Var e, and Ψ(h) = A₁ Ψ(h - 1) + … + Aₚ Ψ(h - p)
                        The A are a draw of that date's coefficients, given all data""");
    }

    @Override
    public Task create(Options options, Context context) {
        return new Run(options, context);
    }

    private record Run(Options options, Context context) implements Task {
        @Override
        public void check(Problem problem) {
            int series = model(problem).design.equations();
            if ((long) rows(problem).length * series * series * options.get(HORIZON) * options.get(DRAWS)
                    > MOST_NUMBERS) {
                throw new InputException(
                        options.location(),
                        "The draws would exhaust the memory. Ask for fewer dates, periods or draws.");
            }
        }

        @Override
        public Output run(Problem problem) {
            int[] rows = rows(problem);
            List<double[][][][]> draws =
                    context.executor().map(options.get(DRAWS), draw -> responses(problem, rows, draw));
            List<String> series = problem.model().observables();
            List<String> dates =
                    Arrays.stream(rows).mapToObj(problem.data().dates()::label).toList();
            double[] periods = IntStream.rangeClosed(1, options.get(HORIZON))
                    .asDoubleStream()
                    .toArray();
            double tail = (1 - options.get(LEVEL)) / 2;
            String note =
                    "Medians and bands over draws of the coefficients, after one standard deviation, Cholesky in the order of the series.";
            Result.Builder result = Result.builder();
            for (int shock = 0; shock < series.size(); shock++) {
                String title = "Responses to " + series.get(shock);
                Table table = Table.of(series.get(shock), title)
                        .with("period", periods)
                        .withNote(note);
                List<Chart.Panel> panels = new ArrayList<>();
                for (int i = 0; i < series.size(); i++) {
                    for (int d = 0; d < rows.length; d++) {
                        double[][] sorted = sorted(draws, d, shock, i);
                        double[] median = quantile(sorted, 0.5);
                        double[] lower = quantile(sorted, tail);
                        double[] upper = quantile(sorted, 1 - tail);
                        String label = series.get(i) + " " + dates.get(d);
                        result.put(List.of("responses", dates.get(d), series.get(shock), series.get(i)), median)
                                .put(
                                        List.of("lower", "responses", dates.get(d), series.get(shock), series.get(i)),
                                        lower)
                                .put(
                                        List.of("upper", "responses", dates.get(d), series.get(shock), series.get(i)),
                                        upper);
                        table = table.with(label, median)
                                .with(label + " lower", lower)
                                .with(label + " upper", upper);
                        panels.add(new Chart.Panel(
                                label,
                                Chart.Axis.of("period"),
                                Chart.Axis.of(""),
                                List.of(
                                        new Chart.Band("band", periods, lower, upper),
                                        new Chart.Curve("response", Chart.Mark.LINE, periods, median))));
                    }
                }
                result.table(table.asDetail()).chart(new Chart(series.get(shock), title, note, panels));
            }
            return Output.of(result.build());
        }

        /** By date, shock, period and series. Posterior draws of the variances are used in turn. */
        private double[][][][] responses(Problem problem, int[] rows, int draw) {
            VaryingModel model = model(problem);
            List<double[]> posterior = problem.estimate().map(Estimate::draws).orElse(List.of());
            double[] values = posterior.isEmpty()
                    ? problem.parameters()
                    : problem.estimate().orElseThrow().parameters(model, posterior.get((int)
                            ((long) draw * posterior.size() / options.get(DRAWS))));
            Seed seed = context.seed().derive("tvp-irf").derive(draw);
            Matrix paths = model.stateSpace(values)
                    .flatMap(space ->
                            problem.filter().open(problem.observations()).draw(space, seed))
                    .orThrow()
                    .variables();
            Matrix impact = Decompositions.semidefiniteCholesky(
                            model.errors(values).orThrow())
                    .orElseThrow(() -> new NoAnswerException("The errors' covariance is not positive semidefinite."));
            double[][][][] responses = new double[rows.length][impact.columns()][][];
            for (int d = 0; d < rows.length; d++) {
                double[] b = paths.row(rows[d]);
                Arrays.setAll(responses[d], shock -> path(model.design, b, impact.column(shock)));
            }
            return responses;
        }

        private double[][] path(Design design, double[] b, double[] impact) {
            int n = impact.length;
            double[][] path = new double[options.get(HORIZON)][n];
            path[0] = impact;
            for (int h = 1; h < path.length; h++) {
                for (int i = 0; i < n; i++) {
                    int first = i * design.names.size() + (design.constant ? 1 : 0);
                    for (int k = 0; k < n * Math.min(h, design.lags); k++) {
                        path[h][i] += b[first + k] * path[h - 1 - k / n][k % n];
                    }
                }
            }
            return path;
        }

        private double[][] sorted(List<double[][][][]> draws, int date, int shock, int series) {
            return IntStream.range(0, options.get(HORIZON))
                    .mapToObj(h -> draws.stream()
                            .mapToDouble(draw -> draw[date][shock][h][series])
                            .sorted()
                            .toArray())
                    .toArray(double[][]::new);
        }

        private int[] rows(Problem problem) {
            List<String> labels = problem.data().dates().labels();
            int first = model(problem).design.lags;
            List<String> dates = options.find(DATES)
                    .orElseGet(() -> List.of(
                            labels.get(first), labels.get((first + labels.size()) / 2), labels.get(labels.size() - 1)));
            for (String date : dates) {
                if (!labels.contains(date)) {
                    throw new InputException(
                            options.location(DATES),
                            "'" + date + "' is not a date of the sample, which runs from " + labels.get(0) + " to "
                                    + labels.get(labels.size() - 1) + ".");
                }
            }
            return dates.stream().mapToInt(labels::indexOf).distinct().toArray();
        }
    }

    private static double[] quantile(double[][] sorted, double probability) {
        return Arrays.stream(sorted)
                .mapToDouble(draws -> Quantiles.of(draws, probability))
                .toArray();
    }

    private static VaryingModel model(Problem problem) {
        if (problem.model() instanceof VaryingModel model && model.design.lags > 0) {
            return model;
        }
        throw new InputException("This task needs the model 'tvp-var', or 'tvp-regression' with 'lags'.");
    }
}
