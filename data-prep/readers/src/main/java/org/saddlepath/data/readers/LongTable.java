package org.saddlepath.data.readers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** One value to a row, beside its date and the labels of its series: SDMX-CSV and "tidy" tables. */
final class LongTable {
    private static final int ROWS_SEEN = 60;
    private static final Pattern VALUE = Pattern.compile("(?i)obs_?value|values?");

    /** Columns that describe one observation, not the series. */
    private static final Pattern ATTRIBUTE = Pattern.compile(
            "(?i).*(flag|status|footnote|comment|update|realtime|decimals|obs_|observation).*|notes?|time.period|");

    private final Grid grid;
    private final int header;
    private final Reading reading;

    private LongTable(Grid grid, int header, Reading reading) {
        this.grid = grid;
        this.header = header;
        this.reading = reading;
    }

    /** Empty unless there is a column of values and, short of the option, a date comes up for several series. */
    static Optional<Frame> find(Grid grid, int[] filled, Reading reading) {
        for (int i = 0; i < Math.min(ROWS_SEEN, filled.length - 1); i++) {
            List<Cell> names = grid.row(filled[i]);
            Optional<Cell> value = names.stream()
                    .filter(name -> VALUE.matcher(name.text()).matches())
                    .findFirst();
            if (value.isPresent() && names.size() > 2) {
                int[] body = Arrays.stream(filled, i + 1, filled.length)
                        .filter(row -> grid.filledWidth(row) > 1)
                        .toArray();
                return body.length == 0
                        ? Optional.empty()
                        : new LongTable(grid, filled[i], reading).read(value.get(), body);
            }
        }
        return Optional.empty();
    }

    private Optional<Frame> read(Cell valueName, int[] body) {
        List<Column> others = grid.row(header).stream()
                .filter(name -> !name.equals(valueName))
                .map(name -> grid.column(name.text(), name.column() - 1, body))
                .toList();
        Frame split = DateFinder.split(others, reading);
        if (split.dates().isEmpty()) {
            return Optional.empty();
        }
        Column dates = split.dates().get();
        List<Column> keys = split.series().stream()
                .filter(column -> !ATTRIBUTE.matcher(column.name()).matches() && !DateFinder.isDateName(column.name()))
                .toList();
        Map<List<String>, List<Integer>> rowsOfSeries = new LinkedHashMap<>();
        Map<String, Integer> periods = new HashMap<>();
        List<Integer> firstRows = new ArrayList<>();
        for (int i = 0; i < body.length; i++) {
            int row = i;
            List<String> key =
                    keys.stream().map(column -> column.get(row).text()).toList();
            rowsOfSeries.computeIfAbsent(key, absent -> new ArrayList<>()).add(row);
            if (periods.putIfAbsent(dates.get(row).text(), periods.size()) == null) {
                firstRows.add(row);
            }
        }
        boolean evident = valueName.text().regionMatches(true, 0, "obs", 0, 3)
                || (4 * periods.size() <= 3 * body.length && 2 * rowsOfSeries.size() <= body.length);
        if (!evident && reading.option(Overrides.LAYOUT).isEmpty()) {
            return Optional.empty();
        }
        if ((long) periods.size() * rowsOfSeries.size() > Capacity.CELLS) {
            throw reading.error(
                    0, "The labels make " + rowsOfSeries.size() + " series, which is too many. Keep fewer.");
        }
        checkWidths(body);
        Column values = grid.column(valueName.text(), valueName.column() - 1, body);
        List<String> names = rowsOfSeries.size() == 1
                ? List.of(valueName.text())
                : SeriesLabels.names(List.copyOf(rowsOfSeries.keySet()));
        List<Column> series = new ArrayList<>();
        rowsOfSeries
                .values()
                .forEach(rows -> series.add(spread(values.named(names.get(series.size())), rows, dates, periods)));
        reading.detected("one value to a row");
        return Optional.of(
                inDateOrder(dates.select(firstRows.stream().mapToInt(row -> row).toArray()), series));
    }

    private void checkWidths(int[] body) {
        for (int row : body) {
            if (!grid.isSheet() && grid.filledWidth(row) > grid.width(header)) {
                throw reading.error(
                        grid.line(row),
                        "This row has more fields than line " + grid.line(header)
                                + ". Quote text and numbers that hold a comma.");
            }
        }
    }

    private Column spread(Column values, List<Integer> rows, Column dates, Map<String, Integer> periods) {
        int[] source = new int[periods.size()];
        Arrays.fill(source, -1);
        for (int row : rows) {
            Cell date = dates.get(row);
            int period = periods.getOrDefault(date.text(), -1);
            if (source[period] >= 0) {
                throw reading.error(
                        date.line(),
                        "The date " + date.text() + " is a duplicate for '" + values.name() + "' (lines "
                                + dates.get(source[period]).line() + " and " + date.line()
                                + "). Correct or remove one of them.");
            }
            source[period] = row;
        }
        Cell absent = new Cell("", false, 0, 0);
        return new Column(values.name(), source.length, t -> source[t] < 0 ? absent : values.get(source[t]));
    }

    /** Rows come in any order here, which deserves no warning; the usual spellings sort as text. */
    private static Frame inDateOrder(Column dates, List<Column> series) {
        List<String> texts = dates.stream().map(Cell::text).toList();
        int[] order = IntStream.range(0, dates.size())
                .boxed()
                .sorted(Comparator.comparing(texts::get))
                .mapToInt(row -> row)
                .toArray();
        return texts.get(0).matches("\\d{4}\\D?.*")
                ? new Frame(
                        Optional.of(dates.select(order)),
                        series.stream().map(column -> column.select(order)).toList())
                : new Frame(Optional.of(dates), series);
    }
}
