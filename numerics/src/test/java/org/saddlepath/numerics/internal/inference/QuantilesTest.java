package org.saddlepath.numerics.internal.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.junit.jupiter.api.Test;

class QuantilesTest {
    @Test
    void quantilesAreThoseOfTypeSevenInCommonsMath() {
        Random random = new Random(1);
        Percentile peer = new Percentile().withEstimationType(Percentile.EstimationType.R_7);
        for (int size = 1; size < 40; size++) {
            double[] sorted = random.doubles(size).sorted().toArray();
            for (double probability : new double[] {0.001, 0.05, 0.5, random.nextDouble(), 0.95, 1}) {
                assertThat(Quantiles.of(sorted, probability))
                        .isCloseTo(peer.evaluate(sorted, 100 * probability), within(1e-14));
            }
        }
    }

    @Test
    void infiniteDrawsSpoilOnlyTheirTailAndMissingOnesAll() {
        double far = Double.POSITIVE_INFINITY;
        double[] sorted = {-far, 1, 2, far, far};

        assertThat(Arrays.stream(new double[] {0.1, 0.375, 0.5, 0.6, 0.9}).map(p -> Quantiles.of(sorted, p)))
                .containsExactly(-far, 1.5, 2.0, far, far);
        assertThat(Quantiles.median(new double[] {Double.NaN, 1, 2, 3})).isNaN();
        assertThat(Quantiles.median(new double[0])).isNaN();
        assertThat(Quantiles.hpd(new double[] {1, 2, Double.NaN}, 0.5).lower()).isNaN();
    }

    /** The density x exp(-x) is equal at the ends, which hold 90% between them. The draws are 1 / 100,000 apart. */
    @Test
    void theHpdIntervalOfASkewedGammaHasEqualDensityAtItsEnds() {
        GammaDistribution gamma = new GammaDistribution(2, 1);
        double[] sorted = IntStream.range(0, 100_000)
                .mapToDouble(i -> gammaQuantile(1 - (i + 0.5) / 100_000))
                .toArray();

        Quantiles.Interval hpd = Quantiles.hpd(sorted, 0.9);

        assertThat(gamma.probability(hpd.lower(), hpd.upper())).isCloseTo(0.9, within(2e-5));
        assertThat(gamma.density(hpd.lower())).isCloseTo(gamma.density(hpd.upper()), within(2e-4));
        assertThat(hpd.lower()).isCloseTo(0.0838, within(3e-4));
        assertThat(hpd.upper()).isCloseTo(3.9321, within(3e-4));
    }

    /** From posterior_moments of Dynare 5.3, on the same numbers. */
    @Test
    void theHpdIntervalIsDynares() {
        double[] sorted = IntStream.rangeClosed(1, 205)
                .mapToDouble(i -> Math.exp(Math.sin(i) + Math.sin(i * i)))
                .sorted()
                .toArray();

        assertThat(Quantiles.hpd(sorted, 0.9).lower()).isCloseTo(0.147119159730805, within(1e-12));
        assertThat(Quantiles.hpd(sorted, 0.9).upper()).isCloseTo(4.51912491693654, within(1e-12));
        assertThat(Quantiles.hpd(sorted, 0.3).lower()).isCloseTo(0.147119159730805, within(1e-12));
        assertThat(Quantiles.hpd(sorted, 0.3).upper()).isCloseTo(0.592441320653231, within(1e-12));
    }

    @Test
    void theHpdIntervalReachesEitherEndWhereTheDrawsPileUp() {
        assertThat(Quantiles.hpd(new double[] {0, 1, 2, 4, 9}, 0.6)).isEqualTo(new Quantiles.Interval(0, 2));
        assertThat(Quantiles.hpd(new double[] {-9, -4, -2, -1, 0}, 0.6)).isEqualTo(new Quantiles.Interval(-2, 0));
        assertThat(Quantiles.hpd(new double[] {7}, 0.01)).isEqualTo(new Quantiles.Interval(7, 7));
    }

    /** Solves (1 + x) exp(-x) = tail by Newton's method on its logarithm. */
    private static double gammaQuantile(double tail) {
        double x = 1;
        for (int step = 0; step < 20; step++) {
            x += (Math.log1p(x) - x - Math.log(tail)) * (1 + x) / x;
        }
        return x;
    }
}
