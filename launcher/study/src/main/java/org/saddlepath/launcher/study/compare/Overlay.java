package org.saddlepath.launcher.study.compare;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.saddlepath.api.result.Chart;
import org.saddlepath.launcher.study.results.Cell;
import org.saddlepath.launcher.study.results.TaskResult;

/** Draws the same figure of several cells on common axes, where each panel has one solid line. */
final class Overlay {
    private static final int MOST_CELLS = 8;

    private final Chart first;
    private final Map<String, Chart.Panel> panels = new LinkedHashMap<>();

    private Overlay(Chart first) {
        this.first = first;
    }

    static List<Chart> of(List<Cell> cells) {
        if (cells.stream().filter(cell -> cell.failure().isEmpty()).count() > MOST_CELLS) {
            return List.of();
        }
        Map<String, Overlay> overlays = new LinkedHashMap<>();
        for (int i = 0; i < cells.size(); i++) {
            for (TaskResult task : cells.get(i).tasks()) {
                for (Chart chart : task.result().charts()) {
                    overlays.computeIfAbsent(task.id() + "-" + chart.id(), id -> new Overlay(chart))
                            .add(i + 1 + ": " + cells.get(i).label(), chart);
                }
            }
        }
        List<Chart> charts = new ArrayList<>();
        overlays.forEach((id, overlay) -> overlay.chart(id).ifPresent(charts::add));
        return charts;
    }

    private void add(String label, Chart chart) {
        for (Chart.Panel panel : chart.panels()) {
            List<Chart.Curve> lines = panel.series().stream()
                    .filter(series -> series instanceof Chart.Curve curve && curve.mark() == Chart.Mark.LINE)
                    .map(Chart.Curve.class::cast)
                    .toList();
            Chart.Panel earlier =
                    panels.getOrDefault(panel.title(), new Chart.Panel(panel.title(), panel.x(), panel.y(), List.of()));
            // Coordinates on other dates would not mean the same.
            if (lines.size() == 1 && earlier.x().equals(panel.x())) {
                List<Chart.Series> series = new ArrayList<>(earlier.series());
                Chart.Mark mark = series.size() % 2 == 0 ? Chart.Mark.LINE : Chart.Mark.DASHED;
                series.add(new Chart.Curve(
                        label, mark, lines.get(0).x(), lines.get(0).y()));
                panels.put(panel.title(), new Chart.Panel(panel.title(), panel.x(), panel.y(), series));
            }
        }
    }

    private Optional<Chart> chart(String id) {
        List<Chart.Panel> shared = panels.values().stream()
                .filter(panel -> panel.series().size() > 1)
                .toList();
        String note = "The solid line of each cell's own figure, without bands.";
        return shared.isEmpty()
                ? Optional.empty()
                : Optional.of(new Chart(id, first.title() + ", by cell", note, shared));
    }
}
