package org.saddlepath.estimators.optimizers;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.saddlepath.api.Method;
import org.saddlepath.api.estimate.Optimizer;
import org.saddlepath.plugins.testkit.OptimizerContract;

class CmaEsTest extends OptimizerContract {
    @Override
    protected Method<Optimizer> method() {
        return new CmaEs();
    }

    /** Without adapting its covariance, a strategy needs millions of evaluations at this condition number. */
    @Test
    void learnsATiltedNarrowRidge() {
        Optimizer.Optimum optimum = create().maximize(
                        objective(
                                -5,
                                5,
                                x -> -1e6 * Math.pow(Arrays.stream(x).sum() - 6, 2)
                                        - Arrays.stream(x)
                                                .map(one -> (one - 1) * (one - 1))
                                                .sum()),
                        new double[] {-2, 3, 0.5, 4, -1, 2});
        assertThat(optimum.value()).isGreaterThan(-1e-6);
        assertThat(optimum.evaluations()).isLessThan(10_000);
    }

    @Test
    void runningOutOfEvaluationsIsNotConvergence() {
        Optimizer hurried = create(bench.context(), Map.of("evaluations", 50));
        assertThat(hurried.maximize(Surfaces.twoPeaks(), new double[] {1, 4}).converged())
                .isFalse();
    }
}
