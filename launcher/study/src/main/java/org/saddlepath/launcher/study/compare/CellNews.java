package org.saddlepath.launcher.study.compare;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.saddlepath.api.Monitor;
import org.saddlepath.launcher.study.results.Cell;
import org.saddlepath.launcher.study.results.Failure;

/** Tells the user of the cells' failures and warnings, with each message once for all the cells that share it. */
final class CellNews {
    private static final int MOST_MESSAGES = 10;
    private static final int MOST_CELLS_NAMED = 12;

    private CellNews() {}

    /** Before any computing: the cells that did not pass their checks. */
    static void announceRefusals(Grid grid, List<? extends Vetting<?>> cells, Monitor monitor) {
        tell(grid, " cannot run: ", cell -> message(cells.get(cell).failure()), monitor);
    }

    static void announce(Grid grid, List<Cell> cells, List<? extends Vetting<?>> checks, Monitor monitor) {
        tell(grid, ": ", cell -> cells.get(cell).warnings(), monitor);
        tell(
                grid,
                " failed: ",
                cell -> checks.get(cell).failure().isPresent()
                        ? List.of()
                        : message(cells.get(cell).failure()),
                monitor);
    }

    /** If no cell has an answer, the gravest of their failures. */
    static Optional<Failure> failureOfAll(List<Cell> cells) {
        if (cells.stream().anyMatch(cell -> cell.failure().isEmpty())) {
            return Optional.empty();
        }
        return cells.stream()
                .flatMap(cell -> cell.failure().stream())
                .max(Comparator.comparing(Failure::kind))
                .map(gravest -> new Failure(
                        gravest.kind(), "Every cell failed. One reason: " + gravest.message(), gravest.cause()));
    }

    private static List<String> message(Optional<Failure> failure) {
        return failure.map(Failure::message).stream().toList();
    }

    private static void tell(Grid grid, String verb, IntFunction<List<String>> messages, Monitor monitor) {
        Map<String, List<Integer>> cellsByMessage = new LinkedHashMap<>();
        for (int cell : grid.cells()) {
            for (String message : messages.apply(cell)) {
                cellsByMessage
                        .computeIfAbsent(message, first -> new ArrayList<>())
                        .add(cell);
            }
        }
        cellsByMessage.entrySet().stream()
                .limit(MOST_MESSAGES)
                .forEach(entry -> monitor.warn(subject(grid, entry.getValue()) + verb + entry.getKey()));
        if (cellsByMessage.size() > MOST_MESSAGES) {
            monitor.warn(
                    "results.json has " + (cellsByMessage.size() - MOST_MESSAGES) + " more such messages, by cell.");
        }
    }

    private static String subject(Grid grid, List<Integer> cells) {
        if (cells.size() == 1) {
            return "Cell " + (cells.get(0) + 1) + " (" + grid.label(cells.get(0)) + ")";
        }
        return cells.stream()
                .limit(MOST_CELLS_NAMED)
                .map(cell -> String.valueOf(cell + 1))
                .collect(Collectors.joining(", ", "Cells ", cells.size() > MOST_CELLS_NAMED ? ", ..." : ""));
    }
}
