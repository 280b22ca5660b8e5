package org.saddlepath.estimators.checks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.saddlepath.api.Matrix;

/** The outside values are from statsmodels 0.13.5. */
class StatisticsTest {
    private static final double[] OUTCOMES = {1.2, 0.4, 2.2, 1.9, -0.3, 0.8, 1.5, 2.8, 0.1, 1};

    @Test
    void logitEqualsStatsmodels() {
        double[] x = {-1.5, -0.8, -0.3, 0.1, 0.4, 0.9, 1.2, 2};
        Logit logit = Logit.of(
                        Matrix.of(8, 2, (t, j) -> j == 0 ? 1 : x[t]), new double[] {0, 0, 1, 0, 1, 0, 1, 1}, false)
                .orElseThrow();
        assertThat(logit.coefficients()).containsExactly(new double[] {-0.34643971, 1.36607653}, within(1e-5));
        assertThat(logit.errors()).containsExactly(new double[] {0.88683831, 1.02156}, within(1e-5));
        assertThat(logit.logLikelihood()).isCloseTo(-4.1926617069, within(1e-9));
    }

    /** On a dummy, Firth's estimate adds a half to each cell of the table. */
    @Test
    void separatedOutcomesHaveOnlyFirthsEstimate() {
        Matrix x = Matrix.of(7, 2, (t, j) -> j == 0 || t < 3 ? 1 : 0);
        double[] y = {1, 1, 1, 0, 0, 0, 0};
        assertThat(Logit.of(x, y, false)).isEmpty();
        assertThat(Logit.of(x, y, true).orElseThrow().coefficients())
                .containsExactly(new double[] {Math.log(0.5 / 4.5), Math.log(3.5 / 0.5 * 4.5 / 0.5)}, within(1e-4));
    }

    @Test
    void countsRecessionsCaughtAndFalseAlarms() {
        Recessions recessions = new Recessions(new double[] {0, 1, 1, 0, 0, 0, 0, 1, 0, 1});
        double[] probabilities = {0.6, 0.7, 0.1, 0, 0.8, 0.9, 0, 0.2, 0, 0.9};
        assertThat(recessions.count()).isEqualTo(3);
        assertThat(recessions.caught(probabilities, 0.5)).isEqualTo(2);
        assertThat(recessions.falseAlarms(probabilities, 0.5)).isEqualTo(1);
    }

    @Test
    void unbiasednessEqualsStatsmodels() {
        double[] forecasts = {1, 0.9, 1.5, 2.1, 0.5, 0.6, 1.1, 2, 0.7, 1.3};
        Accuracy.Unbiasedness fit = new Accuracy(OUTCOMES, forecasts, 2).unbiasedness();
        assertThat(new double[] {
                    fit.intercept(),
                    fit.slope(),
                    fit.interceptError(),
                    fit.slopeError(),
                    fit.test().value()
                })
                .containsExactly(
                        new double[] {-0.61877023, 1.52031643, 0.27505742, 0.22945513, 5.43336649}, within(1e-7));
    }

    @Test
    void whitenessEqualsStatsmodels() {
        Whiteness series = new Whiteness(OUTCOMES);
        assertThat(series.ljungBox(3, 0).value()).isCloseTo(4.24309, within(1e-5));
        assertThat(series.ljungBox(3, 0).probability()).isCloseTo(0.236383, within(1e-6));
        assertThat(series.jarqueBera().value()).isCloseTo(0.3797914092, within(1e-9));
    }

    @Test
    void dieboldMarianoCentredAndAsIrelandHasIt() {
        double[] differences = {1, 2, 3, 1.5, -0.5, 0, 1, 2};
        assertThat(DieboldMariano.of(differences, 2, false, true).statistic()).isCloseTo(2.509823, within(1e-6));
        assertThat(DieboldMariano.of(differences, 2, false, false).statistic()).isCloseTo(1.428571, within(1e-6));
    }

    @Test
    void aNegativeVarianceTurnsToBartlettsWeights() {
        DieboldMariano test = DieboldMariano.of(new double[] {2, -1, 2, -1, 2, -1}, 2, false, true);
        assertThat(test.bartlett()).isTrue();
        assertThat(test.statistic()).isCloseTo(2, within(1e-12));
    }
}
