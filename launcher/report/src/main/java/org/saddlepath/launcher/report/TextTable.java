package org.saddlepath.launcher.report;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.saddlepath.api.result.Table;

/** Lays a table out for a terminal. Columns that do not fit go into further blocks, each under the row names. */
final class TextTable {
    private static final int MOST_ROWS = 250;
    private static final int MOST_LINES = 400;

    private TextTable() {}

    static String of(Table table, int width) {
        int rows = Math.min(table.rows(), MOST_ROWS);
        List<List<Printed>> blocks = Printed.blocks(table, rows, width);
        List<String> shown = blocks.stream()
                .limit(MOST_LINES / (rows + 4))
                .map(TextTable::lines)
                .toList();
        String text = Printed.printable(table.title()) + "\n" + String.join("\n", shown);
        if (rows < table.rows() || shown.size() < blocks.size()) {
            text += Tables.cut(table) + "\n";
        }
        return table.note().isEmpty() ? text : text + wrap(Printed.printable(table.note()), width, "") + "\n";
    }

    /** Breaks text at spaces; lines after the first start with {@code indent}. */
    static String wrap(String text, int width, String indent) {
        StringBuilder wrapped = new StringBuilder();
        int used = 0;
        for (String word : text.split(" ", -1)) {
            if (used > indent.length() && used + 1 + word.length() > width) {
                wrapped.append('\n').append(indent);
                used = indent.length();
            } else if (used > 0) {
                wrapped.append(' ');
                used++;
            }
            wrapped.append(word);
            used += word.length();
        }
        return wrapped.toString();
    }

    private static String lines(List<Printed> block) {
        int height =
                block.stream().mapToInt(column -> column.heading().size()).max().orElse(1);
        List<List<String>> columns =
                block.stream().map(column -> padded(column, height)).toList();
        StringBuilder text = new StringBuilder();
        for (int line = 0; line < columns.get(0).size(); line++) {
            List<String> cells = new ArrayList<>();
            for (List<String> column : columns) {
                cells.add(column.get(line));
            }
            text.append(String.join(" ".repeat(Printed.GAP), cells).stripTrailing())
                    .append('\n');
        }
        return text.toString();
    }

    private static List<String> padded(Printed column, int headingLines) {
        List<String> lines = new ArrayList<>(
                Collections.nCopies(headingLines - column.heading().size(), ""));
        lines.addAll(column.heading());
        lines.add("-".repeat(column.width()));
        lines.addAll(column.cells());
        lines.replaceAll(line -> {
            String blank = " ".repeat(column.width() - Printed.width(line));
            return column.numeric() ? blank + line : line + blank;
        });
        return lines;
    }
}
