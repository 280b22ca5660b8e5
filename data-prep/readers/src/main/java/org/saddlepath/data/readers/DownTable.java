package org.saddlepath.data.readers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The usual layout: a column for each series, and dates, if any, running down. */
final class DownTable {
    private final Grid grid;
    private final int[] filled;
    private final Reading reading;
    private Optional<Integer> header = Optional.empty();

    /** {@code filled} are the rows of the grid that are not blank. */
    DownTable(Grid grid, int[] filled, Reading reading) {
        this.grid = grid;
        this.filled = filled;
        this.reading = reading;
    }

    Frame read() {
        int[] body = findBody();
        Frame frame = DateFinder.split(columns(body), reading);
        int[] kept = frame.dates().isPresent() ? datedRows(body, frame.dates().get()) : undatedRows(body);
        if (!Arrays.equals(kept, body)) {
            frame = DateFinder.split(columns(kept), reading);
        }
        checkWidths(kept);
        describe(kept);
        return new Frame(
                frame.dates(),
                frame.series().stream()
                        .map(column -> column.name().isEmpty()
                                ? column.named("column" + column.get(0).column())
                                : column)
                        .toList());
    }

    private int[] findBody() {
        Optional<Integer> given = reading.option(Overrides.HEADER);
        int[] below = Arrays.stream(filled)
                .filter(row -> grid.line(row) > given.orElse(0))
                .toArray();
        TableBounds bounds = new TableBounds(grid, below);
        int first = bounds.first()
                .orElseThrow(() -> reading.error(
                        0, "The file has no rows of numbers. If it should, check 'separator', 'header' and 'sheet'."));
        if (given.isEmpty()) {
            header = bounds.header(first);
        } else if (given.get() > 0) {
            header = Optional.of(Arrays.stream(filled)
                    .filter(row -> grid.line(row) == given.get())
                    .findFirst()
                    .orElseThrow(() -> reading.error(given.get(), "'header' names a line that is empty.")));
        }
        // Leading rows with missing or mistyped values are observations too.
        int start = first;
        while (header.isPresent() && start - 1 > header.get() && bounds.continuesData(start - 1)) {
            start--;
        }
        int from = start;
        int to = bounds.last();
        return Arrays.stream(below)
                .filter(row -> row >= from && row <= to && !grid.isComment(row))
                .toArray();
    }

    private List<Column> columns(int[] body) {
        int width = Arrays.stream(body).map(grid::filledWidth).max().orElse(0);
        int shift = namesShift(body);
        List<Column> columns = new ArrayList<>();
        for (int j = 0; j < Math.max(width, header.map(grid::filledWidth).orElse(0)); j++) {
            int under = j - shift;
            String name = header.map(row -> grid.get(row, under).text()).orElse("");
            Column column = grid.column(name.replaceFirst("^# *(?=\\p{L})", "").replaceAll("\\s+", " "), j, body);
            if (!name.isEmpty() || column.stream().anyMatch(cell -> !cell.isEmpty())) {
                columns.add(column);
            }
        }
        return columns;
    }

    /** R writes no heading over its row names, so that the names start one column late. */
    private int namesShift(int[] body) {
        if (grid.isSheet()
                || header.isEmpty()
                || DateFinder.isDateName(grid.get(header.get(), 0).text())) {
            return 0;
        }
        int names = grid.width(header.get());
        Column first = grid.column("", 0, body);
        return Arrays.stream(body).allMatch(row -> grid.filledWidth(row) == names + 1)
                        && (first.get(0).isDate() || new NumericDates(first).countsFromTheStart())
                ? 1
                : 0;
    }

    /** Drops rows of codes above the first date and of totals below the last, and says so. */
    private int[] datedRows(int[] body, Column dates) {
        int from = 0;
        int to = body.length;
        while (from < to - 1 && isLabel(dates.get(from), body[from])) {
            if (header.isEmpty() && reading.option(Overrides.HEADER).isEmpty()) {
                header = Optional.of(body[from]);
            } else {
                describeCodes(body[from], dates.get(from));
            }
            from++;
        }
        while (to - 1 > from && isLabel(dates.get(to - 1), body[to - 1])) {
            to--;
            if (grid.row(body[to]).stream().anyMatch(Cell::isNumber)) {
                reading.warn(grid.line(body[to]), "This row has no date and is left out: " + start(body[to]) + ".");
            }
        }
        return Arrays.copyOfRange(body, from, to);
    }

    /** Anything with a digit beside numbers may be a mistyped date, and is left to be refused as one. */
    private boolean isLabel(Cell cell, int row) {
        return !cell.isValue() && (!cell.hasDigit() || grid.row(row).stream().noneMatch(Cell::isNumber));
    }

    private void describeCodes(int row, Cell label) {
        List<String> codes = grid.row(row).stream()
                .filter(cell -> cell.column() != label.column())
                .map(Cell::text)
                .toList();
        if (grid.row(row).stream().noneMatch(Cell::isNumber)) {
            return;
        }
        if (label.isEmpty()) {
            reading.warn(label.line(), "This row has no date and is left out: " + start(row) + ".");
        } else {
            reading.detected("the row " + label.quoted() + " (" + Reading.list(codes) + ") is not applied");
        }
    }

    /** Without dates an empty row that spans the table is an observation: dropping it would move all later ones. */
    private int[] undatedRows(int[] body) {
        int width = header.map(grid::width).orElse(grid.width(body[0]));
        int[] rows = IntStream.rangeClosed(body[0], body[body.length - 1])
                .filter(row ->
                        grid.filledWidth(row) > 0 ? !grid.isComment(row) : grid.isSheet() || grid.width(row) >= width)
                .toArray();
        Arrays.stream(rows)
                .filter(row ->
                        grid.row(row).stream().allMatch(cell -> cell.text().matches("[-–—]*")))
                .findFirst()
                .ifPresent(row -> reading.warn(
                        grid.line(row), "This empty row counts as a missing observation. Delete it if it is not one."));
        return rows;
    }

    private void checkWidths(int[] body) {
        if (grid.isSheet()) {
            return;
        }
        int shift = namesShift(body);
        int most = header.map(grid::width).orElse(grid.width(body[0])) + shift;
        int least = header.map(grid::filledWidth).orElse(grid.filledWidth(body[0])) + shift;
        for (int row : body) {
            boolean isLong = grid.filledWidth(row) > most;
            if (isLong || (grid.width(row) < least && grid.filledWidth(row) > 0)) {
                throw reading.error(
                        grid.line(row),
                        "This row has " + (isLong ? grid.filledWidth(row) : grid.width(row)) + " fields, but line "
                                + grid.line(header.orElse(body[0])) + " has " + (isLong ? most : least) + ": "
                                + start(row) + ". "
                                + (isLong
                                        ? "Quote numbers that hold a comma, or set 'separator' or 'header'."
                                        : "Mark each missing value, as NA for one, or set 'separator' or 'header'."));
            }
        }
    }

    private void describe(int[] body) {
        if (header.isEmpty()) {
            reading.detected("no names, so columns are called column1, column2 and so on");
        } else if (header.get() != filled[0] || filled[1] != body[0]) {
            reading.detected("names on line " + grid.line(header.get()) + ", data from line " + grid.line(body[0]));
        }
        header.filter(row -> reading.option(Overrides.HEADER).isEmpty()
                        && grid.row(row).stream()
                                .anyMatch(cell -> cell.isNumber() && cell.text().matches(".*\\d[.,]\\d.*")))
                .ifPresent(row -> reading.warn(
                        grid.line(row),
                        "This row is read as names, though it holds numbers: " + start(row)
                                + ". Set 'header' to the line of names, or to 0."));
        int last = body[body.length - 1];
        if (last != filled[filled.length - 1]) {
            int next = filled[Arrays.binarySearch(filled, last) + 1];
            reading.detected("notes from line " + grid.line(next) + " (" + start(next) + ") skipped");
        }
    }

    private String start(int row) {
        List<Cell> cells = grid.row(row);
        return cells.get(0)
                .withText(String.join(" | ", cells.stream().map(Cell::text).toList()))
                .quoted();
    }
}
