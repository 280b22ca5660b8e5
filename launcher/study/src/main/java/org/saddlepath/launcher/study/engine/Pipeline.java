package org.saddlepath.launcher.study.engine;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Location;
import org.saddlepath.api.estimate.Problem;
import org.saddlepath.api.task.Task;
import org.saddlepath.launcher.study.results.Failure;
import org.saddlepath.launcher.study.results.TaskResult;

/**
 * Checked tasks, ready to run on a problem.
 *
 * @param options every resolved option
 */
public record Pipeline(Problem problem, List<Step> steps, Map<String, Object> options, Methods methods) {
    /** A task, with its place in the study and its resolved options. */
    public record Step(String id, Task task, Location place, Map<String, Object> choices) {}

    /** The tasks that finished, and the problem with the last estimate that they made. */
    public record Finished(Problem problem, List<TaskResult> tasks, Optional<Failure> failure) {}

    public Pipeline on(Problem other) {
        return new Pipeline(other, steps, options, methods);
    }

    /** Runs the tasks in order, up to the first that fails. */
    public Finished run(Consumer<TaskResult> listener) {
        return run(listener, id -> Optional.empty());
    }

    /** The same, with a place for the long work of the tasks whose ids have one. */
    public Finished run(Consumer<TaskResult> listener, Function<String, Optional<Supplier<Path>>> archives) {
        Problem current = problem;
        List<TaskResult> done = new ArrayList<>();
        for (Step step : steps) {
            long start = System.nanoTime();
            try {
                Optional<Supplier<Path>> archive = archives.apply(step.id());
                Task.Output output = archive.isPresent()
                        ? step.task().run(current, archive.get())
                        : step.task().run(current);
                current = output.estimate().map(current::withEstimate).orElse(current);
                done.add(new TaskResult(step.id(), output.result(), (System.nanoTime() - start) / 1e9));
            } catch (RuntimeException | Error thrown) {
                Throwable placed = thrown instanceof InputException input ? input.orAt(step.place()) : thrown;
                return new Finished(current, done, Optional.of(methods.failure(placed)));
            }
            listener.accept(done.get(done.size() - 1));
        }
        return new Finished(current, done, Optional.empty());
    }
}
