package org.saddlepath.estimators.tasks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.saddlepath.api.Context;
import org.saddlepath.api.Outcome;
import org.saddlepath.api.estimate.Problem;
import org.saddlepath.api.filter.Likelihood;
import org.saddlepath.api.result.Chart;
import org.saddlepath.api.result.Table;

/**
 * The log-likelihood on a grid of one parameter.
 *
 * @param priorChanges at each point, the parameter's log prior less that at its current value; NaN without a prior
 */
record Slice(String name, double current, double[] grid, List<Point> points, double[] priorChanges) {
    private static final int MOST_CURVES = 5;

    /** The totals by replication, which are NaN where the model rejects the point. */
    record Point(double[] totals, Optional<String> objection) {}

    static Slice of(Problem problem, String name, double[] grid, int replications, Context context) {
        int position = problem.model().parameterNames().indexOf(name);
        double current = problem.parameters()[position];
        List<Point> points = context.executor().map(grid.length, i -> {
            double[] parameters = problem.parameters();
            parameters[position] = grid[i];
            Problem.LikelihoodFunction likelihood = problem.likelihood();
            double[] totals = new double[replications];
            for (int run = 0; run < replications; run++) {
                Outcome<Likelihood> outcome = likelihood.at(parameters, Replications.seed(context, run));
                if (outcome instanceof Outcome.Rejected<Likelihood> rejected) {
                    Arrays.fill(totals, Double.NaN);
                    return new Point(totals, Optional.of(rejected.reason()));
                }
                totals[run] = outcome.orThrow().total();
            }
            return new Point(totals, Optional.empty());
        });
        double[] priorChanges = new double[grid.length];
        Arrays.fill(priorChanges, Double.NaN);
        problem.model().estimated().stream()
                .filter(parameter -> parameter.name().equals(name))
                .forEach(parameter -> parameter
                        .prior()
                        .ifPresent(prior -> Arrays.setAll(
                                priorChanges,
                                i -> grid[i] < parameter.lower() || grid[i] > parameter.upper()
                                        ? Double.NaN
                                        : prior.logDensity(grid[i]) - prior.logDensity(current))));
        return new Slice(name, current, grid, points, priorChanges);
    }

    static Table table(List<Slice> slices) {
        return Table.of("slices", "Likelihood slices")
                .with(
                        "parameter",
                        slices.stream()
                                .flatMap(slice -> Collections.nCopies(slice.grid.length, slice.name).stream())
                                .toList())
                .with("value", stacked(slices, Slice::grid))
                .with("loglik", stacked(slices, Slice::means))
                .with("nse", stacked(slices, Slice::errors))
                .with("prior_change", stacked(slices, Slice::priorChanges))
                .asDetail();
    }

    Map<String, Object> values() {
        Map<String, Object> values = new LinkedHashMap<>();
        values.put("values", grid);
        values.put("loglik", means());
        values.put("nse", errors());
        values.put("prior_change", priorChanges);
        values.put("best", best());
        return values;
    }

    double highest() {
        return Arrays.stream(means()).filter(Double::isFinite).max().orElse(Double.NaN);
    }

    double best() {
        double[] means = means();
        return IntStream.range(0, grid.length)
                .filter(i -> Double.isFinite(means[i]))
                .boxed()
                .max(Comparator.comparingDouble(i -> means[i]))
                .map(i -> grid[i])
                .orElse(Double.NaN);
    }

    Optional<String> warning() {
        int[] gaps = IntStream.range(0, grid.length)
                .filter(i -> points.get(i).objection.isPresent())
                .toArray();
        if (gaps.length == 0) {
            return Optional.empty();
        }
        List<String> reasons = points.stream()
                .flatMap(point -> point.objection.stream())
                .distinct()
                .toList();
        return Optional.of(String.format(
                Locale.ROOT,
                "The slice along '%s' has no likelihood at %d of its %d points, between %.4g and %.4g: %s.",
                name,
                gaps.length,
                grid.length,
                grid[gaps[0]],
                grid[gaps[gaps.length - 1]],
                String.join("; ", reasons)));
    }

    /** {@code centre} is the log-likelihood at the current value. */
    Chart.Panel panel(double centre) {
        List<Chart.Series> series = new ArrayList<>();
        int replications = points.get(0).totals.length;
        for (int run = 0; replications > 1 && run < Math.min(replications, MOST_CURVES); run++) {
            int shown = run;
            double[] curve =
                    points.stream().mapToDouble(point -> point.totals[shown]).toArray();
            series.add(new Chart.Curve("single replications", Chart.Mark.DASHED, grid, curve));
        }
        double[] means = means();
        series.add(new Chart.Curve("log-likelihood", Chart.Mark.LINE, grid, means));
        if (Arrays.stream(priorChanges).anyMatch(Double::isFinite)) {
            double[] posterior = new double[grid.length];
            Arrays.setAll(posterior, i -> Double.isFinite(priorChanges[i]) ? means[i] + priorChanges[i] : Double.NaN);
            series.add(new Chart.Curve("log-posterior, shifted", Chart.Mark.LINE, grid, posterior));
        }
        series.add(new Chart.Curve("current value", Chart.Mark.POINTS, new double[] {current}, new double[] {centre}));
        return new Chart.Panel(name, Chart.Axis.of(name), Chart.Axis.of(""), series);
    }

    private double[] means() {
        return points.stream()
                .mapToDouble(point -> Replications.mean(point.totals))
                .toArray();
    }

    private double[] errors() {
        return points.stream()
                .mapToDouble(point -> Replications.deviation(point.totals))
                .toArray();
    }

    private static double[] stacked(List<Slice> slices, Function<Slice, double[]> column) {
        return slices.stream().map(column).flatMapToDouble(Arrays::stream).toArray();
    }
}
