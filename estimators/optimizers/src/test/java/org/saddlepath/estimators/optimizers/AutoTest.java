package org.saddlepath.estimators.optimizers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.saddlepath.api.Method;
import org.saddlepath.api.Seed;
import org.saddlepath.api.estimate.Optimizer;
import org.saddlepath.numerics.random.RandomStream;
import org.saddlepath.plugins.testkit.OptimizerContract;

class AutoTest extends OptimizerContract {
    @Override
    protected Method<Optimizer> method() {
        return new Auto();
    }

    @Test
    void leavesTheLocalPeakOfAPoorStartAndReportsIt() {
        Optimizer.Optimum optimum = create().maximize(Surfaces.twoPeaks(), new double[] {-4, -4});

        assertThat(optimum.point()).containsExactly(new double[] {3, 1}, within(1e-5));
        assertThat(optimum.others()).singleElement().satisfies(other -> {
            assertThat(other.point()).containsExactly(new double[] {-3, 1}, within(1e-5));
            assertThat(other.value()).isCloseTo(-1.5, within(1e-9));
        });
    }

    @Test
    void aGoodStartCostsOneClimb() {
        double[] start = {2.5, 0.5};
        Optimizer bfgs = bench.context().create(Optimizer.class, "bfgs");
        assertThat(create().maximize(Surfaces.twoPeaks(), start).evaluations())
                .isEqualTo(bfgs.maximize(Surfaces.twoPeaks(), start).evaluations() + 1);
    }

    @Test
    void triesTheStartsThatAModelOffers() {
        List<double[]> offered = List.of(new double[] {9, 9}, new double[] {1, 0});
        Optimizer.Optimum optimum =
                create().maximize(new Surfaces(Surfaces::twoPeaks, offered, false, true), new double[] {-4, -4});

        assertThat(optimum.value()).isCloseTo(0, within(1e-9));
        assertThat(optimum.others()).hasSize(1);
        assertThat(optimum.evaluations()).isLessThan(150);
    }

    /** Noise of 0.05 hides losses of about 0.2, which the surface reaches 0.05 from its peak. */
    @Test
    void usesNelderMeadOnNoiseAndSaysSo() {
        Surfaces noisy = new Surfaces(
                x -> 100 * Surfaces.twoPeaks(x) + 0.05 * new RandomStream(new Seed(Arrays.hashCode(x))).nextGaussian(),
                List.of(),
                true,
                false);
        Optimizer.Optimum optimum = create().maximize(noisy, new double[] {2, 2});

        assertThat(optimum.point()).containsExactly(new double[] {3, 1}, within(0.05));
        assertThat(optimum.converged()).isTrue();
        assertThat(bench.notes()).singleElement().asString().contains("Nelder-Mead", "fixed random numbers");
    }
}
