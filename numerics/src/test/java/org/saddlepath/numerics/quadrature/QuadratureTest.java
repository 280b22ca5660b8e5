package org.saddlepath.numerics.quadrature;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.saddlepath.api.Matrix;

class QuadratureTest {
    @Test
    void gaussHermiteGivesTheNormalMoments() {
        Quadrature rule = Quadrature.gaussHermite(2, 7);
        assertThat(rule.points()[6][0]).isCloseTo(3.750439717725742, within(1e-13));
        assertThat(mean(rule, x -> Math.pow(x[0], 12) * x[1] * x[1])).isCloseTo(10395, within(1e-8));
        assertThat(mean(Quadrature.gaussHermite(1, 60), x -> Math.exp(3 * x[0])))
                .isCloseTo(Math.exp(4.5), within(1e-10));
        assertThat(mean(rule.times(Matrix.of(new double[][] {{2, 0}, {1, 3}})), x -> x[0] * x[1]))
                .isCloseTo(2, within(1e-13));
    }

    @Test
    void monomialRulesAreExactToTheirDegree() {
        for (int n = 2; n < 7; n++) {
            Quadrature fifth = Quadrature.monomial5(n);
            assertThat(fifth.size()).isEqualTo(2 * n * n + 1);
            assertThat(mean(fifth, x -> Math.pow(1 + x[0] + 2 * x[1], 5))).isCloseTo(1 + 50 + 375, within(1e-10));
            assertThat(mean(Quadrature.monomial3(n), x -> Math.pow(1 + x[0] + 2 * x[1], 3)))
                    .isCloseTo(16, within(1e-12));
        }
    }

    @Test
    void rouwenhorstMatchesTheConditionalMoments() {
        MarkovChain chain = MarkovChain.rouwenhorst(9, 0.95, 0.1);
        for (double z : chain.values()) {
            assertThat(mean(chain.from(z), x -> x[0])).isCloseTo(0.95 * z, within(1e-14));
            assertThat(mean(chain.from(z), x -> Math.pow(x[0] - 0.95 * z, 2))).isCloseTo(0.01, within(1e-14));
        }
        assertThat(mean(chain.from(0.123), x -> x[0])).isCloseTo(0.95 * 0.123, within(1e-14));
        // DeJong and Dave's two states: persistence 0.8 is a switching probability of 0.1.
        assertThat(MarkovChain.rouwenhorst(2, 0.8, 0.03).transition().get(0, 1)).isCloseTo(0.1, within(1e-12));
    }

    @Test
    void tauchenIntegratesTheNormalOverIntervals() {
        // The values are -2, 0 and 2, so from the last the next mean is 1.2 and the borders are at -1 and 1.
        MarkovChain chain = MarkovChain.tauchen(3, 0.6, 0.8, 2);
        assertThat(chain.values()).containsExactly(new double[] {-2, 0, 2}, within(1e-14));
        assertThat(chain.transition().row(2))
                .containsExactly(new double[] {0.002979763235, 0.398313911082, 0.598706325683}, within(1e-11));
    }

    private static double mean(Quadrature rule, ToDoubleFunction<double[]> function) {
        return IntStream.range(0, rule.size())
                .mapToDouble(k -> rule.weights()[k] * function.applyAsDouble(rule.points()[k]))
                .sum();
    }
}
