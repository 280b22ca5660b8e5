package org.saddlepath.estimators.optimizers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Method;
import org.saddlepath.api.estimate.Optimizer;
import org.saddlepath.plugins.testkit.OptimizerContract;

class GridTest extends OptimizerContract {
    @Override
    protected Method<Optimizer> method() {
        return new Grid();
    }

    @Test
    void findsTheHigherPeakWithoutAnyPolish() {
        Optimizer.Optimum optimum = create(bench.context(), Map.of("polish", "none", "rounds", 30))
                .maximize(Surfaces.twoPeaks(), new double[] {-3, 1});
        assertThat(optimum.point()).containsExactly(new double[] {3, 1}, within(1e-3));
        assertThat(optimum.converged()).isTrue();
    }

    @Test
    void refusesAHugeGrid() {
        assertThatThrownBy(() -> create().check(Surfaces.twoPeaks(), 12))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("12 parameters", "blockwise");
    }
}
