package org.saddlepath.launcher.report;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.saddlepath.api.result.Result;
import org.saddlepath.launcher.study.results.Failure;
import org.saddlepath.launcher.study.results.Provenance;
import org.saddlepath.launcher.study.results.Run;
import org.saddlepath.launcher.study.results.TaskResult;

/** Runs made up for the report to render. */
final class Runs {
    static final String HOSTILE = "</script><script>document.title='attacked'</script><!--";
    static final Provenance PROVENANCE = new Provenance(
            "A study",
            Optional.of("study.yaml"),
            "1.0",
            7,
            List.of(new Provenance.Input("study.yaml", "abc", Optional.of("# " + HOSTILE))),
            List.of("solver=sims"),
            Map.of("solver", Map.of("name", "sims")));

    private Runs() {}

    static Run of(String task, Result result) {
        return of(task, result, Optional.empty());
    }

    static Run of(String task, Result result, Optional<Failure> failure) {
        List<TaskResult> tasks = List.of(new TaskResult(task, result, 0.5));
        return new Run(PROVENANCE, tasks, List.of(), Result.EMPTY, failure, List.of(HOSTILE), List.of());
    }
}
