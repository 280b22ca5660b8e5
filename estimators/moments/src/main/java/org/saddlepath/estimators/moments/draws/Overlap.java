package org.saddlepath.estimators.moments.draws;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.saddlepath.api.result.Chart;
import org.saddlepath.api.result.Result;
import org.saddlepath.api.result.Table;
import org.saddlepath.numerics.internal.inference.Quantiles;

/** Sorted draws of one moment, from the data's distribution and from the model's. */
record Overlap(String name, double[] data, double[] model) {
    private static final int POINTS = 99;

    /** The share of the model's draws between two values. */
    double share(double lower, double upper) {
        return (double) Arrays.stream(model)
                        .filter(value -> value >= lower && value <= upper)
                        .count()
                / model.length;
    }

    /** A value and a column for each measure, after both means; and a chart of both distributions. */
    static Result report(
            List<Overlap> moments, Table table, List<Map.Entry<String, ToDoubleFunction<Overlap>>> measures) {
        Result.Builder result = Result.builder();
        Table filled = table.with("moment", moments.stream().map(Overlap::name).toList());
        List<Map.Entry<String, ToDoubleFunction<Overlap>>> means = List.of(
                Map.entry("data", one -> Summary.mean(one.data)), Map.entry("model", one -> Summary.mean(one.model)));
        for (var group : List.of(means, measures)) {
            for (var measure : group) {
                double[] values =
                        moments.stream().mapToDouble(measure.getValue()).toArray();
                IntStream.range(0, values.length)
                        .forEach(i -> result.put(List.of("moments", moments.get(i).name, measure.getKey()), values[i]));
                filled = filled.with(measure.getKey(), values);
            }
        }
        return result.table(filled)
                .chart(new Chart(
                        "distributions",
                        "Distribution of each moment, in the data and under the model's priors",
                        "The share of draws at or below each value.",
                        moments.stream().map(Overlap::panel).toList()))
                .build();
    }

    private Chart.Panel panel() {
        return new Chart.Panel(
                name, Chart.Axis.of(""), Chart.Axis.of(""), List.of(curve("data", data), curve("model", model)));
    }

    private static Chart.Series curve(String label, double[] sorted) {
        double[] shares = IntStream.rangeClosed(1, POINTS)
                .mapToDouble(i -> i / (POINTS + 1.0))
                .toArray();
        return new Chart.Curve(
                label,
                Chart.Mark.LINE,
                Arrays.stream(shares).map(share -> Quantiles.of(sorted, share)).toArray(),
                shares);
    }
}
