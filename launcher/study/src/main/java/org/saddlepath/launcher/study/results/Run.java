package org.saddlepath.launcher.study.results;

import java.util.List;
import java.util.Optional;
import org.saddlepath.api.Spelling;
import org.saddlepath.api.result.Result;

/**
 * The results of a study.
 *
 * @param tasks those that finished; empty for a comparison
 * @param cells of a comparison or Monte Carlo study, the first compared path varying slowest
 * @param summary the cells side by side; empty without cells
 * @param failure of a task, or of every cell
 */
public record Run(
        Provenance provenance,
        List<TaskResult> tasks,
        List<Cell> cells,
        Result summary,
        Optional<Failure> failure,
        List<String> warnings,
        List<String> notes) {
    /** The result of the task with this id. */
    public Result task(String id) {
        List<String> ids = tasks.stream().map(TaskResult::id).toList();
        if (!ids.contains(id)) {
            throw new IllegalArgumentException("No task '" + id + "' has finished." + Spelling.suggest(id, ids));
        }
        return tasks.get(ids.indexOf(id)).result();
    }
}
