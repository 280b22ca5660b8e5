package org.saddlepath.launcher.report;

import java.nio.file.Path;
import org.saddlepath.api.result.Table;
import org.saddlepath.launcher.study.results.Run;
import org.saddlepath.launcher.study.results.TaskResult;
import org.saddlepath.launcher.study.store.Json;

/** Writes a run to a folder: {@code results.json}, a CSV file for each table, and {@code report.html}. */
public final class Report {
    private Report() {}

    /**
     * Tests a folder before a long run, and changes nothing.
     *
     * @throws org.saddlepath.api.InputException if results cannot go there
     */
    public static void check(Path folder) {
        OutputFolder unused = new OutputFolder(folder);
    }

    /**
     * Replaces the files of an earlier run, and leaves all others alone.
     *
     * @throws org.saddlepath.api.InputException if results cannot go there
     */
    public static void write(Run run, Path folder) {
        OutputFolder output = new OutputFolder(folder);
        for (TaskResult task : run.tasks()) {
            for (Table table : Tables.of(task.result())) {
                String name = table.id().equals(task.id()) ? task.id() : task.id() + "-" + table.id();
                output.addCsv(name, out -> Csv.write(table, out));
            }
        }
        output.add(OutputFolder.RESULTS, out -> Json.write(ResultsJson.of(run), out));
        output.commit();
    }
}
