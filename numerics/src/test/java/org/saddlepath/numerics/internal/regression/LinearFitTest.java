package org.saddlepath.numerics.internal.regression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.OLSMultipleLinearRegression;
import org.junit.jupiter.api.Test;
import org.saddlepath.api.Matrix;
import org.saddlepath.numerics.algebra.Dense;

class LinearFitTest {
    private final Random random = new Random(7);

    private double[] noise(int length) {
        return IntStream.range(0, length)
                .mapToDouble(t -> random.nextGaussian())
                .toArray();
    }

    @Test
    void combinationsOfOtherRegressorsInAnyUnitsLeaveTheResidualsAlone() {
        for (int trial = 0; trial < 200; trial++) {
            int length = 12 + random.nextInt(300);
            double[] y = noise(length);
            List<double[]> own = new ArrayList<>();
            List<double[]> all = new ArrayList<>();
            List<Integer> redundant = new ArrayList<>();
            for (int j = 0; j < 8; j++) {
                double[] column = noise(length);
                if (j > 0 && random.nextBoolean()) {
                    column = Dense.times(Dense.transpose(Matrix.of(own.toArray(double[][]::new))), noise(own.size()));
                    redundant.add(j);
                } else {
                    own.add(column);
                }
                double unit = Math.pow(10, random.nextInt(25) - 12);
                all.add(Arrays.stream(column).map(value -> unit * value).toArray());
            }
            OLSMultipleLinearRegression peer = new OLSMultipleLinearRegression();
            peer.setNoIntercept(true);
            peer.newSampleData(y, Triangular.columns(Matrix.of(own.toArray(double[][]::new))));

            LinearFit fit = LinearFit.of(y, all);

            assertThat(fit.residuals()).containsExactly(peer.estimateResiduals(), within(1e-12));
            assertThat(fit.redundant()).isEqualTo(redundant);
            assertThat(fit.exact()).isFalse();
        }
    }

    @Test
    void aStraightLineFollowsExactlyFromItsFirstLag() {
        LinearFit fit = LinearFit.onLags(
                IntStream.range(0, 100_000).mapToDouble(t -> 3 + 0.1 * t).toArray(), 1, 3);

        assertThat(fit.exact()).isTrue();
        assertThat(fit.redundant()).containsExactly(2, 3);
        assertThat(fit.coefficients()).containsExactly(new double[] {0.1, 1, 0, 0}, within(1e-8));
    }

    @Test
    void anAutoregressionDoesNotDependOnTheLevel() {
        double[] y = Arrays.stream(noise(80)).map(value -> Math.rint(8 * value)).toArray();
        LinearFit low = LinearFit.onLags(y, 1, 2);
        LinearFit high =
                LinearFit.onLags(Arrays.stream(y).map(value -> value + 1e14).toArray(), 1, 2);

        assertThat(high.coefficients()[2]).isCloseTo(low.coefficients()[2], within(1e-12));
        assertThat(high.residuals()[40]).isCloseTo(low.residuals()[40], within(1e-12));
    }

    @Test
    void anInfiniteRegressorGivesNoFit() {
        double[] x = noise(10);
        x[3] = Double.POSITIVE_INFINITY;

        assertThat(LinearFit.of(noise(10), List.of(noise(10), x)).exists()).isFalse();
    }
}
