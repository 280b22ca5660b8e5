package org.saddlepath.models.regimes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.saddlepath.api.Method;
import org.saddlepath.api.estimate.Problem;
import org.saddlepath.api.result.Result;
import org.saddlepath.api.task.Task;
import org.saddlepath.plugins.testkit.TaskContract;

class ChainTaskTest extends TaskContract {
    @Override
    protected Method<Task> method() {
        return new ChainTask();
    }

    @Override
    protected Map<String, Object> options() {
        return Map.of("transition", List.of(List.of(0.9, 0.1), List.of(0.25, 0.75)), "initial", List.of(1, 0));
    }

    @Test
    void twoRegimesHaveTheirClosedForms() {
        Result result = create().run(Problem.EMPTY).result();
        assertThat(result.numbers("ergodic")[0]).isCloseTo(5.0 / 7, within(1e-12));
        assertThat(result.numbers("expected_durations")).containsExactly(new double[] {10, 4}, within(1e-12));
        assertThat(result.numbers("paths", "regime_1")[2]).isCloseTo((5 + 2 * Math.pow(0.65, 3)) / 7, within(1e-12));
    }

    @Test
    void aChainThatFallsApartHasNoErgodicProbabilities() {
        Result result = create(bench.context(), Map.of("transition", List.of(List.of(1, 0), List.of(0, 1))))
                .run(Problem.EMPTY)
                .result();
        assertThat(result.numbers("ergodic")[0]).isNaN();
        assertThat(result.find("irreducible")).contains(false);
    }
}
