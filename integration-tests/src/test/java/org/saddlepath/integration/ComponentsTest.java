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
import org.saddlepath.api.Matrix;
import org.saddlepath.api.result.Result;
import org.saddlepath.launcher.study.Study;
import org.saddlepath.launcher.study.results.Run;
import org.saddlepath.numerics.internal.regression.LinearFit;

/** Unobserved components against statsmodels, and written state spaces against the built-in ones. */
class ComponentsTest {
    private static final String SPENDING = "y: 100 * diff(log(realcons)), x: 100 * diff(log(realdpi))";
    private static final String WALK =
            "name: state-space, states: {level: level(-1) + e}, observe: {volume: level + u}, ";

    @Test
    void theNileAgreesWithStatsmodels() {
        Run run = Fits.file(
                "name: local-level, parameters: {irregular_var: 15099, level_var: 1469.1}",
                "nile.csv",
                "likelihood, smooth");
        Result smooth = run.task("smooth");
        assertThat(Fits.loglik(run)).isCloseTo(-633.46456, within(1e-5));
        assertNear(smooth.numbers("variables", "level"), 1e-4, 1111.6683, 1110.8577);
        assertNear(smooth.numbers("variances", "filtered", "level"), 1e-4, 15099, 7899.7364);
        assertThat(smooth.numbers("prediction_errors", "volume")[0]).isNaN();
        assertThat(smooth.numbers("prediction_errors", "volume")[2]).isCloseTo(-177.92784, within(1e-5));
        assertThat(smooth.numbers("variances", "prediction_errors", "volume")[1])
                .isCloseTo(31667.1, within(1e-6));
    }

    @Test
    void aConcentratedScaleFindsTheSamePeak() {
        Result fit = Fits.file(
                        WALK + "shocks: {e: q, u: 1}, start: diffuse, concentrate: true, parameters: {q: 1}",
                        "nile.csv",
                        ML)
                .task("estimate");
        assertThat(fit.number("loglik")).isCloseTo(-633.46456, within(1e-5));
        assertThat(fit.number("parameters", "scale", "estimate")).isCloseTo(15098.5, within(2.0));
    }

    @Test
    void anEstimatedStartIsTheSmoothedFirstLevel() {
        Result fit = Fits.file(WALK + "shocks: {e: 1469.1, u: 15099}, start: estimated", "nile.csv", ML)
                .task("estimate");
        assertThat(fit.number("parameters", "level_0", "estimate")).isCloseTo(1111.6683, within(1e-2));
    }

    @Test
    void writtenEquationsGiveTheLikelihoodsOfTheBuiltInModels() {
        String arma =
                "name: state-space, states: {x: 0.5 * x(-1) + 0.1 * x(-2) + e}, observe: {y: 0.8 + x - 0.25 * x(-1)}, shocks: {e: 0.7}";
        assertThat(Fits.loglik(Fits.us(arma, GROWTH, "likelihood"))).isCloseTo(-248.269, within(1e-3));
        String drifting = "name: state-space, states: {a: a(-1) + e1, b: b(-1) + e2}, observe: {y: a + b * x + u},"
                + " shocks: {e1: 0.01, e2: 0.002, u: 0.3}, start: diffuse";
        for (String model : List.of(drifting, "name: tvp-regression, parameters: {e_var: 0.3, drift: [0.01, 0.002]}")) {
            assertThat(Fits.loglik(Fits.us(model, SPENDING, "likelihood"))).isCloseTo(-192.77307, within(1e-5));
        }
        String trend = "name: local-trend, parameters: {irregular_var: 0.1, level_var: 0.4, slope_var: 0.02}";
        String written = "name: state-space, states: {l: l(-1) + s(-1) + e1, s: s(-1) + e2}, observe: {y: l + u},"
                + " shocks: {e1: 0.4, e2: 0.02, u: 0.1}, start: diffuse";
        assertThat(Fits.loglik(Fits.us(trend, "y: 100 * log(realgdp)", "likelihood")))
                .isCloseTo(Fits.loglik(Fits.us(written, "y: 100 * log(realgdp)", "likelihood")), within(1e-8));
    }

    @Test
    void aRegressorInOtherUnitsChangesOnlyTheDiffuseConstant() {
        Run run = Fits.us(
                "name: tvp-regression, parameters: {e_var: 0.3, drift: [0.01, 2e-21]}",
                SPENDING + " * 1e9",
                "likelihood");
        assertThat(Fits.loglik(run) + Math.log(1e9)).isCloseTo(-192.77307, within(1e-5));
    }

    @Test
    void recursiveLeastSquaresIsLeastSquaresOnEachShorterSample() {
        Run run = Study.parse("tasks: [data, {recursive-ls: {lags: 1}}]\ndata: {series: {" + GROWTH
                        + "}, sample: [1959Q2, 2009Q3]}")
                .set("data.file", Fits.EXAMPLES.resolve("data/us_macro.csv").toString())
                .run();
        double[] ols = LinearFit.onLags(Arrays.copyOf(run.task("data").numbers("series", "y"), 50), 1, 1)
                .coefficients();
        assertThat(run.task("recursive-ls").numbers("coefficients", "y(-1)")[46])
                .isCloseTo(ols[1], within(1e-10));
    }

    @Test
    void aVarWhoseCoefficientsDoNotDriftForecastsAsOneByLeastSquares() {
        String tasks = "{forecast: {horizon: 3}}";
        Run varying = Fits.us(
                "name: tvp-var, lags: 2, parameters: {e_var: [0.4, 0.7], corr: 0.4, drift: [0, 0]}",
                SPENDING,
                tasks + ", {tvp-irf: {dates: 1990Q1, draws: 20, horizon: 2}}");
        Run fixed = Fits.us("name: var, lags: 2", SPENDING, "{estimate: {estimator: ols}}, " + tasks);
        assertNear(
                varying.task("forecast").numbers("observables", "x"),
                1e-8,
                fixed.task("forecast").numbers("observables", "x"));
        assertNear(varying.task("tvp-irf").numbers("responses", "1990Q1", "y", "x"), 1e-12, 0.4 * Math.sqrt(0.7));
    }

    @Test
    void driftingCoefficientsForecastFromDataBeyondThoseOfTheirEstimate() {
        Run run = Fits.us(
                "name: tvp-regression, lags: 1, parameters: {drift: [0, 0]}, fixed: drift",
                GROWTH,
                "data, {forecast-evaluation: {start: 2007Q1, every: 20, horizon: 1}}");
        Result scores = run.task("forecast-evaluation");
        // Constant coefficients are least squares on all the data so far.
        double[] y = run.task("data").numbers("series", "y");
        double[] ols = LinearFit.onLags(Arrays.copyOf(y, y.length - 1), 1, 1).coefficients();
        Matrix forecasts = (Matrix) scores.find("series", "y", "forecasts").orElseThrow();
        assertThat(forecasts.get(forecasts.rows() - 1, 0)).isCloseTo(ols[0] + ols[1] * y[y.length - 2], within(1e-10));
    }

    @Test
    void aLocalLevelIsAnIntegratedMovingAverage() {
        // Δy has the autocovariances 1.25 σ² = level_var + 2 irregular_var and -0.5 σ² = -irregular_var.
        Run level = Fits.file(
                "name: local-level, parameters: {irregular_var: 10000, level_var: 5000}", "nile.csv", "likelihood");
        Run arima = Fits.file(
                "name: arma, differences: 1, ma: 1, parameters: {ma: -0.5, sigma2: 20000}", "nile.csv", "likelihood");
        assertThat(Fits.loglik(level) + Math.log(2 * Math.PI) / 2).isCloseTo(Fits.loglik(arima), within(1e-8));
    }

    @Test
    void aFactorModelIsItsWrittenForm() {
        String factor =
                "name: dynamic-factor, loading_lags: 1, idiosyncratic_ar: 1, parameters: {loadings: [0.4, 0.5, 0.1, 0.2],"
                        + " idiosyncratic_var: [0.3, 0.6], factor_ar: 0.6, idiosyncratic_ar: [0.2, -0.3], mean: [0.8, 0.7]}";
        String written =
                "name: state-space, states: {f: 0.6 * f(-1) + e, a: 0.2 * a(-1) + u, b: -0.3 * b(-1) + v}, shocks: {e: 1, u: 0.3, v: 0.6},"
                        + " observe: {y: 0.8 + 0.4 * f + 0.1 * f(-1) + a, x: 0.7 + 0.5 * f + 0.2 * f(-1) + b}";
        assertThat(Fits.loglik(Fits.us(factor, SPENDING, "likelihood")))
                .isCloseTo(Fits.loglik(Fits.us(written, SPENDING, "likelihood")), within(1e-8));
    }

    @Test
    void mistakesInEquationsAreNamed() {
        String model = "name: state-space, observe: {y: x}, shocks: {e: 1}, parameters: {rho: 0.5}, states: ";
        assertThatThrownBy(() -> Fits.us(model + "{x: rho * x(-1)^2 + e}", GROWTH, ML))
                .hasMessageContaining("must be linear in 'x(-1)'");
        assertThatThrownBy(() -> Fits.us(model + "{x: rho * x(-1) + roh + e}", GROWTH, ML))
                .hasMessageContaining("Did you mean 'rho'");
        assertThatThrownBy(() -> Fits.us("name: tvp-regression", SPENDING + ", z: diff(log(realdpi))", ML))
                .hasMessageContaining("regressor 'z'");
        assertThatThrownBy(() -> Fits.us(
                        "name: state-space, states: {y: e}, observe: {y: 4 + y}, shocks: {e: 1}", GROWTH, "moments"))
                .hasMessageContaining("'y' names both");
    }
}
