package org.saddlepath.numerics.internal.regression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RecursiveFitTest {
    /** The peer regresses on time itself, whatever the units and level of the regressor. */
    @ParameterizedTest
    @CsvSource({"1, 0", "1e-12, 0", "1e12, 0", "1, 1e8"})
    void eachStepIsLeastSquaresOnTheSampleSoFar(double unit, double level) {
        Random random = new Random(5);
        RecursiveFit fit = new RecursiveFit(2);
        SimpleRegression peer = new SimpleRegression();
        for (int t = 0; t < 40; t++) {
            double y = t + random.nextGaussian();
            double leverage = 1.0 / t + Math.pow(t - (t - 1) / 2.0, 2) / peer.getXSumSquares();
            double expected = (y - peer.predict(t)) / Math.sqrt(1 + leverage);
            peer.addData(t, y);

            double residual = fit.add(new double[] {1, level + unit * t}, y);

            if (t < 2) {
                assertThat(residual).isNaN();
                continue;
            }
            assertThat(residual).isCloseTo(expected, within(1e-6));
            assertThat(unit * fit.coefficients().values()[1]).isCloseTo(peer.getSlope(), within(1e-6));
            assertThat(unit * unit * fit.coefficients().variances()[1])
                    .isCloseTo(1 / peer.getXSumSquares(), withinPercentage(1e-4));
        }
    }

    /** Until the dummy falls to zero it repeats the constant, and only the slope is known. */
    @Test
    void coefficientsWaitForTheRowThatDeterminesThem() {
        RecursiveFit fit = new RecursiveFit(3);
        double[] residuals = new double[4];
        Arrays.setAll(residuals, t -> fit.add(new double[] {1, 1, 0.1 * t}, 5 + 0.3 * t));

        assertThat(Arrays.copyOfRange(residuals, 2, 4)).containsExactly(new double[2], within(1e-12));
        assertThat(Arrays.copyOf(fit.coefficients().values(), 2)).containsOnly(Double.NaN);
        assertThat(fit.coefficients().values()[2]).isCloseTo(3, within(1e-12));
        assertThat(fit.add(new double[] {1, 0, 0}, 4)).isNaN();
        assertThat(fit.coefficients().values()).containsExactly(new double[] {4, 1, 3}, within(1e-12));
    }
}
