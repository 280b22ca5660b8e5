package org.saddlepath.launcher.report;

import java.util.ArrayList;
import java.util.List;
import org.saddlepath.api.result.Table;

/** Lays a table out for a terminal. Columns that do not fit go into further blocks, each under the row names. */
final class TextTable {
    private static final int MOST_ROWS = 250;
    private static final int MOST_LINES = 400;
    private static final String GAP = "  ";

    /** A column's heading and cells, padded to one width. */
    private record Padded(List<String> lines, int width) {}

    private TextTable() {}

    static String of(Table table, int width) {
        StringBuilder text = new StringBuilder(printable(table.title())).append('\n');
        int rows = Math.min(table.rows(), MOST_ROWS);
        List<Table.Column> columns = table.columns();
        int shown = Math.min(1, columns.size());
        for (int lines = 0;
                !columns.isEmpty() && (lines == 0 || shown < columns.size() && lines + rows < MOST_LINES); ) {
            List<Padded> block = block(columns, shown, rows, width);
            text.append(lines == 0 ? "" : "\n").append(lines(block, rows));
            shown += block.size() - 1;
            lines += rows + 3;
        }
        if (rows < table.rows() || shown < columns.size()) {
            text.append(Tables.shown(table, rows, shown)).append('\n');
        }
        return table.note().isEmpty() ? text.toString() : text + wrap(printable(table.note()), width, "") + "\n";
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

    /** Without the control characters by which text could break the layout or command the terminal. */
    static String printable(String text) {
        return text.chars().anyMatch(Character::isISOControl) ? text.replaceAll("\\p{Cc}", " ") : text;
    }

    /** The row names and as many columns from {@code first} on as fit, at least one. */
    private static List<Padded> block(List<Table.Column> columns, int first, int rows, int width) {
        List<Padded> block = new ArrayList<>(List.of(pad(columns.get(0), rows)));
        int used = block.get(0).width();
        for (Table.Column column : columns.subList(first, columns.size())) {
            Padded next = pad(column, rows);
            used += GAP.length() + next.width();
            if (used > width && block.size() > 1) {
                break;
            }
            block.add(next);
        }
        return block;
    }

    private static String lines(List<Padded> block, int rows) {
        StringBuilder text = new StringBuilder();
        for (int line = 0; line < rows + 2; line++) {
            List<String> cells = new ArrayList<>();
            for (Padded column : block) {
                cells.add(column.lines().get(line));
            }
            text.append(String.join(GAP, cells).stripTrailing()).append('\n');
        }
        return text.toString();
    }

    private static Padded pad(Table.Column column, int rows) {
        List<String> cells = new ArrayList<>(List.of(column.heading()));
        cells.addAll(Digits.of(column).subList(0, rows));
        cells.replaceAll(TextTable::printable);
        int width = cells.stream().mapToInt(TextTable::width).max().orElse(0);
        cells.replaceAll(cell -> {
            String blank = " ".repeat(width - width(cell));
            return column instanceof Table.Numbers ? blank + cell : cell + blank;
        });
        cells.add(1, "-".repeat(width));
        return new Padded(cells, width);
    }

    /** Combining marks take no place in a terminal, and ideographs take two. */
    private static int width(String text) {
        return text.codePoints()
                .map(c -> Character.getType(c) == Character.NON_SPACING_MARK ? 0 : Character.isIdeographic(c) ? 2 : 1)
                .sum();
    }
}
