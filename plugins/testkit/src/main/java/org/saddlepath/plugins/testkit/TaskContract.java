package org.saddlepath.plugins.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.saddlepath.api.estimate.Problem;
import org.saddlepath.api.result.Result;
import org.saddlepath.api.result.Table;
import org.saddlepath.api.task.Task;

/** A task must return values and tables, and the same ones on any number of threads. */
public abstract class TaskContract extends MethodContract<Task> {
    /** What to run the task on. */
    protected Problem problem() {
        return Autoregression.problem(100);
    }

    @Test
    public void returnsValuesAndTables() {
        Task task = create();
        task.check(problem());

        Result result = task.run(problem()).result();

        assertThat(result.values()).isNotEmpty();
        assertThat(result.tables()).isNotEmpty().extracting(Table::id).doesNotHaveDuplicates();
    }

    @Test
    public void doesNotDependOnTheThreads() {
        assertThat(create(bench.threadedContext(), Map.of())
                        .run(problem())
                        .result()
                        .values())
                .usingRecursiveComparison()
                .withEqualsForType(Double::equals, Double.class)
                .isEqualTo(create().run(problem()).result().values());
    }
}
