package org.saddlepath.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.saddlepath.api.Description;
import org.saddlepath.api.Need;
import org.saddlepath.api.Option;
import org.saddlepath.api.OptionType;
import org.saddlepath.api.model.EquilibriumModel;
import org.saddlepath.api.result.Chart;
import org.saddlepath.api.result.Result;
import org.saddlepath.api.result.Table;
import org.saddlepath.api.task.Task;
import org.saddlepath.numerics.internal.inference.Quantiles;

/** Unit-free errors in the equilibrium conditions under any solver's rule. */
public final class Accuracy extends Analysis {
    private static final Option<Integer> PERIODS =
            Option.of("periods", OptionType.integer(1, 1_000_000), 2000, "The length of the simulated path.");
    private static final Option<Integer> BURN_IN =
            Option.of("burn_in", OptionType.integer(0, 10_000_000), 200, "Periods dropped at its start.");
    private static final Option<Integer> POINTS =
            Option.of("points", OptionType.integer(1, 1_000_000), 1000, "The states drawn from the domain.");
    private static final int MOST_STATES_DRAWN = 5;
    private static final int POINTS_DRAWN = 121;
    private static final String UNITS = "log10 of the relative change in a variable that would make an equation hold:"
            + " -4 is one part in ten thousand.";

    @Override
    public Description<Task> describe() {
        return Description.of(Task.class, "accuracy", "Unit-free Euler errors on a simulated path and over the domain")
                .withOptions(PERIODS, BURN_IN, POINTS)
                .withNeeds(Need.EQUILIBRIUM_MODEL)
                .withEquations("""
                        error = |E f(y(-1), y, y(+1), e)| / max |y(j) · E ∂f/∂y(j)|, over today's variables j, under the rule
                        In a consumption Euler equation this is the relative error in consumption""")
                .withLiterature("Judd (1992), Journal of Economic Theory");
    }

    @Override
    void check(Request request) {
        int rows = Math.max(request.options().get(PERIODS), request.options().get(POINTS));
        request.requireRoom(
                (long) rows * request.problem().equilibriumModel().variables().size());
    }

    @Override
    Result run(Request request) {
        EquilibriumModel model = request.problem().equilibriumModel();
        ErrorSurvey survey =
                new ErrorSurvey(model, request.solution(), request.context().seed());
        List<double[]> path =
                survey.onPath(request.options().get(BURN_IN), request.options().get(PERIODS));
        List<double[]> domain = survey.overDomain(request.options().get(POINTS));
        int[] all = IntStream.range(0, model.variables().size()).toArray();
        int[] ahead = Arrays.stream(all).filter(survey::looksAhead).toArray();
        int[] euler = ahead.length > 0 ? ahead : all;
        long undefined = path.stream().filter(Accuracy::isUndefined).count();
        if (undefined > 0) {
            request.context()
                    .monitor()
                    .warn("The equations are undefined in " + undefined
                            + " periods of the simulated path or after them,"
                            + " so the errors there have no size. The solution may make a positive variable negative.");
        }
        List<double[]> feasible =
                domain.stream().filter(errors -> !isUndefined(errors)).toList();
        Result.Builder result = Result.builder()
                .put("euler", summary(path, euler))
                .put("domain", summary(feasible, euler))
                .put(List.of("domain", "undefined"), domain.size() - feasible.size())
                .put("all", summary(path, all));
        List<String> names = new ArrayList<>(List.of("Euler equations", "all equations"));
        List<int[]> rows = new ArrayList<>(List.of(euler, all));
        for (int equation : all) {
            names.add(model.equationNames().get(equation));
            rows.add(new int[] {equation});
            result.put(List.of("equations", String.valueOf(equation + 1)), summary(path, new int[] {equation}));
        }
        Table table = Table.of("errors", "Errors in the equilibrium conditions")
                .with("equation", names)
                .with("path: max", column(rows, row -> largest(path, row)))
                .with("path: mean", column(rows, row -> mean(path, row)))
                .with("domain: max", column(rows, row -> largest(feasible, row)))
                .with("domain: mean", column(rows, row -> mean(feasible, row)))
                .withNote(UNITS + " Euler equations are those with an expectation."
                        + (feasible.size() < domain.size()
                                ? " The equations are undefined at " + (domain.size() - feasible.size()) + " of the "
                                        + domain.size() + " points of the domain, which are left out."
                                : ""));
        return result.table(table).chart(chart(model, survey, path, euler)).build();
    }

    private static Chart chart(EquilibriumModel model, ErrorSurvey survey, List<double[]> path, int[] euler) {
        double[] sorted = Arrays.stream(worst(path, euler)).sorted().toArray();
        double[] shares = IntStream.range(0, POINTS_DRAWN)
                .mapToDouble(k -> k / (POINTS_DRAWN - 1.0))
                .toArray();
        double[] quantiles = Arrays.stream(shares)
                .map(share -> log10(Quantiles.of(sorted, share)))
                .toArray();
        List<Chart.Panel> panels = new ArrayList<>();
        panels.add(panel("On the simulated path", "share of periods with a smaller error", shares, quantiles));
        for (int state :
                Arrays.stream(survey.movingStates()).limit(MOST_STATES_DRAWN).toArray()) {
            double[] levels = Arrays.stream(shares)
                    .map(share -> survey.level(state, share))
                    .toArray();
            double[] errors = Arrays.stream(worst(survey.along(state, levels), euler))
                    .map(Accuracy::log10)
                    .toArray();
            String name = model.variables().names().get(state);
            panels.add(panel("Along " + name, name + " last period", levels, errors));
        }
        return new Chart(
                "errors",
                "Euler errors",
                UNITS + " Along one state the others are at the steady state, and today's shocks are zero.",
                panels);
    }

    private static Chart.Panel panel(String title, String label, double[] x, double[] errors) {
        return new Chart.Panel(
                title,
                Chart.Axis.of(label),
                Chart.Axis.of("log10 error"),
                List.of(new Chart.Curve("Euler error", Chart.Mark.LINE, x, errors)));
    }

    private static Map<String, Double> summary(List<double[]> errors, int[] equations) {
        return new TreeMap<>(Map.of("max_log10", largest(errors, equations), "mean_log10", mean(errors, equations)));
    }

    private static double[] column(List<int[]> rows, ToDoubleFunction<int[]> statistic) {
        return rows.stream().mapToDouble(statistic).toArray();
    }

    private static double largest(List<double[]> errors, int[] equations) {
        return log10(Arrays.stream(worst(errors, equations)).max().orElse(Double.NaN));
    }

    private static double mean(List<double[]> errors, int[] equations) {
        return log10(Arrays.stream(worst(errors, equations)).average().orElse(Double.NaN));
    }

    /** At each state, the largest error among some equations. */
    private static double[] worst(List<double[]> errors, int[] equations) {
        return errors.stream()
                .mapToDouble(row ->
                        Arrays.stream(equations).mapToDouble(i -> row[i]).max().orElseThrow())
                .toArray();
    }

    private static boolean isUndefined(double[] errors) {
        return !Arrays.stream(errors).allMatch(Double::isFinite);
    }

    /** An exact zero is shown as rounding error. */
    private static double log10(double error) {
        return Math.log10(Math.max(error, 1e-16));
    }
}
