package org.saddlepath.analysis;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.result.Chart;
import org.saddlepath.api.result.Result;
import org.saddlepath.api.result.Table;

/** A matrix of results, and its lower and upper band if it has one. A band's key is the value's, under its side. */
record Banded(Matrix value, Optional<Interval> band) {
    /** @param others what draws add, by its key: their median, and the ends of a posterior's HPD interval */
    record Interval(Matrix lower, Matrix upper, Map<String, Matrix> others) {
        Interval(Matrix lower, Matrix upper) {
            this(lower, upper, Map.of());
        }

        Interval map(UnaryOperator<Matrix> change) {
            Map<String, Matrix> changed = new LinkedHashMap<>(others);
            changed.replaceAll((key, matrix) -> change.apply(matrix));
            return new Interval(change.apply(lower), change.apply(upper), changed);
        }
    }

    static Banded exact(Matrix value) {
        return new Banded(value, Optional.empty());
    }

    Banded map(UnaryOperator<Matrix> change) {
        return new Banded(change.apply(value), band.map(sides -> sides.map(change)));
    }

    /** Keeps a delta-method band inside the range that the figure can take. */
    Banded within(double least, double most) {
        return map(m -> Matrix.of(m.rows(), m.columns(), (i, j) -> Math.max(least, Math.min(most, m.get(i, j)))));
    }

    /** Each column as a list, at {@code path.COLUMN}. */
    void putColumns(Result.Builder result, List<String> path, List<String> columns) {
        forEachSide(path, (at, matrix) -> {
            Map<String, Object> values = new LinkedHashMap<>();
            IntStream.range(0, columns.size()).forEach(j -> values.put(columns.get(j), matrix.column(j)));
            result.put(at, values);
        });
    }

    /** Each element of the only column, at {@code path.ROW}. */
    void putElements(Result.Builder result, List<String> path, List<String> rows) {
        forEachSide(path, (at, matrix) -> result.put(at, named(rows, matrix.column(0))));
    }

    /** Each element, at {@code path.ROW.COLUMN}. */
    void putCells(Result.Builder result, List<String> path, List<String> rows, List<String> columns) {
        forEachSide(path, (at, matrix) -> {
            Map<String, Object> values = new LinkedHashMap<>();
            IntStream.range(0, rows.size()).forEach(i -> values.put(rows.get(i), named(columns, matrix.row(i))));
            result.put(at, values);
        });
    }

    /** Adds each column to a table, followed by its band. */
    Table addTo(Table table, List<String> headings) {
        Table wider = table;
        for (int j = 0; j < headings.size(); j++) {
            wider = wider.with(headings.get(j), value.column(j));
            if (band.isPresent()) {
                wider = wider.with(
                                headings.get(j) + " lower", band.get().lower().column(j))
                        .with(headings.get(j) + " upper", band.get().upper().column(j));
            }
        }
        return wider;
    }

    Banded withoutBand() {
        return exact(value);
    }

    /** One column as a line over its band. */
    List<Chart.Series> line(String name, double[] x, int column) {
        List<Chart.Series> series = new ArrayList<>();
        band.ifPresent(sides -> series.add(new Chart.Band(
                "band", x, sides.lower().column(column), sides.upper().column(column))));
        series.add(new Chart.Curve(name, Chart.Mark.LINE, x, value.column(column)));
        return series;
    }

    private void forEachSide(List<String> path, BiConsumer<List<String>, Matrix> action) {
        action.accept(path, value);
        band.ifPresent(sides -> {
            action.accept(Stream.concat(Stream.of("lower"), path.stream()).toList(), sides.lower());
            action.accept(Stream.concat(Stream.of("upper"), path.stream()).toList(), sides.upper());
            sides.others()
                    .forEach((key, matrix) -> action.accept(
                            Stream.concat(Stream.of(key), path.stream()).toList(), matrix));
        });
    }

    private static Map<String, Object> named(List<String> names, double[] values) {
        Map<String, Object> named = new LinkedHashMap<>();
        IntStream.range(0, names.size()).forEach(i -> named.put(names.get(i), values[i]));
        return named;
    }
}
