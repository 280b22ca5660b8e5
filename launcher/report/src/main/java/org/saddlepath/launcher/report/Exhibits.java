package org.saddlepath.launcher.report;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.saddlepath.api.result.Chart;
import org.saddlepath.api.result.Table;
import org.saddlepath.launcher.study.store.ChartJson;
import org.saddlepath.launcher.study.store.Json;

/** The numbered tables and figures of a page. Limits keep it quick to open; whatever they cut, it says so. */
final class Exhibits {
    private static final int MOST_ROWS = 250;
    private static final int MOST_BULK_ROWS = 50;
    private static final int MOST_COLUMNS = 41;

    /** Characters that fit across the page. */
    private static final int WIDTH = 120;

    /** Larger tables start folded. */
    private static final int MOST_OPEN_CELLS = 1500;

    private final Function<Table, Optional<String>> files;
    private int cellsLeft = 150_000;
    private long pointsLeft = 1_500_000;
    private int tables;
    private int figures;

    /** {@code files} gives the name of a table's CSV file. */
    Exhibits(Function<Table, Optional<String>> files) {
        this.files = files;
    }

    String table(Table whole) {
        Table table = cut(whole);
        int cells = table.rows() * table.columns().size();
        cellsLeft -= cells;
        String label = "Table " + ++tables;
        StringBuilder html = new StringBuilder("<details class=\"table\"")
                .append(whole.isDetail() || cells > MOST_OPEN_CELLS ? "" : " open")
                .append("><summary>" + caption(label, table.title()) + "</summary>\n")
                .append(Printed.blocks(table, table.rows(), WIDTH).stream()
                        .map(Exhibits::grid)
                        .collect(Collectors.joining()))
                .append(note(table.note()))
                .append("<p class=\"tools\"><button data-do=\"latex\">LaTeX</button>");
        files.apply(whole).ifPresent(file -> html.append(Html.element("a href=\"" + Html.escape(file) + "\"", file)));
        return html.append("</p><div class=\"latex\" hidden>")
                .append(Html.element("pre", Latex.of(table)))
                .append("<p class=\"tools\"><button data-do=\"tex\" data-name=\"table-" + tables + ".tex\">")
                .append("Save as .tex</button></p></div></details>\n")
                .toString();
    }

    String figure(Chart whole) {
        String label = "Figure " + ++figures;
        String caption = "<figcaption>" + caption(label, whole.title()) + "</figcaption>";
        if (pointsLeft <= 0) {
            return "<figure>" + caption
                    + note("Left out to keep the page light. Ask the tasks for fewer variables, or see the CSV files.")
                    + "</figure>\n";
        }
        Chart chart = Thinning.of(whole);
        pointsLeft -= chart.panels().stream()
                .flatMap(panel -> panel.series().stream())
                .mapToLong(series -> series.x().length)
                .sum();
        // With every '<' escaped, no text can end the script element.
        String data = Json.compact(ChartJson.write(chart)).replace("<", "\\u003c");
        return "<figure data-name=\"figure-" + figures + ".svg\">" + caption + "<div class=\"plot\"></div>"
                + note(chart.note()) + "<p class=\"tools\"></p><script type=\"application/json\">" + data
                + "</script></figure>\n";
    }

    private Table cut(Table whole) {
        int columns = Math.min(whole.columns().size(), MOST_COLUMNS);
        int allowed = cellsLeft <= 0 ? 3 : whole.isDetail() ? MOST_BULK_ROWS : MOST_ROWS;
        int rows = Math.min(whole.rows(), allowed);
        if (rows == whole.rows() && columns == whole.columns().size()) {
            return whole;
        }
        Table table = Table.of(whole.id(), whole.title());
        for (Table.Column column : whole.columns().subList(0, columns)) {
            table = column instanceof Table.Numbers numbers
                    ? table.with(column.heading(), Arrays.copyOf(numbers.values(), rows))
                    : table.with(
                            column.heading(), ((Table.Text) column).values().subList(0, rows));
        }
        return table.withNote((whole.note() + " " + Tables.cut(whole)).strip());
    }

    private static String grid(List<Printed> columns) {
        StringBuilder html = new StringBuilder("<div class=\"scroll\"><table><thead><tr>");
        for (Printed column : columns) {
            html.append(Html.element(column.numeric() ? "th" : "th class=\"t\"", String.join(" ", column.heading())));
        }
        html.append("</tr></thead><tbody>\n");
        for (int row = 0; row < columns.get(0).cells().size(); row++) {
            html.append("<tr>");
            for (Printed column : columns) {
                String cell = column.cells().get(row);
                String typeset = cell.equals(Digits.MISSING) ? "\u2013" : cell.replace('-', '\u2212');
                html.append(column.numeric() ? Html.element("td", typeset) : Html.element("td class=\"t\"", cell));
            }
            html.append("</tr>\n");
        }
        return html.append("</tbody></table></div>").toString();
    }

    private static String caption(String label, String title) {
        return Html.element("b", label + ".") + " " + Html.escape(title);
    }

    private static String note(String text) {
        return text.isEmpty() ? "" : Html.element("p class=\"note\"", text);
    }
}
