package org.saddlepath.launcher.study.compare;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.saddlepath.api.Monitor;
import org.saddlepath.api.result.Chart;
import org.saddlepath.api.result.Result;
import org.saddlepath.api.result.Table;
import org.saddlepath.launcher.study.results.Cell;
import org.saddlepath.launcher.study.results.TaskResult;
import org.saddlepath.launcher.study.store.Json;

/** The table of a comparison, with results, distance from a reference cell and time, and its charts. */
final class SideBySide {
    /** A distance of zero is drawn this many times lower than the least other one, on a logarithmic axis. */
    private static final double BELOW_LEAST = 100;

    private static final int MOST_NAMED_POINTS = 24;

    private final Grid grid;
    private final Layout layout;
    private final List<Cell> cells;
    private final Monitor monitor;
    private final List<Figures> figures;
    private final Selection selection;

    SideBySide(Grid grid, Layout layout, List<Cell> cells, Monitor monitor) {
        this.grid = grid;
        this.layout = layout;
        this.cells = cells;
        this.monitor = monitor;
        this.figures = cells.stream().map(cell -> new Figures(cell.tasks())).toList();
        List<String> tasks = cells.stream()
                .flatMap(cell -> cell.tasks().stream())
                .map(TaskResult::id)
                .distinct()
                .toList();
        this.selection = new Selection(figures, tasks, monitor);
    }

    /** The reference is the chosen cell, or else the first that did not fail. */
    Result summary(Optional<Integer> chosen) {
        int reference = chosen.or(() -> grid.cells().stream().filter(this::isOk).findFirst())
                .orElse(0);
        if (chosen.isPresent() && !isOk(reference)) {
            monitor.warn("The reference, cell " + (reference + 1) + ", failed, so there are no distances.");
        }
        Optional<List<String>> asked = layout.options().find(Layout.DISTANCE);
        List<String> covered = asked.map(selection::matching).orElseGet(selection::principal);
        double[] distances = each(cell -> isOk(cell) && isOk(reference)
                ? figures.get(cell).distance(figures.get(reference), covered)
                : Double.NaN);
        String distance = "Distance: the largest absolute difference from cell " + (reference + 1) + " in "
                + asked.map(paths -> String.join(", ", paths)).orElse(coverage(covered)) + ".";
        Result.Builder summary = Result.builder()
                .put("comparison", Json.object("reference", reference, "distances", distances))
                .put("comparison", Json.object("distance", distance, "timing", timing()))
                .table(table(distances).withNote(distance + " " + timing()));
        if (!selection.singles().isEmpty()) {
            Table all = grid.describe(Table.of("results", "Every single-number result, by cell"), grid.cells());
            summary.table(
                    withResults(all, selection.singles(), selection.singles()).asDetail());
        }
        accuracy(reference, distances).ifPresent(summary::chart);
        Overlay.of(cells).forEach(summary::chart);
        return summary.build();
    }

    private Table table(double[] distances) {
        Table table = grid.describe(Table.of("comparison", "Comparison"), grid.cells());
        if (!grid.cells().stream().allMatch(this::isOk)) {
            table = table.with(
                    "status",
                    grid.cells().stream()
                            .map(cell -> isOk(cell) ? "ok" : "failed")
                            .toList());
        }
        List<String> shown = layout.options()
                .find(Layout.SHOW)
                .map(patterns -> selection.columns(selection.matching(patterns)))
                .orElseGet(selection::headline);
        table = table.with("distance", distances)
                .with("seconds", each(cell -> isOk(cell) ? cells.get(cell).seconds() : Double.NaN))
                .with("timed runs", each(cell -> isOk(cell) ? cells.get(cell).timedRuns() : Double.NaN));
        return withResults(table, shown, headings(shown));
    }

    private Table withResults(Table table, List<String> paths, List<String> headings) {
        Table wider = table;
        for (int i = 0; i < paths.size(); i++) {
            String path = paths.get(i);
            wider = wider.with(headings.get(i), each(cell -> figures.get(cell).number(path)));
        }
        return wider;
    }

    /** Paths without the keys that say least, unless two would then read alike. */
    private List<String> headings(List<String> paths) {
        boolean oneTask = paths.stream()
                        .map(path -> path.replaceFirst("\\..*", ""))
                        .distinct()
                        .count()
                == 1;
        List<String> brief = paths.stream()
                .map(path -> path.replaceFirst("\\.parameters\\.([^.]*)\\.estimate$", ".$1")
                        .replaceFirst("\\.(parameters|responses|values|paths|series)\\.", ".")
                        .replaceFirst("\\.(\\d+)$", "[$1]"))
                .map(path -> oneTask ? path.substring(path.indexOf('.') + 1) : path)
                .toList();
        boolean clash = grid.axes().stream().anyMatch(axis -> brief.contains(axis.heading()));
        return !clash && brief.stream().distinct().count() == paths.size() ? brief : paths;
    }

    private static String coverage(List<String> paths) {
        List<String> groups = paths.stream()
                .map(path -> path.matches("[^.]*\\.parameters\\..*\\.estimate")
                        ? path.replaceFirst("\\..*", ".parameters.*.estimate")
                        : path.endsWith(".loglik") ? path : path.replaceFirst("\\..*", ".*"))
                .distinct()
                .toList();
        return groups.isEmpty() ? "no result" : String.join(", ", groups);
    }

    private String timing() {
        if (layout.options().get(Layout.TIMING) == Stopwatch.Mode.ONCE) {
            return "Seconds: one run of the tasks, with JIT warm-up, while cells shared the threads.";
        }
        boolean someOnce = grid.cells().stream()
                .anyMatch(cell -> isOk(cell) && cells.get(cell).timedRuns() == 0);
        return "Seconds: elapsed time of the tasks on one thread, without reading and compiling the inputs; the median"
                + " of the timed runs, which followed JIT warm-up, with the cells taking turns."
                + (someOnce ? " A cell with 0 timed runs was too long to repeat, so its time includes warm-up." : "");
    }

    private Optional<Chart> accuracy(int reference, double[] distances) {
        Optional<String> measure = layout.options()
                .find(Layout.ACCURACY)
                .flatMap(path -> selection.columns(selection.matching(List.of(path))).stream()
                        .findFirst());
        double floor = Arrays.stream(distances)
                        .filter(value -> value > 0 && Double.isFinite(value))
                        .min()
                        .orElse(1e-15)
                / BELOW_LEAST;
        double[] y = measure.map(path -> each(cell -> figures.get(cell).number(path)))
                .orElseGet(() -> Arrays.stream(distances)
                        .map(value -> Math.max(value, floor))
                        .toArray());
        List<Integer> drawn = grid.cells().stream()
                .filter(cell -> isOk(cell) && Double.isFinite(y[cell]))
                .toList();
        if (drawn.size() < 2) {
            return Optional.empty();
        }
        boolean positive = drawn.stream().allMatch(cell -> y[cell] > 0);
        String label = measure.orElse("distance from cell " + (reference + 1));
        Chart.Panel panel = new Chart.Panel(
                "", Chart.Axis.logarithmic("seconds"), new Chart.Axis(label, positive, List.of()), points(drawn, y));
        String note = measure.isPresent()
                ? ""
                : "A distance of zero, as of the reference itself, is drawn below all others. ";
        return Optional.of(new Chart("accuracy", "Accuracy against time", note + timing(), List.of(panel)));
    }

    /** A series for each cell if they are few, and otherwise for each value of the first path. */
    private List<Chart.Series> points(List<Integer> drawn, double[] y) {
        boolean few = drawn.size() <= MOST_NAMED_POINTS;
        boolean grouped = !few && grid.axes().get(0).values().size() <= MOST_NAMED_POINTS;
        Map<String, List<Integer>> groups = drawn.stream()
                .collect(Collectors.groupingBy(
                        cell -> few ? cell + 1 + ": " + grid.label(cell) : grouped ? grid.label(cell, 0) : "cells",
                        LinkedHashMap::new,
                        Collectors.toList()));
        List<Chart.Series> series = new ArrayList<>();
        groups.forEach((name, members) -> series.add(new Chart.Curve(
                name,
                Chart.Mark.POINTS,
                members.stream().mapToDouble(cell -> cells.get(cell).seconds()).toArray(),
                members.stream().mapToDouble(cell -> y[cell]).toArray())));
        return series;
    }

    private boolean isOk(int cell) {
        return cells.get(cell).failure().isEmpty();
    }

    private double[] each(IntToDoubleFunction value) {
        return IntStream.range(0, cells.size()).mapToDouble(value).toArray();
    }
}
