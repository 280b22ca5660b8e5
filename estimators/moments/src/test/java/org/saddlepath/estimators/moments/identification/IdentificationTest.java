package org.saddlepath.estimators.moments.identification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.saddlepath.api.Executor;
import org.saddlepath.api.Method;
import org.saddlepath.api.Outcome;
import org.saddlepath.api.model.Prior;
import org.saddlepath.api.result.Result;
import org.saddlepath.api.task.Task;
import org.saddlepath.numerics.random.Priors;
import org.saddlepath.plugins.testkit.Autoregression;
import org.saddlepath.plugins.testkit.TaskContract;

class IdentificationTest extends TaskContract {
    @Override
    protected Method<Task> method() {
        return new Identification();
    }

    /** Over 40,000 periods, a standard error has a simulation error of under 1%. */
    @Test
    void theInformationOfAnAutoregressionHasAClosedForm() {
        Result result = create(bench.context(), Map.of("periods", 2000, "simulations", 20))
                .run(Autoregression.problem(100))
                .result();
        Map.of("mu", 0.5 / 0.4, "rho", 0.8, "stderr e", 0.5 / Math.sqrt(2))
                .forEach((name, error) -> assertThat(result.number("parameters", name, "se") * Math.sqrt(2000))
                        .as(name)
                        .isCloseTo(error, within(0.04 * error)));
        assertThat(result.find("identified")).contains(true);
    }

    @Test
    void chosenMomentsMayIdentifyLess() {
        Result result = create(bench.context(), Map.of("moments", List.of("std(y)"), "draws", 20))
                .run(Autoregression.problem(100))
                .result();
        assertThat(result.find("moments", "groups")).contains(List.of(List.of("stderr e", "rho"), List.of("mu")));
        assertThat(result.number("draws", "identified")).isZero();
        assertThat(bench.warnings()).anyMatch(text -> text.contains("mu has no effect"));
    }

    @Test
    void findsMinimalSetsWhateverTheUnits() {
        Rank rank = rank(x -> new double[] {x[0] * x[1], Math.log(x[2] + x[3]), x[3] - x[4], x[0] * x[1] * x[5]});
        assertThat(rank.rank()).isEqualTo(4);
        assertThat(rank.groups()).containsExactly(List.of("a", "b"), List.of("c", "d", "e"));
    }

    @Test
    void weakIsNotUnidentified() {
        assertThat(rank(x -> new double[] {x[2] + x[3], x[2] + 1.00001 * x[3], x[0] * 1e4, x[1] / 1e4, x[4], x[5]})
                        .isFull())
                .isTrue();
    }

    /** Unit Normals two apart share 2 Φ(-1) = 0.317; ten bins add about 0.02 where the densities cross. */
    @Test
    void overlapOfTwoNormals() {
        Prior posterior = Priors.normal(2, 1);
        double[] draws = IntStream.range(0, 4000)
                .mapToDouble(k -> posterior.quantile((k + 0.5) / 4000))
                .toArray();
        assertThat(Learning.overlap(draws, Priors.normal(0, 1), 0)).isCloseTo(0.317, within(0.02));
        assertThat(Learning.overlap(draws, posterior, 0)).isCloseTo(1, within(0.005));
    }

    private static Rank rank(UnaryOperator<double[]> function) {
        double[] point = {1e-4, 3e4, 0.7, 1.1, 2, 0.5};
        int[] all = new int[point.length];
        Arrays.setAll(all, i -> i);
        Jacobian jacobian = Jacobian.of(() -> x -> Outcome.of(function.apply(x)), point, all, Executor.SEQUENTIAL)
                .orThrow();
        return new Rank(jacobian, List.of("a", "b", "c", "d", "e", "f"), 1e-8);
    }
}
