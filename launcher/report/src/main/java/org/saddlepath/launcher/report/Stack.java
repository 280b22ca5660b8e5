package org.saddlepath.launcher.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.saddlepath.api.result.Table;
import org.saddlepath.launcher.study.results.Cell;
import org.saddlepath.launcher.study.results.TaskResult;

/** The same table of every cell, one under another, so that a thousand cells do not make a thousand files. */
final class Stack {
    /** A column is the same in two cells if its heading, its type and its rank among its like are. */
    private record Key(String heading, boolean numeric, int repeat) {}

    private final String task;
    private final List<Table> parts = new ArrayList<>();
    private final List<String> numbers = new ArrayList<>();
    private final List<Cell> owners = new ArrayList<>();

    private Stack(String task) {
        this.task = task;
    }

    static List<Stack> of(List<Cell> cells) {
        Map<List<String>, Stack> stacks = new LinkedHashMap<>();
        for (int i = 0; i < cells.size(); i++) {
            for (TaskResult task : cells.get(i).tasks()) {
                for (Table table : task.result().tables()) {
                    Stack stack = stacks.computeIfAbsent(List.of(task.id(), table.id()), key -> new Stack(task.id()));
                    stack.parts.add(table);
                    stack.numbers.addAll(Collections.nCopies(table.rows(), String.valueOf(i + 1)));
                    stack.owners.addAll(Collections.nCopies(table.rows(), cells.get(i)));
                }
            }
        }
        return List.copyOf(stacks.values());
    }

    String task() {
        return task;
    }

    List<Table> parts() {
        return parts;
    }

    /** The cell's number and label, then every column that any part has. */
    Table table() {
        Map<Key, double[]> numeric = new HashMap<>();
        Map<Key, String[]> text = new HashMap<>();
        Set<Key> order = new LinkedHashSet<>();
        int row = 0;
        for (Table part : parts) {
            Map<String, Integer> seen = new HashMap<>();
            for (Table.Column column : part.columns()) {
                Key key = new Key(
                        column.heading(),
                        column instanceof Table.Numbers,
                        seen.merge(column.heading(), 1, Integer::sum));
                order.add(key);
                Object values = column instanceof Table.Numbers own
                        ? own.values()
                        : ((Table.Text) column).values().toArray();
                Object target = key.numeric()
                        ? numeric.computeIfAbsent(key, absent -> missingNumbers())
                        : text.computeIfAbsent(key, absent -> missingText());
                System.arraycopy(values, 0, target, row, part.rows());
            }
            row += part.rows();
        }
        Table table = Table.of(parts.get(0).id(), parts.get(0).title())
                .with("cell", numbers)
                .with("settings", owners.stream().map(Cell::label).toList());
        for (Key key : order) {
            table = key.numeric()
                    ? table.with(key.heading(), Objects.requireNonNull(numeric.get(key)))
                    : table.with(key.heading(), List.of(Objects.requireNonNull(text.get(key))));
        }
        return table;
    }

    private double[] missingNumbers() {
        double[] missing = new double[numbers.size()];
        Arrays.fill(missing, Double.NaN);
        return missing;
    }

    private String[] missingText() {
        return Collections.nCopies(numbers.size(), "").toArray(String[]::new);
    }
}
