package org.saddlepath.estimators.tasks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.Method;
import org.saddlepath.api.Seed;
import org.saddlepath.api.estimate.Estimate;
import org.saddlepath.api.estimate.Problem;
import org.saddlepath.api.result.Result;
import org.saddlepath.api.task.Task;
import org.saddlepath.plugins.testkit.TaskContract;

class SliceTaskTest extends TaskContract {
    @Override
    protected Method<Task> method() {
        return new SliceTask();
    }

    @Test
    void spansThreeStandardErrorsOfAnEstimate() {
        Problem problem = problem()
                .withEstimate(new Estimate(
                        List.of("rho"),
                        new double[] {0.5},
                        Optional.of(Matrix.diagonal(0.01)),
                        List.of(),
                        Result.EMPTY));
        double[] parameters = problem.parameters();
        parameters[problem.model().parameterNames().indexOf("rho")] = 0.2;

        Result result = create(bench.context(), Map.of("parameters", "rho", "points", 3))
                .run(problem)
                .result();

        assertThat(result.numbers("slices", "rho", "values"))
                .containsExactly(new double[] {0.2, 0.5, 0.8}, within(1e-12));
        double[] loglik = result.numbers("slices", "rho", "loglik");
        assertThat(loglik[0])
                .isCloseTo(
                        problem.likelihood()
                                .at(parameters, new Seed(1))
                                .orThrow()
                                .total(),
                        within(1e-9));
        assertThat(loglik[1]).isCloseTo(result.number("loglik"), within(1e-9));
    }

    @Test
    void leavesAGapWhereTheModelHasNoLikelihood() {
        Result result = create(bench.context(), Map.of("ranges", Map.of("rho", List.of(0.5, 1.5)), "points", 2))
                .run(problem())
                .result();

        assertThat(result.numbers("slices", "rho", "loglik")[1]).isNaN();
        assertThat(result.number("slices", "rho", "best")).isEqualTo(0.5);
        assertThat(bench.warnings()).singleElement().asString().contains("'rho'", "1 of its 2 points");
    }

    @Test
    void refusesAnUnknownParameter() {
        assertThatThrownBy(() ->
                        create(bench.context(), Map.of("parameters", "rhoo")).check(problem()))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("Did you mean 'rho'?");
    }
}
