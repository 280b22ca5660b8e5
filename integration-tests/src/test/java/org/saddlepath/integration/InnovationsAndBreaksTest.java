package org.saddlepath.integration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.saddlepath.api.InputException;
import org.saddlepath.launcher.study.results.Run;

/** The checks of a fit, on built-in models whose likelihoods start in their own ways. */
class InnovationsAndBreaksTest {
    @Test
    void theInnovationsOfAGarchStartAsItsLikelihoodDoes() {
        double[] y = {0.01, 1.6, -0.7, 1.2, -1.5, 0.3, 0.9, -0.4, -1.1, 0.6};
        Run run = Fits.on(
                "name: garch, parameters: {mu: 0, omega: 0.02, alpha: 0.1, beta: 0.88}",
                y,
                "smooth, {innovations: {lags: 2}}");

        assertThat(run.task("innovations").numbers("innovations", "y"))
                .containsExactly(run.task("smooth").numbers("variables", "residual"), within(1e-12));
    }

    @Test
    void aRegressionWithoutDriftHasTheRecursiveResidualsAsInnovations() {
        Run run = Fits.us(
                "name: tvp-regression, parameters: {e_var: 1, drift: [0, 0]}",
                Fits.GROWTH + ", x: infl",
                "innovations, recursive-ls");
        double[] innovations = run.task("innovations").numbers("innovations", "y");
        double[] residuals = run.task("recursive-ls").numbers("residuals");

        assertThat(innovations[innovations.length - 1]).isCloseTo(residuals[residuals.length - 1], within(1e-8));
    }

    @Test
    void theLikelihoodRatioWarnsOfAParameterThatTheNullLeavesIdle() {
        Run run = Fits.us(
                "name: state-space, states: {x: rho * x(-1) + e}, observe: {y: x + u}, shocks: {e: q, u: 0.5},"
                        + " parameters: {rho: 0.5, q: 0.3}, bounds: {q: [0, 5]}",
                Fits.GROWTH,
                "{lr-test: {restrictions: [q = 0]}}");

        assertThat(run.warnings().toString()).contains("flat along rho");
    }

    @Test
    void aDiffuseFilterMayNotRestartAtABreak() {
        assertThatThrownBy(
                        () -> Fits.file("name: local-level", "nile.csv", "{stability: {break: 1920, restart: true}}"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("fresh start");
    }

    @Test
    void norMayAModelThatWouldLoseItsLags() {
        assertThatThrownBy(() -> Fits.us(
                        "name: markov-switching, ar: 2", Fits.GROWTH, "{stability: {break: 1984Q1, restart: true}}"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("fresh start");
    }
}
