package org.saddlepath.launcher.report;

import java.nio.file.Path;
import java.util.IdentityHashMap;
import java.util.Optional;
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
        IdentityHashMap<Table, String> files = new IdentityHashMap<>();
        for (Table table : run.summary().tables()) {
            files.put(table, add(output, table.id(), table));
        }
        for (TaskResult task : run.tasks()) {
            for (Table table : Tables.of(task.result())) {
                files.put(table, add(output, task.id(), table));
            }
        }
        for (Stack stack : Stack.of(run.cells())) {
            String name = add(output, stack.task(), stack.table());
            stack.parts().forEach(part -> files.put(part, name));
        }
        output.add(
                OutputFolder.PAGE, out -> new Page(run, table -> Optional.ofNullable(files.get(table)), out).write());
        output.add(OutputFolder.RESULTS, out -> Json.write(ResultsJson.of(run), out));
        output.commit();
    }

    private static String add(OutputFolder output, String task, Table table) {
        String name = table.id().equals(task) ? task : task + "-" + table.id();
        return output.addCsv(name, out -> Csv.write(table, out));
    }
}
