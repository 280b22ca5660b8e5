package org.saddlepath.integration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.saddlepath.integration.Fits.GROWTH;
import static org.saddlepath.integration.Fits.ML;
import static org.saddlepath.integration.VarTest.assertNear;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.saddlepath.api.InputException;
import org.saddlepath.api.NoAnswerException;
import org.saddlepath.api.result.Result;
import org.saddlepath.launcher.study.results.Run;
import org.saddlepath.numerics.internal.regression.LinearFit;

/** ARMA and GARCH models, against R's arima and closed forms. */
class UnivariateTest {
    @Test
    void anArimaOfTheNileAgreesWithR() {
        Run run = Fits.file(
                "name: arma, ar: 1, ma: 1, differences: 1",
                "nile.csv",
                ML + ", forecast, {arma-order: {max_ar: 1, max_ma: 1}}");
        Result fit = run.task("estimate");
        assertThat(fit.number("bic")).isCloseTo(1275.0401, within(1e-3));
        assertNear(Fits.of(fit, "estimate", "ar1", "ma1"), 2e-4, 0.25437628, -0.8741368);
        assertNear(Fits.of(fit, "se", "ar1", "ma1"), 5e-4, 0.11943113, 0.060491289);
        assertNear(run.task("forecast").numbers("paths", "volume"), 0.05, 816.18078, 835.55937);
        assertThat(run.task("arma-order").number("best", "bic", "ar")).isZero();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ar: 2                          | ar: [0.5, 0.3]   | -5.97693658
            ma: 1                          | ma: 0.5          | -5.71408927
            ar: 1, ma: 1                   | ar: 0.8, ma: 0.5 | -7.29422432
            ar: 1, likelihood: conditional | ar: 0.8          | -4.60335413
            ma: 1, likelihood: conditional | ma: 0.5          | -5.62875517
            """)
    void shortSamplesHaveTheirNormalDensities(String options, String values, double loglik) {
        Run run = Fits.on(
                "name: arma, mean: false, " + options + ", parameters: {sigma2: 1, " + values + "}",
                new double[] {1, 0.5, -0.3, 0.8, 0.2},
                "likelihood");
        assertThat(Fits.loglik(run)).isCloseTo(loglik, within(1e-8));
    }

    @Test
    void theErrorsOfAnIntegratedForecastAddUp() {
        Run run = Fits.file(
                "name: arma, ar: 1, differences: 1, parameters: {ar: 0.5, sigma2: 1}", "nile.csv", "forecast");
        assertNear(run.task("forecast").numbers("se", "volume"), 1e-10, 1, Math.sqrt(3.25), Math.sqrt(6.3125));
    }

    @Test
    void ordersAreRankedOnThePeriodsThatTheFilterCounts() {
        Run run = Fits.study("name: arma, ar: 1", ML + ", {arma-order: {max_ar: 1, max_ma: 0}}")
                .set("data", Fits.EXAMPLES.resolve("data/nile.csv").toString())
                .set("filter={name: kalman, presample: 20}")
                .run();
        assertThat(run.task("arma-order").numbers("bic")[1])
                .isCloseTo(run.task("estimate").number("bic"), within(1e-6));
    }

    @Test
    void differencingInTheModelIsDifferencingTheData() {
        String rest = "ar: 1, ma: 1, mean: true, parameters: {ar: 0.3, ma: -0.8, mean: 0.01, sigma2: 0.8}";
        double[] y = Fits.us("name: arma", "y: 100 * log(realgdp)", "data")
                .task("data")
                .numbers("series", "y");
        double[] second = new double[y.length - 2];
        Arrays.setAll(second, t -> y[t + 2] - 2 * y[t + 1] + y[t]);
        assertThat(Fits.loglik(Fits.on("name: arma, differences: 2, " + rest, y, "likelihood")))
                .isCloseTo(Fits.loglik(Fits.on("name: arma, " + rest, second, "likelihood")), within(1e-8));
    }

    @Test
    void theConditionalLikelihoodOfAnAutoregressionPeaksAtLeastSquares() {
        Run run = Fits.us("name: arma, ar: 2, likelihood: conditional", GROWTH, "data, " + ML);
        double[] ols =
                LinearFit.onLags(run.task("data").numbers("series", "y"), 1, 2).coefficients();
        assertNear(
                Fits.of(run.task("estimate"), "estimate", "ar1", "ar2", "mean"),
                1e-5,
                ols[1],
                ols[2],
                ols[0] / (1 - ols[1] - ols[2]));
    }

    @Test
    void theUnitsOfTheDataDoNotMatter() {
        for (String model : List.of(
                "name: arma, ar: 1, ma: 1",
                "name: garch",
                "name: local-level",
                "name: markov-switching, switching: [mean, variance]")) {
            double usual = Fits.us(model, "y: infl", ML).task("estimate").number("loglik");
            for (double factor : new double[] {1e-7, 1e8}) {
                double scaled = Fits.us(model, "y: infl * " + factor, ML)
                        .task("estimate")
                        .number("loglik");
                assertThat(scaled + (model.contains("local") ? 201 : 202) * Math.log(factor))
                        .as(model)
                        .isCloseTo(usual, within(1e-4));
            }
        }
    }

    @Test
    void anArchHasItsLikelihoodAndForecastsByHand() {
        // The mean square is 2, so h = 2, 1.5, 3, 1.5, 3, and then 1, 1.5 and 1.75.
        Run run = Fits.on(
                "name: garch, garch: 0, mean: false, parameters: {omega: 1, alpha: 0.5}",
                new double[] {1, -2, 1, 2, 0},
                "likelihood, smooth, forecast");
        double squares = 1 / 2.0 + 4 / 1.5 + 1 / 3.0 + 4 / 1.5;
        assertThat(Fits.loglik(run))
                .isCloseTo(-0.5 * (5 * Math.log(2 * Math.PI) + Math.log(2 * 4.5 * 4.5) + squares), within(1e-12));
        assertNear(run.task("smooth").numbers("variables", "variance"), 1e-12, 2, 1.5, 3, 1.5, 3);
        assertNear(run.task("forecast").numbers("paths", "variance"), 1e-12, 1, 1.5, 1.75);
    }

    @Test
    void aSimulatedGarchGivesItsParametersBack() {
        String model = "name: garch, distribution: t";
        double[] y = Fits.study(
                        model + ", parameters: {mu: 0.1, omega: 0.1, alpha: 0.15, beta: 0.75, nu: 6}",
                        "{simulate: {periods: 2000}}")
                .run()
                .task("simulate")
                .numbers("paths", "y");
        Result fit = Fits.on(model, y, ML).task("estimate");
        String[] names = {"mu", "omega", "alpha", "beta", "nu"};
        double[] truth = {0.1, 0.1, 0.15, 0.75, 6};
        for (int i = 0; i < names.length; i++) {
            assertThat(Fits.of(fit, "estimate", names)[i])
                    .isCloseTo(truth[i], within(4 * Fits.of(fit, "se", names)[i]));
        }
    }

    @Test
    void aFixedParameterStaysAndATightPriorWins() {
        Result fit = Fits.us(
                        "name: arma, ar: 1, parameters: {mean: 0.8}, fixed: mean, priors: {ar: {shape: normal, mean: 0.6, sd: 0.001},"
                                + " sigma2: {shape: inverse-gamma, mean: 1, sd: 1}}",
                        GROWTH,
                        "{estimate: {sampler: none}}")
                .task("estimate");
        assertThat(fit.find("parameters", "mean")).isEmpty();
        assertThat(fit.number("parameters", "ar1", "mode")).isCloseTo(0.6, within(1e-3));
    }

    @Test
    void mistakesAreNamed() {
        assertThatThrownBy(() -> Fits.us("name: arma, ar: 1", GROWTH, "forecast"))
                .isInstanceOf(NoAnswerException.class)
                .hasMessageContaining("no value for ar1");
        assertThatThrownBy(() -> Fits.us("name: arma", "a: infl, b: unemp", ML))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("'series'");
        assertThatThrownBy(() -> Fits.us("name: garch, parameters: {alpa: 1}", GROWTH, ML))
                .hasMessageContaining("'alpha'");
        assertThatThrownBy(() -> Fits.us("name: arma", "y: 0 * infl + 3", ML)).hasMessageContaining("no variation");
    }
}
