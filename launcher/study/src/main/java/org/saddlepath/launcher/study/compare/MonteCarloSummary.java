package org.saddlepath.launcher.study.compare;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.saddlepath.api.result.Chart;
import org.saddlepath.api.result.Result;
import org.saddlepath.api.result.Table;
import org.saddlepath.launcher.study.store.Json;

/** The tables and charts of a Monte Carlo study. */
final class MonteCarloSummary {
    private static final int MOST_CURVES = 12;
    private static final String TIMING = "Seconds: the median elapsed time of a finished replication's tasks on one"
            + " thread; the few replications that JIT warm-up slows hardly move it.";

    private record Row(int cell, Sampling sampling, Map<String, Object> statistics) {
        double get(String statistic) {
            return ((Number) Objects.requireNonNull(statistics.get(statistic))).doubleValue();
        }
    }

    private final Grid grid;
    private final List<Performance> cells;
    private final Map<String, List<Row>> byParameter = new LinkedHashMap<>();
    private final List<Row> rows;
    private final boolean severalTasks;

    MonteCarloSummary(Grid grid, List<Performance> cells) {
        this.grid = grid;
        this.cells = cells;
        for (int cell : grid.cells()) {
            for (Sampling sampling : cells.get(cell).samplings()) {
                byParameter
                        .computeIfAbsent(sampling.parameter(), name -> new ArrayList<>())
                        .add(new Row(cell, sampling, sampling.statistics()));
            }
        }
        this.rows = byParameter.values().stream().flatMap(List::stream).toList();
        this.severalTasks =
                rows.stream().map(row -> row.sampling().task()).distinct().count() > 1;
    }

    Result result() {
        Result.Builder summary = Result.builder().put("monte_carlo", Json.object("level", level(), "timing", TIMING));
        if (!rows.isEmpty()) {
            summary.table(accuracy());
        }
        Stream.of(tests()).filter(table -> table.rows() > 0).forEach(summary::table);
        summary.table(counts());
        Stream.of(estimates(), problems()).filter(table -> table.rows() > 0).forEach(summary::table);
        if (!rows.isEmpty() && byParameter.values().stream().allMatch(curves -> curves.size() <= MOST_CURVES)) {
            summary.chart(chart(
                    "distributions",
                    "Distribution of the estimates",
                    "The share of replications at or below each value.",
                    this::distribution));
            if (grid.size() > 1) {
                summary.chart(chart("accuracy", "Accuracy against time", TIMING, this::againstTime));
            }
        }
        return summary.build();
    }

    private Table accuracy() {
        Table table = labelled(Table.of("monte-carlo", "Bias, RMSE and coverage"), rows);
        List<String> keys = new ArrayList<>(
                List.of("truth", "bias", "bias_mcse", "rmse", "rmse_mcse", "coverage", "coverage_mcse"));
        boolean someLack = rows.stream().anyMatch(row -> row.get("intervals") < row.get("estimates"));
        if (someLack) {
            keys.addAll(List.of("estimates", "intervals"));
        }
        for (String key : keys) {
            table = table.with(
                    key.replace('_', ' '),
                    rows.stream().mapToDouble(row -> row.get(key)).toArray());
        }
        double level = level();
        return table.withNote("mcse: Monte Carlo standard error. Coverage: the share of "
                + (Double.isNaN(level)
                        ? "each cell's"
                        : String.format(Locale.ROOT, "%.3g%%", 100 * level).replace(".0%", "%"))
                + " intervals that hold the true value. At 90% they run from q05 to q95 for a posterior or a bootstrap;"
                + " otherwise they are Normal intervals around the estimate."
                + (someLack ? " Some estimates have no interval, and coverage leaves them out." : ""));
    }

    /** NaN if the cells differ in it. */
    private double level() {
        double[] levels = cells.stream()
                .filter(cell -> !cell.trials().isEmpty())
                .mapToDouble(Performance::level)
                .distinct()
                .toArray();
        return levels.length == 1 ? levels[0] : Double.NaN;
    }

    private Table tests() {
        List<Integer> owners = new ArrayList<>();
        List<Performance.Rejections> tests = new ArrayList<>();
        for (int cell : grid.cells()) {
            tests.addAll(cells.get(cell).rejections());
            owners.addAll(Collections.nCopies(tests.size() - owners.size(), cell));
        }
        return grid.describe(Table.of("tests", "How often tests reject"), owners)
                .with(
                        "test",
                        tests.stream()
                                .map(test -> test.task() + "." + test.test())
                                .toList())
                .with(
                        "nominal",
                        owners.stream()
                                .mapToDouble(cell -> 1 - cells.get(cell).level())
                                .toArray())
                .with(
                        "rejection",
                        tests.stream().mapToDouble(Performance.Rejections::rate).toArray())
                .with(
                        "rejection mcse",
                        tests.stream()
                                .mapToDouble(Performance.Rejections::error)
                                .toArray());
    }

    private Table counts() {
        return grid.describe(Table.of("replications", "Replications"), grid.cells())
                .with("replications", each(cell -> cell.trials().size()))
                .with("failed", each(cell -> cell.failures().size()))
                .with("warned", each(cell -> cell.warned().size()))
                .with("seconds", each(Performance::seconds))
                .withNote(TIMING);
    }

    private Table estimates() {
        List<Row> owners = new ArrayList<>();
        List<Sampling.Draw> draws = new ArrayList<>();
        for (Row row : rows) {
            owners.addAll(Collections.nCopies(row.sampling().draws().size(), row));
            draws.addAll(row.sampling().draws());
        }
        return labelled(Table.of("estimates", "Every replication's estimates"), owners)
                .with(
                        "replication",
                        draws.stream()
                                .mapToDouble(draw -> draw.replication() + 1)
                                .toArray())
                .with(
                        "estimate",
                        draws.stream().mapToDouble(Sampling.Draw::estimate).toArray())
                .with("lower", draws.stream().mapToDouble(Sampling.Draw::lower).toArray())
                .with("upper", draws.stream().mapToDouble(Sampling.Draw::upper).toArray())
                .asDetail();
    }

    private Table problems() {
        List<Integer> owners = new ArrayList<>();
        List<String> replications = new ArrayList<>();
        List<String> messages = new ArrayList<>();
        for (int cell : grid.cells()) {
            List<Trial> trials = cells.get(cell).trials();
            for (int replication = 0; replication < trials.size(); replication++) {
                int before = messages.size();
                trials.get(replication).warnings().forEach(warning -> messages.add("Warning: " + warning));
                trials.get(replication).failure().ifPresent(failure -> messages.add("Failed: " + failure.message()));
                owners.addAll(Collections.nCopies(messages.size() - before, cell));
                replications.addAll(Collections.nCopies(messages.size() - before, String.valueOf(replication + 1)));
            }
        }
        return grid.describe(Table.of("problems", "Every replication's failure and warnings"), owners)
                .with("replication", replications)
                .with("message", messages)
                .asDetail();
    }

    private Table labelled(Table table, List<Row> lines) {
        Table named = grid.describe(
                table.with(
                        "parameter",
                        lines.stream().map(row -> row.sampling().parameter()).toList()),
                lines.stream().map(Row::cell).toList());
        return severalTasks
                ? named.with(
                        "task", lines.stream().map(row -> row.sampling().task()).toList())
                : named;
    }

    private Chart chart(String id, String title, String note, BiFunction<String, List<Row>, Chart.Panel> panel) {
        List<Chart.Panel> panels = new ArrayList<>();
        byParameter.forEach((parameter, curves) -> panels.add(panel.apply(parameter, curves)));
        return new Chart(id, title, note, panels);
    }

    private Chart.Panel distribution(String parameter, List<Row> curves) {
        List<Chart.Series> series = new ArrayList<>();
        for (Row row : curves) {
            double[] sorted = Arrays.stream(row.sampling().estimates()).sorted().toArray();
            double[] shares = new double[sorted.length];
            Arrays.setAll(shares, i -> (i + 1.0) / sorted.length);
            series.add(new Chart.Curve(name(row), Chart.Mark.LINE, sorted, shares));
        }
        curves.stream()
                .mapToDouble(row -> row.sampling().truth())
                .filter(Double::isFinite)
                .distinct()
                .forEach(truth -> series.add(new Chart.Curve(
                        "true value", Chart.Mark.DASHED, new double[] {truth, truth}, new double[] {0, 1})));
        return new Chart.Panel(parameter, Chart.Axis.of("estimate"), Chart.Axis.of(""), series);
    }

    private Chart.Panel againstTime(String parameter, List<Row> curves) {
        List<Chart.Series> points = curves.stream()
                .<Chart.Series>map(row -> new Chart.Curve(
                        name(row),
                        Chart.Mark.POINTS,
                        new double[] {cells.get(row.cell()).seconds()},
                        new double[] {row.get("rmse")}))
                .toList();
        return new Chart.Panel(parameter, Chart.Axis.logarithmic("seconds"), Chart.Axis.of("RMSE"), points);
    }

    private String name(Row row) {
        return row.cell() + 1 + ": " + grid.label(row.cell())
                + (severalTasks ? ", " + row.sampling().task() : "");
    }

    private double[] each(ToDoubleFunction<Performance> value) {
        return cells.stream().mapToDouble(value).toArray();
    }
}
