package org.saddlepath.data.readers;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Finds the line of names and the rows of numbers among titles, units and notes. */
final class TableBounds {
    private static final int ROWS_SEEN = 500;
    private static final int HEADER_CANDIDATES = 15;
    private static final Pattern UNIT = Pattern.compile(
            "(?i)[(\\[].*[)\\]]|.*%.*|units?|(in )?(per ?cent|billions?|millions?|thousands?|bn|mn|usd|eur)\\b.*");

    private static final Pattern SPREADSHEET_ERROR = Pattern.compile("#[A-Z/0]+[!?]");

    private final Grid grid;
    private final int[] rows;
    private final int[] valueColumns;

    /** {@code rows} are the filled rows of the grid in which to look. */
    TableBounds(Grid grid, int[] rows) {
        this.grid = grid;
        this.rows = rows;
        List<List<Cell>> seen = Arrays.stream(rows)
                .filter(row -> !grid.isComment(row))
                .mapToObj(grid::row)
                .filter(cells -> cells.stream().anyMatch(Cell::isValue))
                .limit(ROWS_SEEN)
                .toList();
        int width = seen.stream().mapToInt(List::size).max().orElse(0);
        int[] values = new int[width];
        int[] words = new int[width];
        seen.forEach(cells -> cells.stream().filter(cell -> !cell.isMissing()).forEach(cell -> {
            (cell.isValue() ? values : words)[cell.column() - 1]++;
        }));
        valueColumns = IntStream.range(0, width)
                .filter(column -> values[column] > 0 && values[column] >= words[column])
                .toArray();
    }

    /** The first row of numbers, if there is one. A lone number in a title does not count. */
    Optional<Integer> first() {
        return IntStream.range(0, rows.length)
                .filter(i -> isData(rows[i]))
                .filter(i ->
                        2 * count(rows[i], true) > valueColumns.length || i + 1 == rows.length || isData(rows[i + 1]))
                .mapToObj(i -> rows[i])
                .findFirst();
    }

    /** The last row with a value or a mark of a missing one, where the table has its values. */
    int last() {
        int i = rows.length - 1;
        while (i > 0 && !isData(rows[i]) && !isAllMissing(rows[i]) && !isFaultyData(i)) {
            i--;
        }
        return rows[i];
    }

    /** Of the rows above, the one most like a line of names; of equals, the nearest. */
    Optional<Integer> header(int first) {
        int end = Arrays.binarySearch(rows, first);
        Optional<Integer> best = Optional.empty();
        double bestScore = 0;
        for (int i = end - 1; i >= Math.max(0, end - HEADER_CANDIDATES); i--) {
            double score = score(rows[i]);
            if (score > bestScore) {
                best = Optional.of(rows[i]);
                bestScore = score;
            }
        }
        return best;
    }

    /** Whether a row just above the numbers belongs to them, though it is empty or has faults. */
    boolean continuesData(int row) {
        return isAllMissing(row)
                || count(row, true) > 0
                || grid.row(row).stream()
                        .anyMatch(cell -> SPREADSHEET_ERROR.matcher(cell.text()).matches());
    }

    private boolean isAllMissing(int row) {
        return grid.row(row).stream().allMatch(Cell::isMissing);
    }

    /** A full row right under the numbers is no note, if it still has a value or a spreadsheet's error. */
    private boolean isFaultyData(int index) {
        int row = rows[index];
        return rows[index - 1] == row - 1
                && isData(row - 1)
                && grid.filledWidth(row) == grid.filledWidth(row - 1)
                && continuesData(row);
    }

    private double score(int row) {
        List<String> names = Arrays.stream(valueColumns)
                .mapToObj(column -> grid.get(row, column).text())
                .filter(name -> !name.isEmpty())
                .toList();
        if (2 * names.size() < valueColumns.length || (isAllMissing(row) && names.size() < 2)) {
            return 0;
        }
        long distinct = names.stream().distinct().count();
        long units = names.stream().filter(UNIT.asMatchPredicate()).count();
        boolean dated = names.stream().anyMatch(DateFinder::isDateName);
        // The dates often have no heading, so a row is not marked down for one empty cell.
        double share = Math.min(1, distinct / Math.max(1.0, valueColumns.length - 1));
        return share * (1 - 0.5 * units / names.size()) * (continuesData(row) ? 0.4 : 1)
                + (dated ? 0.6 : 0)
                + (distinct == valueColumns.length ? 0.01 : 0);
    }

    private boolean isData(int row) {
        int values = count(row, true);
        return !grid.isComment(row)
                && (values > count(row, false)
                        || (values > 0 && grid.get(row, valueColumns[0]).isValue()));
    }

    private int count(int row, boolean values) {
        return (int) Arrays.stream(valueColumns)
                .mapToObj(column -> grid.get(row, column))
                .filter(cell -> values ? cell.isValue() : cell.isWords())
                .count();
    }
}
