package org.saddlepath.launcher.report;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.regex.Pattern;
import org.saddlepath.api.result.Table;

/** Tables as CSV, with numbers in full and missing ones empty. */
public final class Csv {
    private static final Pattern FORMULA = Pattern.compile("\\s*[-+=@]|[\\t\\r]");
    private static final Pattern NUMBER = Pattern.compile("[-+]\\d*\\.?\\d+([eE][-+]?\\d+)?");

    private Csv() {}

    /** Text that a spreadsheet would take for a formula gets a leading apostrophe. {@code out} stays open. */
    public static void write(Table table, Writer out) throws IOException {
        CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out);
        List<Table.Column> columns = table.columns();
        csv.writeRecord(columns.stream().map(column -> inert(column.heading())).toList());
        String[] cells = new String[columns.size()];
        for (int row = 0; row < table.rows(); row++) {
            for (int i = 0; i < cells.length; i++) {
                cells[i] = columns.get(i) instanceof Table.Numbers numbers
                        ? number(numbers.values()[row])
                        : inert(((Table.Text) columns.get(i)).values().get(row));
            }
            csv.writeRecord(cells);
        }
        csv.flush();
    }

    private static String inert(String text) {
        return FORMULA.matcher(text).lookingAt() && !NUMBER.matcher(text).matches() ? "'" + text : text;
    }

    private static String number(double value) {
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? "" : value > 0 ? "Inf" : "-Inf";
        }
        return value == Math.rint(value) && Math.abs(value) < 1e15
                ? Long.toString((long) value)
                : Double.toString(value);
    }
}
