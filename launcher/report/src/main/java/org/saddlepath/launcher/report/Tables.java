package org.saddlepath.launcher.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.saddlepath.api.result.Result;
import org.saddlepath.api.result.Table;

/** The tables to show for a result. */
final class Tables {
    private Tables() {}

    /** Its own tables, or else one of its single numbers, so that a task which gives only values is still seen. */
    static List<Table> of(Result result) {
        Map<String, Double> numbers = new LinkedHashMap<>();
        if (result.tables().isEmpty()) {
            collect("", result.values(), numbers);
        }
        if (numbers.isEmpty()) {
            return result.tables();
        }
        return List.of(Table.of("values", "Values")
                .with("name", List.copyOf(numbers.keySet()))
                .with(
                        "value",
                        numbers.values().stream().mapToDouble(value -> value).toArray()));
    }

    /** What to say under a table of which only the first rows and columns are shown. */
    static String cut(Table table) {
        return "Only a part is shown. The CSV file has all " + table.rows() + " rows and "
                + table.columns().size() + " columns.";
    }

    private static void collect(String path, Object value, Map<String, Double> numbers) {
        if (value instanceof Map<?, ?> map) {
            map.forEach((key, inner) -> collect(path.isEmpty() ? key.toString() : path + "." + key, inner, numbers));
        } else if (value instanceof Number number) {
            numbers.put(path, number.doubleValue());
        }
    }
}
