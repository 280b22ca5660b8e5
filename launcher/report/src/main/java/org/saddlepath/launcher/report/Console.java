package org.saddlepath.launcher.report;

import java.io.PrintStream;
import org.saddlepath.api.result.Result;
import org.saddlepath.api.result.Table;
import org.saddlepath.launcher.study.results.Observer;
import org.saddlepath.launcher.study.results.Provenance;
import org.saddlepath.launcher.study.results.TaskResult;

/** Prints a run as it goes: tables to one stream; warnings, notes and progress to the other. */
public final class Console implements Observer {
    private final PrintStream out;
    private final PrintStream err;
    private final int width;
    private final ProgressLine progress;

    /**
     * @param width in characters, at which tables wrap
     * @param terminal whether {@code err} is one, so that a progress bar can be redrawn
     */
    public Console(PrintStream out, PrintStream err, int width, boolean terminal) {
        this.out = out;
        this.err = err;
        this.width = width;
        this.progress = new ProgressLine(err, terminal, width, System::nanoTime);
    }

    @Override
    public void warn(String message) {
        say("Warning: " + message);
    }

    @Override
    public void note(String message) {
        say("Note: " + message);
    }

    @Override
    public Progress progress(String label, long steps) {
        return progress.start(label, steps);
    }

    @Override
    public void finished(TaskResult task) {
        print(out, "== " + Printed.printable(task.id()) + " ==\n\n");
        show(task.result());
    }

    /** Prints every resolved option of a study. */
    public void show(Provenance checked) {
        print(out, OptionsText.of(checked.options()) + "\n");
    }

    /** Prints a result's tables, and only the titles of those that hold bulk data. */
    public void show(Result result) {
        for (Table table : Tables.of(result)) {
            if (!table.isDetail()) {
                print(out, TextTable.of(table, width) + "\n");
            }
        }
        String bulk = String.join(
                "; ",
                result.tables().stream()
                        .filter(Table::isDetail)
                        .map(table -> Printed.printable(table.title()))
                        .toList());
        if (!bulk.isEmpty()) {
            print(out, TextTable.wrap("In CSV files only: " + bulk + ".", width, "  ") + "\n\n");
        }
    }

    /** Prints a message that may quote the user's input to the stream for warnings. */
    public void say(String message) {
        print(err, message.replaceAll("[\\p{Cc}&&[^\\n\\t]]", " ") + "\n");
    }

    private void print(PrintStream stream, String text) {
        progress.print(stream, text);
    }
}
