package org.saddlepath.launcher.study.compare;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.saddlepath.api.result.Result;
import org.saddlepath.api.result.Table;
import org.saddlepath.launcher.study.results.Failure;
import org.saddlepath.launcher.study.results.TaskResult;
import org.saddlepath.launcher.study.store.ChartJson;
import org.saddlepath.launcher.study.store.Json;
import org.saddlepath.launcher.study.store.Node;

/** A saved unit of work, with its tables and charts, so that a resumed run reports as an unbroken one does. */
final class TrialJson {
    private TrialJson() {}

    static Map<String, Object> write(Trial trial) {
        Map<String, Object> tree = Json.object("seconds", trial.seconds(), "timed_runs", trial.timedRuns());
        trial.failure()
                .ifPresent(failure ->
                        tree.put("error", Json.object("kind", failure.kind().name(), "message", failure.message())));
        tree.put("warnings", trial.warnings());
        tree.put("tasks", trial.tasks().stream().map(TrialJson::write).toList());
        return tree;
    }

    static Trial read(Node tree) {
        Optional<Failure> failure = tree.find("error")
                .map(error ->
                        new Failure(Failure.Kind.valueOf(error.text("kind")), error.text("message"), Optional.empty()));
        return new Trial(
                tree.list("tasks", TrialJson::task),
                failure,
                tree.number("seconds"),
                (int) tree.number("timed_runs"),
                tree.texts("warnings"));
    }

    private static Map<String, Object> write(TaskResult task) {
        Result result = task.result();
        Map<String, Object> tree = Json.object("id", task.id(), "seconds", task.seconds(), "values", result.values());
        tree.put("tables", result.tables().stream().map(TrialJson::write).toList());
        tree.put("charts", result.charts().stream().map(ChartJson::write).toList());
        return tree;
    }

    private static TaskResult task(Node tree) {
        Result.Builder result = Result.builder();
        tree.get("values").entries().forEach((key, value) -> result.put(key.toString(), value));
        tree.list("tables", TrialJson::table).forEach(result::table);
        tree.list("charts", ChartJson::read).forEach(result::chart);
        return new TaskResult(tree.text("id"), result.build(), tree.number("seconds"));
    }

    private static Map<String, Object> write(Table table) {
        Map<String, Object> tree = Json.object("id", table.id(), "title", table.title(), "note", table.note());
        tree.put("detail", table.isDetail());
        tree.put("columns", table.columns().stream().map(TrialJson::write).toList());
        return tree;
    }

    private static Map<String, Object> write(Table.Column column) {
        if (column instanceof Table.Numbers numbers) {
            // A table shows an infinite number, for which JSON has no literal.
            List<Object> values = Arrays.stream(numbers.values())
                    .<Object>mapToObj(value -> Double.isInfinite(value) ? Double.toString(value) : value)
                    .toList();
            return Json.object("heading", column.heading(), "numbers", values);
        }
        return Json.object("heading", column.heading(), "text", ((Table.Text) column).values());
    }

    private static Table table(Node tree) {
        Table table = Table.of(tree.text("id"), tree.text("title")).withNote(tree.text("note"));
        for (Node column : tree.list("columns", Function.identity())) {
            String heading = column.text("heading");
            table = column.find("text").isPresent()
                    ? table.with(heading, column.texts("text"))
                    : table.with(heading, column.numbers("numbers"));
        }
        return tree.flag("detail") ? table.asDetail() : table;
    }
}
