package org.saddlepath.estimators.optimizers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.saddlepath.api.Method;
import org.saddlepath.api.estimate.Optimizer;
import org.saddlepath.plugins.testkit.OptimizerContract;

class MultistartTest extends OptimizerContract {
    @Override
    protected Method<Optimizer> method() {
        return new Multistart();
    }

    @Test
    void listsEachPeakOnce() {
        Optimizer.Optimum optimum = create().maximize(Surfaces.twoPeaks(), new double[] {-3, 1});
        assertThat(optimum.value()).isCloseTo(0, within(1e-9));
        assertThat(optimum.others()).extracting(Optimizer.Optimum::value).containsExactly(-1.5);
    }
}
