package org.saddlepath.launcher.study.engine;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.saddlepath.api.Setting;
import org.saddlepath.api.result.Result;
import org.saddlepath.launcher.study.results.Cell;
import org.saddlepath.launcher.study.results.Failure;
import org.saddlepath.launcher.study.results.TaskResult;
import org.saddlepath.launcher.study.settings.TaskList;

/** A study that has passed every check and computed nothing yet. */
public interface Plan {
    /** Every resolved option. */
    Map<String, Object> options();

    Results run();

    /** Either tasks, or cells and their summary. */
    record Results(List<TaskResult> tasks, List<Cell> cells, Result summary, Optional<Failure> failure) {
        static Results of(List<TaskResult> tasks, Optional<Failure> failure) {
            return new Results(List.copyOf(tasks), List.of(), Result.EMPTY, failure);
        }
    }

    /** The plan of a study without cells. */
    static Plan single(Workshop workshop, Setting.Mapping study, SavedDraws draws) {
        Pipeline pipeline = new Wiring(workshop, study).pipeline(new TaskList());
        draws.expect("", pipeline);
        return new Plan() {
            @Override
            public Map<String, Object> options() {
                return pipeline.options();
            }

            @Override
            public Results run() {
                Pipeline.Finished finished = pipeline.run(workshop.observer()::finished, id -> draws.archive("", id));
                return Results.of(finished.tasks(), finished.failure());
            }
        };
    }
}
