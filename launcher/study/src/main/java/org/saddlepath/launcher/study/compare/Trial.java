package org.saddlepath.launcher.study.compare;

import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.saddlepath.launcher.study.engine.Pipeline;
import org.saddlepath.launcher.study.results.Cell;
import org.saddlepath.launcher.study.results.Failure;
import org.saddlepath.launcher.study.results.TaskResult;
import org.saddlepath.launcher.study.store.Json;
import org.saddlepath.launcher.study.store.Node;

/**
 * What came of one unit of work: a cell of a comparison, or one replication of a cell.
 *
 * @param timedRuns how many runs {@code seconds} is the median of; 0 if it is the first run's
 */
record Trial(List<TaskResult> tasks, Optional<Failure> failure, double seconds, int timedRuns, List<String> warnings)
        implements Serializable {
    static Trial of(Pipeline.Finished finished, double seconds, List<String> warnings) {
        return new Trial(finished.tasks(), finished.failure(), seconds, 0, warnings);
    }

    static Trial failed(Failure failure) {
        return new Trial(List.of(), Optional.of(failure), 0, 0, List.of());
    }

    Trial timed(double median, int runs) {
        return new Trial(tasks, failure, median, runs, warnings);
    }

    Cell asCell(Grid grid, int cell, Map<String, Object> options) {
        return new Cell(grid.label(cell), grid.settings(cell), options, tasks, failure, seconds, timedRuns, warnings);
    }

    /** Between processes a trial travels as it is saved. */
    @SuppressWarnings("UnusedMethod") // Serialization calls it.
    private Object writeReplace() {
        return new Text(Json.compact(TrialJson.write(this)));
    }

    private record Text(String json) implements Serializable {
        private Object readResolve() throws IOException {
            return TrialJson.read(new Node(Json.read(json)));
        }
    }
}
