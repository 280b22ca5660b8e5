package org.saddlepath.estimators.moments.distance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.Monitor;
import org.saddlepath.api.result.Chart;
import org.saddlepath.api.result.Result;
import org.saddlepath.api.result.Table;
import org.saddlepath.numerics.internal.inference.PValues;

/** The values, tables and charts that every estimator of this module shows. */
public final class FitReport {
    /** A longer table of moments stays off the console. */
    private static final int MOST_SHOWN = 60;

    /** A test, stored under {@code key}. */
    public record Test(String key, String label, double statistic, int degrees, double probability) {
        static Test chiSquared(String key, String label, double statistic, int degrees) {
            return new Test(key, label, statistic, degrees, PValues.chiSquared(statistic, degrees));
        }

        /** With another p-value. */
        Test with(double other) {
            return new Test(key, label, statistic, degrees, other);
        }
    }

    /** A number for each parameter, stored under {@code key}. */
    record Column(String key, String label, double[] values) {}

    private FitReport() {}

    /** Estimates and standard errors. It warns of those on a bound. */
    public static Result parameters(
            String title, String note, Unknowns unknowns, double[] point, Matrix covariance, Monitor monitor) {
        return parameters(title, note, unknowns, point, covariance, List.of(), monitor);
    }

    /** The same, with further columns. */
    static Result parameters(
            String title,
            String note,
            Unknowns unknowns,
            double[] point,
            Matrix covariance,
            List<Column> further,
            Monitor monitor) {
        List<String> names = unknowns.names();
        double[] errors = Fit.errors(covariance);
        Result.Builder result = Result.builder();
        List<String> bound = new ArrayList<>();
        double[] ratios = new double[point.length];
        Arrays.setAll(ratios, j -> unknowns.isOnBound(j, point) ? Double.NaN : point[j] / errors[j]);
        for (int j = 0; j < names.size(); j++) {
            result.put(List.of("parameters", names.get(j), "estimate"), point[j])
                    .put(List.of("parameters", names.get(j), "se"), errors[j])
                    .put(List.of("parameters", names.get(j), "t"), ratios[j])
                    .put(List.of("parameters", names.get(j), "on_bound"), unknowns.isOnBound(j, point));
            if (unknowns.isOnBound(j, point)) {
                bound.add(names.get(j));
            }
        }
        Table table = Table.of("parameters", title)
                .with("parameter", names)
                .with("start", unknowns.start())
                .with("estimate", point)
                .with("s.e.", errors)
                .with("t", ratios)
                .withNote(note);
        for (Column column : further) {
            table = table.with(column.label(), column.values());
            for (int j = 0; j < names.size(); j++) {
                result.put(List.of("parameters", names.get(j), column.key()), column.values()[j]);
            }
        }
        if (!bound.isEmpty()) {
            monitor.warn("On a bound, where standard errors and tests do not hold: " + String.join(", ", bound)
                    + ". A prior's far tails are bounds too; to move one, write 'parameters: {" + bound.get(0)
                    + ": [lower, upper]}'.");
            table = table.with(
                    "remark",
                    names.stream()
                            .map(name -> bound.contains(name) ? "on a bound" : "")
                            .toList());
        }
        return result.put("covariance", covariance).table(table).build();
    }

    /** Data beside fitted moments, with t = (data - fitted) / s.e. */
    public static Result moments(List<String> names, double[] data, double[] gaps, double[] errors) {
        double[] fitted = new double[gaps.length];
        double[] ratios = new double[gaps.length];
        Arrays.setAll(fitted, i -> data[i] - gaps[i]);
        Arrays.setAll(ratios, i -> gaps[i] / errors[i]);
        Result.Builder result = Result.builder();
        for (int i = 0; i < gaps.length; i++) {
            result.put(List.of("moments", names.get(i), "data"), data[i])
                    .put(List.of("moments", names.get(i), "fitted"), fitted[i])
                    .put(List.of("moments", names.get(i), "se"), errors[i])
                    .put(List.of("moments", names.get(i), "t"), ratios[i]);
        }
        Table table = Table.of("moments", "Moments of the data and of the model")
                .with("moment", names)
                .with("data", data)
                .with("fitted", fitted)
                .with("s.e.", errors)
                .with("t", ratios)
                .withNote("t = (data - fitted) / s.e., with the asymptotic s.e. It understates the misfit of a moment"
                        + " that the estimates lean on.");
        if (names.size() > MOST_SHOWN) {
            return result.table(table.asDetail()).build();
        }
        double[] places = IntStream.range(0, gaps.length).asDoubleStream().toArray();
        Chart.Panel panel = new Chart.Panel(
                "",
                Chart.Axis.labelled("moment", names),
                Chart.Axis.of("t-ratio"),
                List.of(new Chart.Curve("data less fitted", Chart.Mark.BARS, places, ratios)));
        return result.table(table)
                .chart(new Chart("misfit", "Misfit of each moment", "In standard errors.", List.of(panel)))
                .build();
    }

    /** Λ under {@code sensitivity}, and in the table with both sides in standard errors. */
    public static Result sensitivity(
            List<String> parameters, double[] errors, List<String> moments, double[] momentErrors, Matrix slopes) {
        Result.Builder result = Result.builder();
        Table table = Table.of("sensitivity", "Sensitivity of the estimates to the moments")
                .with("moment", moments)
                .withNote("By how many of its standard errors an estimate rises if the data's moment is one standard"
                        + " error higher (Andrews, Gentzkow and Shapiro 2017).");
        for (int j = 0; j < parameters.size(); j++) {
            double[] scaled = slopes.row(j);
            for (int i = 0; i < scaled.length; i++) {
                result.put(List.of("sensitivity", parameters.get(j), moments.get(i)), scaled[i]);
                scaled[i] = Math.rint(1e9 * scaled[i] * momentErrors[i] / errors[j]) / 1e9;
            }
            table = table.with(parameters.get(j), scaled);
        }
        return result.table(moments.size() > MOST_SHOWN ? table.asDetail() : table)
                .build();
    }

    static Result tests(List<Test> tests, String note) {
        Result.Builder result = Result.builder();
        for (Test test : tests) {
            result.put(List.of(test.key(), "statistic"), test.statistic())
                    .put(List.of(test.key(), "df"), test.degrees())
                    .put(List.of(test.key(), "pvalue"), test.probability());
        }
        return result.table(Table.of("tests", "Tests")
                        .with("test", tests.stream().map(Test::label).toList())
                        .with(
                                "statistic",
                                tests.stream().mapToDouble(Test::statistic).toArray())
                        .with("df", tests.stream().mapToDouble(Test::degrees).toArray())
                        .with(
                                "p-value",
                                tests.stream().mapToDouble(Test::probability).toArray())
                        .withNote(note))
                .build();
    }
}
