package org.saddlepath.launcher.report;

import java.util.ArrayList;
import java.util.List;
import org.saddlepath.api.result.Table;

/**
 * A column as the console, the page and LaTeX all print it.
 *
 * @param heading in one line, or in two if that makes the column narrower
 * @param width in characters
 */
record Printed(List<String> heading, List<String> cells, boolean numeric, int width) {
    static final int GAP = 2;

    /**
     * Cuts the first rows of a table into blocks of columns that fit a width. Each starts with the row names, which are
     * the leading columns of text as far as they leave room.
     */
    static List<List<Printed>> blocks(Table table, int rows, int width) {
        List<Printed> columns =
                table.columns().stream().map(column -> of(column, rows, false)).toList();
        if (span(columns) > width) {
            columns = table.columns().stream()
                    .map(column -> of(column, rows, true))
                    .toList();
        }
        int names = Math.min(1, columns.size());
        while (names < columns.size()
                && !columns.get(names).numeric()
                && span(columns.subList(0, names + 1)) < width / 2) {
            names++;
        }
        List<List<Printed>> blocks = new ArrayList<>();
        List<Printed> block = new ArrayList<>(columns.subList(0, names));
        for (Printed column : columns.subList(names, columns.size())) {
            if (block.size() > names && span(block) + GAP + column.width() > width) {
                blocks.add(block);
                block = new ArrayList<>(columns.subList(0, names));
            }
            block.add(column);
        }
        if (!block.isEmpty()) {
            blocks.add(block);
        }
        return blocks;
    }

    /** Without the control characters by which text could break the layout or command a terminal. */
    static String printable(String text) {
        return text.chars().anyMatch(Character::isISOControl) ? text.replaceAll("\\p{Cc}", " ") : text;
    }

    /** Combining marks take no place, and ideographs take two. */
    static int width(String text) {
        return text.codePoints()
                .map(c -> Character.getType(c) == Character.NON_SPACING_MARK ? 0 : Character.isIdeographic(c) ? 2 : 1)
                .sum();
    }

    private static int span(List<Printed> columns) {
        return columns.stream().mapToInt(column -> column.width() + GAP).sum() - GAP;
    }

    private static Printed of(Table.Column column, int rows, boolean narrow) {
        List<String> cells =
                Digits.of(column, rows).stream().map(Printed::printable).toList();
        int width = widest(cells);
        String whole = printable(column.heading());
        List<String> heading = List.of(whole);
        for (int space = whole.indexOf(' '); narrow && space >= 0; space = whole.indexOf(' ', space + 1)) {
            List<String> broken = List.of(whole.substring(0, space), whole.substring(space + 1));
            if (Math.max(width, widest(broken)) < Math.max(width, widest(heading))) {
                heading = broken;
            }
        }
        return new Printed(heading, cells, column instanceof Table.Numbers, Math.max(width, widest(heading)));
    }

    private static int widest(List<String> texts) {
        return texts.stream().mapToInt(Printed::width).max().orElse(0);
    }
}
