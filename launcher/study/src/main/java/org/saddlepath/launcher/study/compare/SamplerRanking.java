package org.saddlepath.launcher.study.compare;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.saddlepath.api.result.Result;
import org.saddlepath.api.result.Table;
import org.saddlepath.launcher.study.results.Cell;

/** The cells that drew from a posterior, ranked by the effective draws a second of their worst parameter. */
final class SamplerRanking {
    private record Entry(int cell, double ess, double evaluations, double seconds, boolean converged) {
        double speed() {
            return Double.isNaN(ess) ? 0 : ess / seconds;
        }
    }

    private SamplerRanking() {}

    /** Empty unless the cells differ in their tasks, which is where a sampler is chosen. */
    static Result of(Grid grid, List<Cell> cells) {
        List<Entry> entries = new ArrayList<>();
        for (int cell : grid.cells()) {
            cells.get(cell).tasks().stream()
                    .map(task -> task.result())
                    .filter(result -> cells.get(cell).failure().isEmpty()
                            && result.find("draws", "evaluations").isPresent())
                    .findFirst()
                    .ifPresent(result -> entries.add(new Entry(
                            cell,
                            result.find("draws", "ess").orElse(null) instanceof Number ess
                                    ? ess.doubleValue()
                                    : Double.NaN,
                            result.number("draws", "evaluations"),
                            cells.get(cell).seconds(),
                            result.find("converged").equals(Optional.of(true)))));
        }
        if (entries.size() < 2
                || grid.axes().stream().noneMatch(axis -> axis.path().startsWith("tasks"))) {
            return Result.EMPTY;
        }
        double[] speeds = grid.cells().stream().mapToDouble(cell -> Double.NaN).toArray();
        entries.forEach(entry -> speeds[entry.cell()] = entry.speed());
        entries.sort(
                Comparator.comparing((Entry entry) -> !entry.converged()).thenComparingDouble(entry -> -entry.speed()));
        Table table = grid.describe(
                        Table.of("samplers", "Samplers, by effective draws a second"),
                        entries.stream().map(Entry::cell).toList())
                .with("ESS a second", each(entries, entry -> Math.rint(entry.speed() * 10) / 10))
                .with("ESS", each(entries, entry -> Math.rint(entry.ess())))
                .with("seconds", each(entries, Entry::seconds))
                .with("ESS / evaluation", each(entries, entry -> entry.ess() / entry.evaluations()))
                .with(
                        "converged",
                        entries.stream()
                                .map(entry -> entry.converged() ? "yes" : "NO")
                                .toList())
                .withNote("ESS is the worst parameter's. Seconds are the whole cell's, with any search for the mode,"
                        + " tuning and diagnostics. Runs that have not converged come last.");
        return Result.builder()
                .put(List.of("comparison", "ess_per_second"), speeds)
                .table(table)
                .build();
    }

    private static double[] each(List<Entry> entries, ToDoubleFunction<Entry> value) {
        return entries.stream().mapToDouble(value).toArray();
    }
}
