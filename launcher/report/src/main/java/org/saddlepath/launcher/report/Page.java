package org.saddlepath.launcher.report;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.saddlepath.api.result.Chart;
import org.saddlepath.api.result.Result;
import org.saddlepath.api.result.Table;
import org.saddlepath.launcher.study.results.Cell;
import org.saddlepath.launcher.study.results.Failure;
import org.saddlepath.launcher.study.results.Provenance;
import org.saddlepath.launcher.study.results.Run;
import org.saddlepath.launcher.study.results.TaskResult;
import org.saddlepath.launcher.study.store.Draft;

/** {@code report.html}: one file that loads nothing from elsewhere. Tables need no script; ECharts draws the figures. */
final class Page {
    private static final String ECHARTS = "/META-INF/resources/webjars/echarts/5.3.1/dist/echarts.min.js";
    private static final int MOST_CELLS = 48;

    private final Run run;
    private final Exhibits exhibits;
    private final Draft.Text out;
    private boolean hasFigures;

    /** {@code files} gives the name of a table's CSV file. */
    Page(Run run, Function<Table, Optional<String>> files, Draft.Text out) {
        this.run = run;
        this.exhibits = new Exhibits(files);
        this.out = out;
    }

    void write() throws IOException {
        out.write("""
                <!DOCTYPE html>
                <html lang="en"><head><meta charset="utf-8"><meta name="generator" content="Saddlepath">
                <meta name="viewport" content="width=device-width, initial-scale=1">
                <meta http-equiv="Content-Security-Policy" \
                content="default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:">
                """);
        out.write(Html.element("title", run.provenance().title()) + "\n");
        embed("style", "report.css");
        out.write("</head>\n<body>\n");
        header();
        if (!run.cells().isEmpty()) {
            section("summary", "Summary");
            result(run.summary(), run.summary().tables());
            cells();
        }
        for (int i = 0; i < run.tasks().size(); i++) {
            TaskResult task = run.tasks().get(i);
            section("task-" + i, task.id());
            result(task.result(), Tables.of(task.result()));
        }
        section("inputs", "Inputs");
        out.write(InputsSection.of(run.provenance(), run.notes()));
        for (String script : hasFigures ? List.of(ECHARTS, "charts.js", "report.js") : List.of("report.js")) {
            embed("script", script);
        }
        out.write("</body></html>\n");
    }

    private void header() throws IOException {
        Provenance made = run.provenance();
        out.write(Html.element("h1", made.title()));
        out.write(
                Html.element("p class=\"byline\"", "Saddlepath " + made.version() + ", seed " + made.seed()) + "<nav>");
        if (!run.cells().isEmpty()) {
            out.write(link("summary", "Summary") + (hasCellExhibits() ? link("cells", "Cells") : ""));
        }
        for (int i = 0; i < run.tasks().size(); i++) {
            out.write(link("task-" + i, run.tasks().get(i).id()));
        }
        out.write(link("inputs", "Inputs") + "</nav>\n");
        if (run.failure().isPresent()) {
            out.write(box(
                    "failure", "This run failed.", List.of(run.failure().get().message())));
        }
        out.write(box("warning", run.warnings().size() == 1 ? "Warning" : "Warnings", run.warnings()));
    }

    private boolean hasCellExhibits() {
        return run.cells().stream()
                .flatMap(cell -> cell.tasks().stream())
                .anyMatch(task -> !task.result().tables().isEmpty()
                        || !task.result().charts().isEmpty());
    }

    private void cells() throws IOException {
        if (!hasCellExhibits()) {
            return;
        }
        section("cells", "Cells");
        for (int i = 0; i < Math.min(run.cells().size(), MOST_CELLS); i++) {
            Cell cell = run.cells().get(i);
            String title =
                    "Cell " + (i + 1) + ": " + cell.label() + (cell.failure().isPresent() ? " (failed)" : "");
            out.write("<details class=\"cell\">" + Html.element("summary", title));
            out.write(box(
                    "failure",
                    "This cell failed.",
                    cell.failure().map(Failure::message).stream().toList()));
            out.write(box("warning", "Warnings", cell.warnings()));
            for (TaskResult task : cell.tasks()) {
                out.write(Html.element("h3", task.id()));
                result(task.result(), Tables.of(task.result()));
            }
            out.write("</details>\n");
        }
        if (run.cells().size() > MOST_CELLS) {
            out.write(Html.element("p class=\"note\"", "The other cells are in results.json and the CSV files."));
        }
    }

    /** Tables for reading, then figures, then bulk data. */
    private void result(Result result, List<Table> tables) throws IOException {
        for (Table table : tables) {
            out.write(table.isDetail() ? "" : exhibits.table(table));
        }
        for (Chart chart : result.charts()) {
            out.write(exhibits.figure(chart));
            hasFigures = true;
        }
        for (Table table : tables) {
            out.write(table.isDetail() ? exhibits.table(table) : "");
        }
    }

    private void section(String id, String title) throws IOException {
        out.write(Html.element("h2 id=\"" + id + "\"", title) + "\n");
    }

    private static String link(String id, String title) {
        return Html.element("a href=\"#" + id + "\"", title) + " ";
    }

    private static String box(String kind, String title, List<String> messages) {
        StringBuilder html = new StringBuilder("<div class=\"" + kind + "\">" + Html.element("b", title));
        messages.forEach(message -> html.append(Html.element("p", message)));
        return messages.isEmpty() ? "" : html + "</div>\n";
    }

    private void embed(String element, String name) throws IOException {
        try (InputStream in = Objects.requireNonNull(Page.class.getResourceAsStream(name), name)) {
            out.write("<" + element + ">\n");
            out.copy(in);
            out.write("\n</" + element + ">\n");
        }
    }
}
