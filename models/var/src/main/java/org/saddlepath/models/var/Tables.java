package org.saddlepath.models.var;

import java.util.List;
import java.util.Map;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.result.Table;

/** Matrices as tables. Those too large to read on the console go to files only. */
final class Tables {
    private static final int MOST_COLUMNS = 15;
    private static final int MOST_ROWS = 60;

    private Tables() {}

    static Table of(String id, String title, String corner, List<String> rows, List<String> columns, Matrix values) {
        Table table = Table.of(id, title).with(corner, rows);
        for (int j = 0; j < columns.size(); j++) {
            table = table.with(columns.get(j), values.column(j));
        }
        return fitted(table);
    }

    /** Adds each column of {@code values}, followed by that of {@code errors}. */
    static Table withErrors(Table rows, List<String> columns, Matrix values, String kind, Matrix errors) {
        Table table = rows;
        for (int j = 0; j < columns.size(); j++) {
            table = table.with(columns.get(j), values.column(j)).with(columns.get(j) + " " + kind, errors.column(j));
        }
        return fitted(table);
    }

    /** A column of named numbers. */
    static Table measures(String id, String title, Map<String, Double> values) {
        return Table.of(id, title)
                .with("measure", List.copyOf(values.keySet()))
                .with(
                        "value",
                        values.values().stream()
                                .mapToDouble(Double::doubleValue)
                                .toArray());
    }

    static Table test(String id, String title, String kind, double statistic, int degrees, double probability) {
        return of(
                id,
                title,
                "test",
                List.of(kind),
                List.of("statistic", "df", "p-value"),
                Matrix.wrap(1, 3, new double[] {statistic, degrees, probability}));
    }

    private static Table fitted(Table table) {
        return table.columns().size() > MOST_COLUMNS || table.rows() > MOST_ROWS ? table.asDetail() : table;
    }
}
