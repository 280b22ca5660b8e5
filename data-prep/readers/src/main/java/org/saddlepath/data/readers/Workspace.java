package org.saddlepath.data.readers;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.data.CalendarPeriod;
import org.saddlepath.api.data.Dataset;
import org.saddlepath.api.data.Dates;
import org.saddlepath.api.data.Frequency;

/** The variables of a MATLAB file, among which the series must be found. Names that end in __ are Dynare's. */
final class Workspace {
    private record Numbers(Matrix values, int line) {}

    private final Map<String, Numbers> numbers = new LinkedHashMap<>();
    private final Map<String, List<String>> texts = new LinkedHashMap<>();

    void put(String name, Matrix values, int line) {
        texts.remove(name);
        numbers.put(name, new Numbers(values, line));
    }

    void put(String name, List<String> lines) {
        numbers.remove(name);
        texts.put(name, lines.stream().map(Cell::tidy).toList());
    }

    Optional<Matrix> find(String name) {
        return Optional.ofNullable(numbers.get(name)).map(Numbers::values);
    }

    Dataset read(Reading reading) {
        List<Column> candidates = candidates(reading);
        int length = length(candidates, reading);
        List<Column> columns = new ArrayList<>(
                candidates.stream().filter(column -> column.size() == length).toList());
        List<String> others = candidates.stream()
                .filter(column -> column.size() != length)
                .map(column -> column.name() + " (" + column.size() + ")")
                .toList();
        if (!others.isEmpty()) {
            reading.detected("left out for their length: " + Reading.list(others));
        }
        texts.forEach((name, lines) -> {
            if (lines.size() == length && lines.stream().allMatch(DateSpellings::isDate)) {
                columns.add(new Column(name, length, i -> new Cell(lines.get(i), false, 0, i + 1)));
            }
        });
        Frame frame = DateFinder.split(columns, reading);
        return SeriesCells.read(
                new Frame(frame.dates().or(() -> dynareDates(length, reading)), frame.series()), false, reading);
    }

    /** Vectors, and the columns of matrices if there is nothing else or the study names them. */
    private List<Column> candidates(Reading reading) {
        List<Column> vectors = new ArrayList<>();
        List<Column> ofMatrices = new ArrayList<>();
        List<String> names = texts.getOrDefault("NAMES__", List.of());
        numbers.forEach((name, variable) -> {
            Matrix values = variable.values();
            if (name.equals("DATA__") && values.columns() == names.size()) {
                names.forEach(series -> vectors.add(column(series, variable, names.indexOf(series))));
            } else if (!name.endsWith("__") && Math.min(values.rows(), values.columns()) > 1) {
                for (int j = 0; j < values.columns(); j++) {
                    ofMatrices.add(column(name + "_" + (j + 1), variable, j));
                }
            } else if (!name.endsWith("__") && values.rows() * values.columns() > 1) {
                double[] all = values.toArray();
                vectors.add(new Column(name, all.length, i -> Cell.of(all[i], variable.line())));
            }
        });
        Set<String> named =
                reading.namedAmong(ofMatrices.stream().map(Column::name).toList());
        boolean alone = vectors.stream().allMatch(column -> DateFinder.isDateName(column.name()));
        ofMatrices.stream()
                .filter(column -> alone || named.contains(column.name()))
                .forEach(vectors::add);
        return vectors;
    }

    private static Column column(String name, Numbers matrix, int index) {
        return new Column(
                name, matrix.values().rows(), i -> Cell.of(matrix.values().get(i, index), matrix.line()));
    }

    /** That of the series which the study names; else the length that holds the most values. */
    private static int length(List<Column> candidates, Reading reading) {
        Set<String> named =
                reading.namedAmong(candidates.stream().map(Column::name).toList());
        List<Column> used = candidates.stream()
                .filter(column -> named.contains(column.name()))
                .toList();
        if (used.stream().map(Column::size).distinct().count() > 1) {
            throw reading.error(
                    0,
                    "These series differ in length, so their periods cannot be matched: "
                            + String.join(
                                    ", ",
                                    used.stream()
                                            .map(column -> column.name() + " has " + column.size())
                                            .toList())
                            + ". Pad the shorter ones with NaN at the right end.");
        }
        return (used.isEmpty() ? candidates : used)
                .stream()
                        .collect(Collectors.groupingBy(Column::size, LinkedHashMap::new, Collectors.counting()))
                        .entrySet()
                        .stream()
                        .max(Comparator.comparingLong(group -> group.getKey() * group.getValue()))
                        .orElseThrow(() -> reading.error(0, "The file has no vector or matrix of numbers."))
                        .getKey();
    }

    /** From INIT__, a date or a year, and FREQ__. Dynare starts undated series at '1Y'. */
    private Optional<Column> dynareDates(int length, Reading reading) {
        String first = texts.getOrDefault("INIT__", List.of()).stream()
                .findFirst()
                .or(() -> scalar("INIT__").map(Object::toString))
                .orElse("1");
        if (first.matches("(?i)\\d{1,3}([AY]|[QM]\\d+)?")
                || reading.option(Overrides.START).isPresent()) {
            return Optional.empty();
        }
        CalendarPeriod start = CalendarPeriod.parse(first)
                .orElseThrow(
                        () -> reading.error(0, "INIT__ is '" + first + "', which is no date. Set 'start: 1990Q1'."));
        long perYear = scalar("FREQ__").orElse((long) start.frequency().perYear());
        for (Frequency frequency : Frequency.values()) {
            if (frequency.perYear() == perYear && (start.frequency() == frequency || first.matches("\\d+"))) {
                Dates dates = Dates.from(frequency, start.in(frequency).number(), length);
                reading.detected("dated by INIT__");
                return Optional.of(new Column("INIT__", length, i -> new Cell(dates.label(i), false, 0, i + 1)));
            }
        }
        throw reading.error(
                0, "INIT__ is '" + first + "', but FREQ__ is " + perYear + ". Correct one, or set 'start'.");
    }

    private Optional<Long> scalar(String name) {
        return find(name)
                .filter(values -> values.rows() * values.columns() == 1)
                .map(values -> Math.round(values.get(0, 0)));
    }
}
