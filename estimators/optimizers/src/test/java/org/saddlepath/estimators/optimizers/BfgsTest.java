package org.saddlepath.estimators.optimizers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.saddlepath.api.Method;
import org.saddlepath.api.estimate.Optimizer;
import org.saddlepath.plugins.testkit.OptimizerContract;

class BfgsTest extends OptimizerContract {
    private static final double FREE = Double.POSITIVE_INFINITY;

    /** The free peak (1, 2) is cut off by x + y ≤ 1, along which the best point is (0, 1). */
    private static final Optimizer.Objective WALLED =
            objective(-FREE, FREE, x -> x[0] + x[1] > 1 ? -FREE : -Math.pow(x[0] - 1, 2) - Math.pow(x[1] - 2, 2));

    @Override
    protected Method<Optimizer> method() {
        return new Bfgs();
    }

    @Test
    void unitsDoNotMatter() {
        Optimizer.Optimum optimum = create().maximize(
                        objective(-FREE, FREE, x -> {
                            double a = (x[0] - 3e-5) / 1e-6;
                            double b = (x[1] - 4e4) / 1e3;
                            return -(a * a + 1.9 * a * b + b * b);
                        }),
                        new double[] {1e-4, 1e3});
        assertThat(optimum.point()[0]).isCloseTo(3e-5, within(1e-9));
        assertThat(optimum.point()[1]).isCloseTo(4e4, within(1.0));
    }

    @Test
    void dfpTakesAnotherPathToTheSamePeak() {
        Optimizer.Objective valley = objective(-5, 5, OptimizerContract::rosenbrock);
        Optimizer.Optimum dfp =
                create(bench.context(), Map.of("update", "dfp")).maximize(valley, new double[] {-1.2, 1});
        assertThat(dfp.point()).containsExactly(new double[] {1, 1}, within(1e-4));
        assertThat(dfp.evaluations())
                .isNotEqualTo(create().maximize(valley, new double[] {-1.2, 1}).evaluations());
    }

    @Test
    void theRescueFollowsAWallAndSaysSo() {
        assertFinds(WALLED, new double[] {0.9, -2}, 0, 1);
        assertThat(bench.notes()).singleElement().asString().contains("rescue");
    }

    @Test
    void aBlockedOrUnfinishedSearchHasNotConverged() {
        double[] start = {0.9, -2};
        assertThat(create(bench.context(), Map.of("rescue", "none"))
                        .maximize(WALLED, start)
                        .converged())
                .isFalse();
        assertThat(create(bench.context(), Map.of("iterations", 1))
                        .maximize(WALLED, start)
                        .converged())
                .isFalse();
    }

    @Test
    void aStandardDeviationLeavesZero() {
        assertFinds(objective(0, 5, Surfaces::inVariance), new double[] {0, 1}, 2, 1);
    }
}
