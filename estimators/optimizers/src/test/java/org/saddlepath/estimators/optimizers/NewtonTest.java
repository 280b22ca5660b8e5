package org.saddlepath.estimators.optimizers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.saddlepath.api.Method;
import org.saddlepath.api.estimate.Optimizer;
import org.saddlepath.plugins.testkit.OptimizerContract;

class NewtonTest extends OptimizerContract {
    @Override
    protected Method<Optimizer> method() {
        return new Newton();
    }

    @Test
    void oneStepSolvesAQuadratic() {
        Optimizer.Objective ridge =
                objective(-5, 5, x -> -Math.pow(x[0] - 3, 2) - 1.9 * (x[0] - 3) * (x[1] - 2) - Math.pow(x[1] - 2, 2));
        Optimizer.Optimum optimum =
                create(bench.context(), Map.of("iterations", 1)).maximize(ridge, new double[] {2.5, 2.4});
        assertThat(optimum.point()).containsExactly(new double[] {3, 2}, within(1e-6));
        assertThat(optimum.converged()).isFalse();
    }

    @Test
    void aStandardDeviationLeavesZero() {
        assertFinds(objective(0, 5, Surfaces::inVariance), new double[] {0, 1}, 2, 1);
    }
}
