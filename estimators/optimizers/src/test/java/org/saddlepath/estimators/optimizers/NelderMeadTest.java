package org.saddlepath.estimators.optimizers;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.saddlepath.api.Method;
import org.saddlepath.api.estimate.Optimizer;
import org.saddlepath.plugins.testkit.OptimizerContract;

class NelderMeadTest extends OptimizerContract {
    private static final Optimizer.Objective KINKED =
            objective(-5, 5, x -> -Math.abs(x[0] - 1) - Math.abs(x[0] - x[1]));

    @Override
    protected Method<Optimizer> method() {
        return new NelderMead();
    }

    @Test
    void needsNoDerivatives() {
        assertFinds(KINKED, new double[] {-3, 2}, 1, 1);
    }

    @Test
    void worksInOneDimension() {
        assertFinds(objective(-5, 5, x -> -Math.pow(x[0] - 2, 2)), new double[] {0}, 2);
    }

    @Test
    void runningOutOfEvaluationsIsNotConvergence() {
        assertThat(create(bench.context(), Map.of("evaluations", 20))
                        .maximize(KINKED, new double[] {-3, 2})
                        .converged())
                .isFalse();
    }
}
