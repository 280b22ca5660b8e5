package org.saddlepath.estimators.tasks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Method;
import org.saddlepath.api.data.Dataset;
import org.saddlepath.api.estimate.Problem;
import org.saddlepath.api.task.Task;
import org.saddlepath.plugins.testkit.TaskContract;

class EstimateTaskTest extends TaskContract {
    private final double[] y = problem().data().series("y");

    @Override
    protected Method<Task> method() {
        return new EstimateTask();
    }

    @Override
    protected Map<String, Object> options() {
        return Map.of("estimator", "ml");
    }

    @Test
    void passesTheOptimiserOnAndWarnsOfAnUnusedSampler() {
        Task task = create(bench.context(), Map.of("optimizer", "none", "sampler", "rwmh"));

        assertThat(bench.warnings()).containsExactly("The estimator 'ml' uses no sampler; it is ignored.");
        assertThat(task.run(problem()).estimate().orElseThrow().point()).containsExactly(1, 1, 0.2);
    }

    @Test
    void refusesAnOptionGivenTwice() {
        Map<String, Object> twice = Map.of("estimator", Map.of("name", "ml", "optimizer", "bfgs"), "optimizer", "none");
        assertThatThrownBy(() -> create(bench.context(), twice))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("set both");
    }

    @Test
    void dataThatSuitTheModelRaiseNoWarning() {
        assertThat(mismatches(t -> y[t])).isEmpty();
    }

    @Test
    void warnsOfATrendAScaleOrAMean() {
        assertThat(mismatches(t -> y[t] + 0.2 * t)).singleElement().asString().contains("'y' trends");
        assertThat(mismatches(t -> 100 * y[t])).singleElement().asString().contains("'y'", "percent");
        assertThat(mismatches(t -> y[t] + 20)).singleElement().asString().contains("'y' has a mean of 2");
    }

    private List<String> mismatches(IntToDoubleFunction series) {
        Problem problem = problem();
        double[] changed = new double[y.length];
        Arrays.setAll(changed, series);
        return Mismatch.find(
                problem.withData(new Dataset(problem.data().dates(), List.of("y"), List.of(changed))),
                problem.parameters());
    }
}
