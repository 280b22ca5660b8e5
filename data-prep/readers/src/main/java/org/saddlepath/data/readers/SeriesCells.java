package org.saddlepath.data.readers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.saddlepath.api.InputException;
import org.saddlepath.api.data.Dataset;
import org.saddlepath.data.readers.Overrides.Decimal;

/** Turns the cells of a frame into dated numbers. */
final class SeriesCells {
    private static final Set<Double> COMMON_CODES = Set.of(-99.99, -999.0, -999.99, -9999.0, -99999.0);

    private final Reading reading;
    private final Timeline timeline;
    private final List<String> marks;
    private final double[] markedNumbers;

    private SeriesCells(Reading reading, Timeline timeline) {
        this.reading = reading;
        this.timeline = timeline;
        marks = reading.option(Overrides.MISSING).orElse(List.of()).stream()
                .map(mark -> mark.strip().toLowerCase(Locale.ROOT))
                .toList();
        markedNumbers = marks.stream()
                .mapToDouble(mark -> Numerals.parse(mark, Decimal.POINT))
                .toArray();
    }

    /** With {@code european} separators, a point that may mark thousands earns a warning. */
    static Dataset read(Frame frame, boolean european, Reading reading) {
        if (frame.series().isEmpty() || frame.series().get(0).size() == 0) {
            throw reading.error(0, "The file has no series of numbers.");
        }
        Timeline timeline = DateColumn.read(frame.dates(), frame.series().get(0).size(), reading);
        DecimalMarks decimals = new DecimalMarks(frame.series(), reading);
        Dataset data = new SeriesCells(reading, timeline).read(frame.series(), decimals);
        decimals.unproven()
                .filter(cell -> european)
                .ifPresent(cell -> reading.warn(
                        cell.line(),
                        "The point in " + cell.quoted() + " is read as a decimal mark. If it marks thousands, set"
                                + " 'decimal: comma'; 'decimal: point' confirms the reading."));
        return reading.report(data);
    }

    private Dataset read(List<Column> columns, DecimalMarks decimals) {
        Set<String> named =
                reading.namedAmong(columns.stream().map(Column::name).toList());
        Set<String> taken = new HashSet<>();
        List<String> names = new ArrayList<>();
        List<double[]> series = new ArrayList<>();
        List<String> skipped = new ArrayList<>();
        for (int j = 0; j < columns.size(); j++) {
            Column column = columns.get(j);
            boolean isNamed = named.contains(column.name());
            try {
                series.add(numbers(column, decimals.of(j, column.name()), isNamed || reading.needsAll()));
            } catch (InputException fault) {
                if (isNamed || (reading.needsAll() && !isText(column))) {
                    throw fault;
                }
                skipped.add("'" + column.name() + "'");
                continue;
            }
            names.add(unique(column, isNamed, taken));
        }
        if (names.isEmpty()) {
            throw reading.error(0, "No column holds only numbers. Check the options 'separator' and 'header'.");
        }
        if (!skipped.isEmpty()) {
            reading.detected("left out for holding text: " + Reading.list(skipped));
        }
        return new Dataset(timeline.dates(), names, series);
    }

    private String unique(Column column, boolean isNamed, Set<String> taken) {
        String name = column.name();
        for (int copy = 2; !taken.add(name); copy++) {
            name = column.name() + "_" + copy;
        }
        if (!name.equals(column.name())) {
            if (isNamed) {
                throw reading.error(
                        0,
                        "Two columns are named '" + column.name() + "'. Rename one, or choose the line of names with"
                                + " 'header'.");
            }
            reading.detected("a repeated '" + column.name() + "' is called '" + name + "'");
        }
        return name;
    }

    private static boolean isText(Column column) {
        return 4 * column.stream().filter(Cell::isNumber).count()
                < column.stream().filter(cell -> !cell.isMissing()).count();
    }

    private double[] numbers(Column column, Decimal decimal, boolean used) {
        double[] values = new double[timeline.rows().length];
        Arrays.setAll(values, t -> timeline.rows()[t] < 0 ? Double.NaN : number(column, t, decimal));
        if (decimal == Decimal.COMMA) {
            reading.detected("decimal comma");
        }
        for (int t = 0; used && t < values.length; t++) {
            if (values[t] < -99 && COMMON_CODES.contains(values[t])) {
                Cell cell = column.get(timeline.rows()[t]);
                reading.warn(
                        cell.line(),
                        cell.quoted() + " in column '" + column.name() + "' is read as a number. If it stands for a"
                                + " missing value, set 'missing: " + values[t] + "'.");
                break;
            }
        }
        return values;
    }

    private double number(Column column, int period, Decimal decimal) {
        Cell cell = column.get(timeline.rows()[period]);
        if (cell.isMissing() || (!marks.isEmpty() && marks.contains(cell.text().toLowerCase(Locale.ROOT)))) {
            return Double.NaN;
        }
        double value = cell.stored() ? Double.parseDouble(cell.text()) : Numerals.parse(cell.text(), decimal);
        if (!Double.isFinite(value)) {
            String remedy = Double.isNaN(value) && cell.isNumber()
                    ? "does not have a decimal " + decimal.name().toLowerCase(Locale.ROOT)
                            + ". Use one mark throughout the column, and name it with 'decimal'."
                    : "is not a number. Correct it or, if it stands for a missing value, list it under 'missing'.";
            throw reading.error(
                    cell.line(),
                    cell.quoted() + " in column '" + column.name() + "' at "
                            + timeline.dates().label(period) + " " + remedy);
        }
        if (cell.text().endsWith("%")) {
            reading.detected("5% is read as 5");
        }
        for (double marked : markedNumbers) {
            if (value == marked) {
                return Double.NaN;
            }
        }
        return value;
    }
}
