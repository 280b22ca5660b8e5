package org.saddlepath.api.task;

import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Supplier;
import org.saddlepath.api.estimate.Estimate;
import org.saddlepath.api.estimate.Problem;
import org.saddlepath.api.result.Result;

/** One step of a study. It returns data and prints nothing. */
public interface Task {
    /**
     * Validates a problem beyond the method's declared needs, without computing. Every task is checked before the
     * first one runs, so the problem holds no estimate yet.
     *
     * @throws org.saddlepath.api.InputException if this task does not apply
     */
    default void check(Problem problem) {}

    Output run(Problem problem);

    /**
     * Runs with a place to keep long work. The launcher calls this if the run has a folder for results.
     *
     * @param archive makes a folder for this task alone. What it already holds was written by an earlier run with the
     *     same inputs, except perhaps for options named {@code draws}, and the user has asked to resume that run.
     */
    default Output run(Problem problem, Supplier<Path> archive) {
        return run(problem);
    }

    /** A task's results, and the estimate that later tasks should use if it made one. */
    record Output(Result result, Optional<Estimate> estimate) {
        public static Output of(Result result) {
            return new Output(result, Optional.empty());
        }
    }
}
