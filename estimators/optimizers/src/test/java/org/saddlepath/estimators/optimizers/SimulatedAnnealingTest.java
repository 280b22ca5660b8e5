package org.saddlepath.estimators.optimizers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.saddlepath.api.Method;
import org.saddlepath.api.estimate.Optimizer;
import org.saddlepath.plugins.testkit.OptimizerContract;

class SimulatedAnnealingTest extends OptimizerContract {
    @Override
    protected Method<Optimizer> method() {
        return new SimulatedAnnealing();
    }

    @Test
    void leavesALocalPeakWithoutAnyPolish() {
        Optimizer.Optimum optimum = create(bench.context(), Map.of("polish", "none", "tolerance", 1e-6))
                .maximize(Surfaces.twoPeaks(), new double[] {-3, 1});
        assertThat(optimum.point()).containsExactly(new double[] {3, 1}, within(2e-3));
        assertThat(optimum.converged()).isTrue();
    }
}
