package org.saddlepath.data.readers;

import java.time.LocalDate;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.saddlepath.api.InputException;

/** Collects the cells of a sheet, which arrive row by row, into a grid. Rows and columns count from 1. */
final class SheetCells {
    /** Stands for a formula whose result the file does not hold. */
    static final String NOT_CALCULATED = "a formula that was never calculated";

    private static final int MOST_ROWS = 1 << 20;
    private static final int MOST_COLUMNS = 1 << 14;
    private static final double LAST_DAY = 2_900_000;

    /** A rectangle of cells, ends included. */
    record Range(int firstRow, int lastRow, int firstColumn, int lastColumn) {
        static final Range ALL = new Range(1, MOST_ROWS, 1, MOST_COLUMNS);

        static Range parse(String text) {
            Matcher parts = Pattern.compile("([A-Z]{1,3})(\\d{1,7})?:([A-Z]{1,3})(\\d{1,7})?")
                    .matcher(text.replace("$", "").strip().toUpperCase(Locale.ROOT));
            if (!parts.matches()) {
                throw new InputException("'range' must be cells such as B2:F100 or B:F, but is '" + text + "'.");
            }
            return new Range(
                    parts.group(2) == null ? 1 : Integer.parseInt(parts.group(2)),
                    parts.group(4) == null ? MOST_ROWS : Integer.parseInt(parts.group(4)),
                    column(parts.group(1)),
                    column(parts.group(3)));
        }
    }

    private final Grid grid = new Grid(true);
    private final Range range;

    SheetCells(Range range) {
        this.range = range;
    }

    /** Of a reference such as AB12. */
    static int column(String reference) {
        return reference
                .chars()
                .takeWhile(Character::isLetter)
                .reduce(0, (number, letter) -> 26 * number + letter - 'A' + 1);
    }

    Grid grid() {
        return grid;
    }

    void text(int row, int column, String text) {
        if (!text.isEmpty() && reach(row, column)) {
            grid.add(text);
        }
    }

    void number(int row, int column, double number) {
        if (reach(row, column)) {
            grid.add(number);
        }
    }

    /** A number shown as a date. Excel counts from 1900, with a 29 February that never was, or from 1904. */
    void date(int row, int column, double serial, boolean from1904) {
        if (!(Math.abs(serial) < LAST_DAY)) {
            number(row, column, serial);
            return;
        }
        LocalDate zero =
                from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, serial > 0 && serial < 60 ? 31 : 30);
        text(row, column, zero.plusDays((long) Math.floor(serial + 1e-6)).toString());
    }

    /** Pads the grid up to a cell, unless that lies outside the range. */
    private boolean reach(int row, int column) {
        if (row < range.firstRow()
                || row > range.lastRow()
                || column < range.firstColumn()
                || column > range.lastColumn()) {
            return false;
        }
        while (grid.rows() < row) {
            grid.startRow(grid.rows() + 1);
        }
        if (grid.rows() > row || grid.width(row - 1) >= column) {
            throw new InputException("The cells of row " + row + " are stored out of order. Save the workbook again.");
        }
        while (grid.width(row - 1) < column - 1) {
            grid.add("");
        }
        return true;
    }
}
