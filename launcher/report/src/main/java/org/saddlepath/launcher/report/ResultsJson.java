package org.saddlepath.launcher.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.saddlepath.launcher.study.results.Cell;
import org.saddlepath.launcher.study.results.Failure;
import org.saddlepath.launcher.study.results.Provenance;
import org.saddlepath.launcher.study.results.Run;
import org.saddlepath.launcher.study.results.TaskResult;
import org.saddlepath.launcher.study.store.Json;

/** The tree of {@code results.json}, as docs/results.md describes it. */
final class ResultsJson {
    private static final int FORMAT = 1;

    private ResultsJson() {}

    static Map<String, Object> of(Run run) {
        Map<String, Object> tree = Json.object("format", FORMAT, "generator", "Saddlepath");
        tree.putAll(status(run.failure()));
        tree.put("warnings", run.warnings());
        tree.put("notes", run.notes());
        tree.put("run", provenance(run));
        if (run.cells().isEmpty()) {
            tree.put("tasks", byId(run.tasks(), task -> task.result().values()));
        } else {
            tree.putAll(run.summary().values());
            tree.put("cells", run.cells().stream().map(ResultsJson::cell).toList());
        }
        return tree;
    }

    private static Map<String, Object> provenance(Run run) {
        Provenance made = run.provenance();
        Map<String, Object> hashes = new LinkedHashMap<>();
        made.inputs().forEach(input -> hashes.put(input.name(), Json.object("sha256", input.sha256())));
        Map<String, Object> tree = Json.object("title", made.title(), "version", made.version(), "seed", made.seed());
        tree.putAll(Json.object("inputs", hashes, "set", made.changes(), "options", made.options()));
        if (run.cells().isEmpty()) {
            tree.put("seconds", byId(run.tasks(), TaskResult::seconds));
        }
        return tree;
    }

    private static Map<String, Object> cell(Cell cell) {
        Map<String, Object> tree = Json.object("settings", cell.settings());
        tree.putAll(status(cell.failure()));
        tree.putAll(Json.object("seconds", cell.seconds(), "timed_runs", cell.timedRuns()));
        tree.putAll(Json.object("warnings", cell.warnings(), "options", cell.options()));
        tree.put("tasks", byId(cell.tasks(), task -> task.result().values()));
        return tree;
    }

    private static Map<String, Object> status(Optional<Failure> failure) {
        return failure.map(failed -> Json.object(
                        "status",
                        "failed",
                        "error",
                        Json.object(
                                "kind",
                                failed.kind().name().toLowerCase(Locale.ROOT).replace('_', '-'),
                                "message",
                                failed.message())))
                .orElseGet(() -> Json.object("status", "ok"));
    }

    private static Map<String, Object> byId(List<TaskResult> tasks, Function<TaskResult, Object> part) {
        Map<String, Object> parts = new LinkedHashMap<>();
        tasks.forEach(task -> parts.put(task.id(), part.apply(task)));
        return parts;
    }
}
