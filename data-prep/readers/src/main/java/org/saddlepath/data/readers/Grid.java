package org.saddlepath.data.readers;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.saddlepath.api.InputException;

/** The rows of a text file or sheet. All cells share one buffer, so a million rows cost little more than the file. */
final class Grid {
    private final boolean sheet;
    private final StringBuilder text = new StringBuilder();
    private final BitSet stored = new BitSet();
    private int[] cellStarts = new int[1024];
    private int[] rowStarts = new int[256];
    private int[] lines = new int[256];
    private int cells;
    private int rows;

    /** In a sheet a cell's position fixes its column; in text a stray or absent separator shifts it. */
    Grid(boolean sheet) {
        this.sheet = sheet;
    }

    void startRow(int line) {
        if (rows + 2 > lines.length) {
            lines = Arrays.copyOf(lines, 2 * lines.length);
            rowStarts = Arrays.copyOf(rowStarts, lines.length);
        }
        lines[rows++] = line;
        rowStarts[rows] = cells;
    }

    void add(String cell) {
        if (cells >= Capacity.CELLS) {
            throw new InputException(Capacity.tooManyCells("The table has"));
        }
        if (cells + 2 > cellStarts.length) {
            cellStarts = Arrays.copyOf(cellStarts, 2 * cellStarts.length);
        }
        cellStarts[++cells] = text.append(Cell.tidy(cell)).length();
        rowStarts[rows] = cells;
    }

    void add(double number) {
        stored.set(cells);
        add(
                number == (long) number && Math.abs(number) < 1e15
                        ? Long.toString((long) number)
                        : Double.toString(number));
    }

    boolean isSheet() {
        return sheet;
    }

    int rows() {
        return rows;
    }

    int line(int row) {
        return lines[row];
    }

    int width(int row) {
        return rowStarts[row + 1] - rowStarts[row];
    }

    /** The width without empty cells at the end. */
    int filledWidth(int row) {
        int end = rowStarts[row + 1];
        while (end > rowStarts[row] && cellStarts[end] == cellStarts[end - 1]) {
            end--;
        }
        return end - rowStarts[row];
    }

    boolean isComment(int row) {
        return !sheet && get(row, 0).text().startsWith("# ");
    }

    /** The rows that are not blank. */
    IntStream filledRows() {
        return IntStream.range(0, rows).filter(row -> filledWidth(row) > 0);
    }

    /** Empty beyond the ends of the row. */
    Cell get(int row, int column) {
        if (column < 0 || column >= width(row)) {
            return new Cell("", false, lines[row], column + 1);
        }
        int cell = rowStarts[row] + column;
        return new Cell(
                text.substring(cellStarts[cell], cellStarts[cell + 1]), stored.get(cell), lines[row], column + 1);
    }

    List<Cell> row(int row) {
        return IntStream.range(0, filledWidth(row))
                .mapToObj(column -> get(row, column))
                .toList();
    }

    Column column(String name, int column, int[] ofRows) {
        return new Column(name, ofRows.length, i -> get(ofRows[i], column));
    }
}
