package org.saddlepath.estimators.optimizers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Method;
import org.saddlepath.api.estimate.Optimizer;
import org.saddlepath.plugins.testkit.OptimizerContract;

class BlockwiseTest extends OptimizerContract {
    @Override
    protected Method<Optimizer> method() {
        return new Blockwise();
    }

    @Override
    protected Map<String, Object> options() {
        return Map.of("size", 1);
    }

    @Test
    void convergesWithoutAnyPolish() {
        Optimizer.Optimum optimum = create(bench.context(), Map.of("polish", "none", "blocks", List.of(List.of("x2"))))
                .maximize(objective(-5, 5, x -> -x[0] * x[0] - x[0] * x[1] - x[1] * x[1] + 3 * x[0]), new double[2]);
        assertThat(optimum.point()).containsExactly(new double[] {2, -1}, within(1e-3));
        assertThat(optimum.converged()).isTrue();
    }

    @Test
    void refusesAnUnknownParameter() {
        Optimizer misspelt = create(bench.context(), Map.of("blocks", List.of(List.of("x7"))));
        assertThatThrownBy(() -> misspelt.check(Surfaces.twoPeaks(), 2))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("'x7' is not an estimated parameter");
    }
}
