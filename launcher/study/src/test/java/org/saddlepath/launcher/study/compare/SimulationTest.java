package org.saddlepath.launcher.study.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.Seed;
import org.saddlepath.api.filter.ObservedSolution;
import org.saddlepath.api.filter.StateSpace;
import org.saddlepath.api.model.Measurement;
import org.saddlepath.api.model.SteadyState;
import org.saddlepath.api.model.Variables;
import org.saddlepath.api.solve.LinearSolution;

class SimulationTest {
    /** y - 5 = 0.6 (y(-1) - 5) + e with Var e = 4, seen with a trend of 0.1 and an error of variance 1. */
    private static final ObservedSolution AR1 = new ObservedSolution(
            new LinearSolution(
                    Variables.of(List.of("y")),
                    List.of("e"),
                    Matrix.diagonal(4),
                    new SteadyState(new double[] {5}, new double[0]),
                    new int[] {0},
                    Matrix.diagonal(0.6),
                    Matrix.diagonal(1)),
            new Measurement(new int[] {0}, Matrix.diagonal(1), new double[] {0.1}, 0));

    private static double[] simulate(StateSpace space, int periods) {
        return Simulation.of(space, List.of("y"), 50, periods, new Seed(3)).series("y");
    }

    @Test
    void hasTheMomentsOfTheModel() {
        int n = 100_000;
        double[] y = simulate(AR1, n);
        Arrays.setAll(y, t -> y[t] - 5 - 0.1 * (t + 1));
        // The long-run variance is 4 / 0.4² + 1 = 26, and Var(mean of y²) is about 2 Σγ² / n = 193 / n.
        assertThat(Arrays.stream(y).average().orElseThrow()).isCloseTo(0, within(4 * Math.sqrt(26.0 / n)));
        assertThat(Arrays.stream(y).map(value -> value * value).average().orElseThrow())
                .isCloseTo(4 / (1 - 0.36) + 1, within(4 * Math.sqrt(193.0 / n)));
    }

    @Test
    void theStateSpaceFormGivesTheSamePathAndALongerSampleExtendsAShorter() {
        assertThat(Arrays.copyOf(simulate(AR1.linear().orElseThrow(), 90), 40))
                .containsExactly(simulate(AR1, 40), within(1e-12));
    }
}
