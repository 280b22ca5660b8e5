package org.saddlepath.analysis;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.saddlepath.api.result.Chart;
import org.saddlepath.api.result.Table;

/** How much of a result goes on the console and into a chart. Files always hold all of it. */
final class Display {
    private static final int MOST_COLUMNS = 13;
    private static final int MOST_CELLS = 2000;
    private static final int MOST_PERIODS = 40;
    private static final int MOST_PANELS = 48;

    private Display() {}

    /** Keeps a table off the console if it is too wide or too large to read there. */
    static Table fitted(Table table) {
        int columns = table.columns().size();
        return columns > MOST_COLUMNS || columns * table.rows() > MOST_CELLS ? table.asDetail() : table;
    }

    /** The same, for a table with a row for each period. */
    static Table fittedPaths(Table table) {
        return table.rows() > MOST_PERIODS ? table.asDetail() : fitted(table);
    }

    static Table byVariable(String id, String title, List<String> variables) {
        return Table.of(id, title).with("variable", variables);
    }

    /** A panel for each name, up to a limit that the note then states. */
    static Chart chart(
            String id,
            String title,
            String note,
            List<String> names,
            Chart.Axis x,
            IntFunction<List<Chart.Series>> series) {
        int shown = Math.min(names.size(), MOST_PANELS);
        String cut = shown < names.size()
                ? " The first " + shown + " of " + names.size() + "; choose with 'variables'."
                : "";
        return new Chart(
                id,
                title,
                note + cut,
                IntStream.range(0, shown)
                        .mapToObj(i -> new Chart.Panel(names.get(i), x, Chart.Axis.of(""), series.apply(i)))
                        .toList());
    }

    /** The numbers from {@code first} on. */
    static double[] counting(int first, int count) {
        return IntStream.range(first, first + count).asDoubleStream().toArray();
    }

    static List<String> labels(int first, int count) {
        return IntStream.range(first, first + count).mapToObj(Integer::toString).toList();
    }

    /** Up to six digits, without trailing zeros. */
    static String number(double value) {
        return Double.isFinite(value)
                ? BigDecimal.valueOf(value)
                        .round(new MathContext(6))
                        .stripTrailingZeros()
                        .toPlainString()
                : "inf";
    }
}
