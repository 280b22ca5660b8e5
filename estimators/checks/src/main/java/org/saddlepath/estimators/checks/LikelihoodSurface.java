package org.saddlepath.estimators.checks;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.saddlepath.api.Description;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.Need;
import org.saddlepath.api.NoAnswerException;
import org.saddlepath.api.Option;
import org.saddlepath.api.OptionType;
import org.saddlepath.api.Outcome;
import org.saddlepath.api.Spelling;
import org.saddlepath.api.estimate.Problem;
import org.saddlepath.api.filter.Likelihood;
import org.saddlepath.api.result.Chart;
import org.saddlepath.api.result.Result;
import org.saddlepath.api.result.Table;
import org.saddlepath.api.task.Task;

/** The log-likelihood over two parameters, whose contours show the ridges and cliffs that slices miss. */
public final class LikelihoodSurface extends Check {
    private static final Option<Map<String, List<Double>>> RANGES = Option.required(
            "ranges",
            OptionType.mapOf(OptionType.listOf(OptionType.real())),
            "two parameters and their ranges, such as {rho: [0.5, 0.99], alpha: [0.2, 0.4]}");
    private static final Option<Integer> POINTS =
            Option.of("points", OptionType.integer(3, 301), 31, "points along each parameter");

    /** Contours lie this far below the highest point.  */
    private static final List<Integer> FALLS = List.of(1, 3, 10, 30, 100);

    @Override
    public Description<Task> describe() {
        return Description.of(Task.class, "likelihood-surface", "Contours of the log-likelihood over two parameters")
                .withOptions(RANGES, POINTS)
                .withNeeds(Need.LIKELIHOOD)
                .withEquations("log L(a, b) on a grid, with the other parameters at their current values")
                .withLiterature("DeJong and Dave (2011), Structural Macroeconometrics, section 13.4");
    }

    @Override
    void check(Case given) {
        Map<String, List<Double>> ranges = given.get(RANGES);
        if (ranges.size() != 2 || !ranges.values().stream().allMatch(LikelihoodSurface::isRange)) {
            throw given.refusal(RANGES, "'ranges' needs two parameters, each with [FROM, TO] in rising order.");
        }
        List<String> known = given.problem().model().parameterNames();
        for (String name : ranges.keySet()) {
            if (!known.contains(name)) {
                throw given.refusal(
                        RANGES, "The model has no parameter '" + name + "'." + Spelling.suggest(name, known));
            }
        }
    }

    private static boolean isRange(List<Double> ends) {
        return ends.size() == 2 && ends.get(0) < ends.get(1) && Double.isFinite(ends.get(1) - ends.get(0));
    }

    @Override
    Result run(Case given) {
        List<String> names = List.copyOf(given.get(RANGES).keySet());
        int n = given.get(POINTS);
        List<double[]> axes = given.get(RANGES).values().stream()
                .map(ends -> IntStream.range(0, n)
                        .mapToDouble(k -> ends.get(0) + (ends.get(1) - ends.get(0)) * k / (n - 1))
                        .toArray())
                .toList();
        double[] x = axes.get(0);
        double[] y = axes.get(1);
        Matrix heights = Matrix.of(given.context()
                .executor()
                .map(n, i -> row(given, names, x[i], y))
                .toArray(double[][]::new));
        double[] all = heights.toArray();
        int top = IntStream.range(0, all.length)
                .filter(k -> !Double.isNaN(all[k]))
                .reduce((best, k) -> all[k] > all[best] ? k : best)
                .orElseThrow(() -> new NoAnswerException("The model rejects every point of the grid. Change 'ranges',"
                        + " and see that the other parameters have values."));
        long rejected = Arrays.stream(all).filter(Double::isNaN).count();
        if (rejected > 0) {
            given.warn("The model rejects " + rejected + " of " + all.length + " points, which are left empty.");
        }
        double[] first =
                IntStream.range(0, all.length).mapToDouble(k -> x[k / n]).toArray();
        double[] second =
                IntStream.range(0, all.length).mapToDouble(k -> y[k % n]).toArray();
        Contour contour = new Contour(x, y, heights);
        List<Chart.Series> series = Stream.<Chart.Series>concat(
                        FALLS.stream()
                                .map(fall -> contour.at(all[top] - fall, fall + " lower"))
                                .filter(curve -> curve.x().length > 0),
                        Stream.of(new Chart.Curve(
                                "highest", Chart.Mark.POINTS, new double[] {first[top]}, new double[] {second[top]})))
                .toList();
        String note = "The other parameters keep their values, so this is no confidence region.";
        return Result.builder()
                .put("values", entries(names.get(0), x, names.get(1), y))
                .put("loglik", heights)
                .put("best", entries(names.get(0), first[top], names.get(1), second[top]))
                .put("highest", all[top])
                .table(Table.of("best", "The highest point of the grid")
                        .with("measure", List.of(names.get(0), names.get(1), "log-likelihood"))
                        .with("value", new double[] {first[top], second[top], all[top]}))
                .table(Table.of("surface", "Log-likelihood on the grid")
                        .with(names.get(0), first)
                        .with(names.get(1), second)
                        .with("log-likelihood", all)
                        .asDetail())
                .chart(new Chart(
                        "surface",
                        "Contours of the log-likelihood",
                        note,
                        List.of(new Chart.Panel("", Chart.Axis.of(names.get(0)), Chart.Axis.of(names.get(1)), series))))
                .build();
    }

    /** NaN where the model rejects the point. */
    private static double[] row(Case given, List<String> names, double first, double[] seconds) {
        Problem problem = given.problem();
        Problem.LikelihoodFunction likelihood = problem.likelihood();
        List<String> known = problem.model().parameterNames();
        return Arrays.stream(seconds)
                .map(second -> {
                    double[] parameters = problem.parameters();
                    parameters[known.indexOf(names.get(0))] = first;
                    parameters[known.indexOf(names.get(1))] = second;
                    return likelihood.at(parameters, given.likelihoodSeed())
                                            instanceof Outcome.Accepted<Likelihood> found
                                    && Double.isFinite(found.value().total())
                            ? found.value().total()
                            : Double.NaN;
                })
                .toArray();
    }
}
