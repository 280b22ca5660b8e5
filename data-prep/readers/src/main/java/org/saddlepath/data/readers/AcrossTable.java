package org.saddlepath.data.readers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Dates run across the top and each row is a series, as Eurostat, the World Bank and the OECD publish them. */
final class AcrossTable {
    private static final int ROWS_SEEN = 60;
    private static final Pattern EUROSTAT_FLAG = Pattern.compile("(?<=[\\d:]) +[bcdefimnprsuz@C]{1,4}$");

    private AcrossTable() {}

    /** Empty unless a row of dates comes before the first row of numbers. */
    static Optional<Frame> find(Grid grid, int[] filled, Reading reading) {
        Optional<Integer> given = reading.option(Overrides.HEADER);
        int least = reading.option(Overrides.LAYOUT).isPresent() ? 1 : 3;
        for (int i = 0; i < filled.length - 1 && (given.isPresent() || i < ROWS_SEEN); i++) {
            if (given.isPresent() && grid.line(filled[i]) != given.get()) {
                continue;
            }
            List<Cell> cells = grid.row(filled[i]);
            List<Cell> dates = dates(cells, least);
            if (!dates.isEmpty() && !startsWithDate(grid, filled[i + 1], dates)) {
                return Optional.of(
                        read(grid, filled[i], dates, Arrays.copyOfRange(filled, i + 1, filled.length), reading));
            }
            if (cells.stream().filter(Cell::isValue).count() > 1) {
                break;
            }
        }
        return Optional.empty();
    }

    /** A row such as "start, end, date" of a table that runs down has dates under it too. */
    private static boolean startsWithDate(Grid grid, int next, List<Cell> dates) {
        return grid.get(next, dates.get(0).column() - 1).isDate();
    }

    private static List<Cell> dates(List<Cell> cells, int least) {
        List<Cell> dates = cells.stream()
                .dropWhile(cell -> !cell.isValue())
                .filter(cell -> !cell.isEmpty())
                .toList();
        int end = dates.size();
        while (end > 0 && !dates.get(end - 1).hasDigit()) {
            end--;
        }
        List<Cell> run = dates.subList(0, end);
        long spelt = run.stream().filter(Cell::isDate).count();
        if (spelt >= Math.min(2, least) && 2 * spelt > run.size()) {
            return run;
        }
        boolean years = run.size() >= least
                && run.stream().allMatch(Cell::isNumber)
                && new NumericDates(new Column("", run.size(), run::get))
                        .read()
                        .map(Stamps::atOwnFrequency)
                        .filter(stamps -> least == 1
                                || (stamps.frequency().perYear() > 0
                                        && stamps.frequency().perYear() <= 12
                                        && 4 * stamps.faults() < run.size() - 1))
                        .isPresent();
        return years ? run : List.of();
    }

    private static Frame read(Grid grid, int header, List<Cell> dates, int[] below, Reading reading) {
        boolean eurostat = grid.get(header, 0).text().contains("\\");
        List<Column> series = new ArrayList<>();
        List<List<String>> labels = new ArrayList<>();
        for (int row : below) {
            Column values = new Column("", dates.size(), i -> {
                Cell cell = grid.get(row, dates.get(i).column() - 1);
                return eurostat
                        ? cell.withText(EUROSTAT_FLAG.matcher(cell.text()).replaceFirst(""))
                        : cell;
            });
            if (values.stream().anyMatch(Cell::isNumber)) {
                if (!grid.isSheet() && grid.filledWidth(row) > grid.width(header)) {
                    throw reading.error(
                            grid.line(row),
                            "This row has more fields than the dates on line " + grid.line(header)
                                    + ". Quote text and numbers that hold a comma.");
                }
                series.add(values);
                labels.add(IntStream.range(0, dates.get(0).column() - 1)
                        .mapToObj(column -> grid.get(row, column).text())
                        .flatMap(label -> Arrays.stream(eurostat ? label.split(",", -1) : new String[] {label}))
                        .toList());
            }
        }
        reading.detected("dates run across line " + grid.line(header) + (eurostat ? "; Eurostat's flags dropped" : ""));
        List<String> names = SeriesLabels.names(labels);
        return new Frame(
                Optional.of(new Column("line " + grid.line(header), dates.size(), dates::get)),
                IntStream.range(0, series.size())
                        .mapToObj(i -> series.get(i).named(names.get(i)))
                        .toList());
    }
}
