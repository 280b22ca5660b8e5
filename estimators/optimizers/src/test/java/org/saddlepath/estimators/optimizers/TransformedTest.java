package org.saddlepath.estimators.optimizers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.saddlepath.api.Method;
import org.saddlepath.api.estimate.Optimizer;
import org.saddlepath.plugins.testkit.OptimizerContract;

class TransformedTest extends OptimizerContract {
    private static final double FREE = Double.POSITIVE_INFINITY;

    @Override
    protected Method<Optimizer> method() {
        return new Transformed();
    }

    @Test
    void handlesEachKindOfBoundWithoutAnyPolish() {
        Optimizer alone = create(bench.context(), Map.of("polish", "none"));
        for (double[] bounds : new double[][] {{0, 9}, {0, FREE}, {-FREE, 9}, {-FREE, FREE}}) {
            Optimizer.Objective objective = objective(bounds[0], bounds[1], x -> -Math.pow(x[0] - 2, 2));
            assertThat(alone.maximize(objective, new double[] {5}).point()[0]).isCloseTo(2, within(1e-4));
        }
        assertThat(alone.maximize(objective(0, 1, x -> x[0]), new double[] {0.5})
                        .point())
                .containsExactly(1);
    }
}
