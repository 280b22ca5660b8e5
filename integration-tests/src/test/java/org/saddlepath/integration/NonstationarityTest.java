package org.saddlepath.integration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.saddlepath.integration.VarTest.assertNear;
import static org.saddlepath.integration.VarTest.row;
import static org.saddlepath.integration.VarTest.study;

import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.saddlepath.api.result.Result;
import org.saddlepath.launcher.study.results.Run;

/** Unit roots, cointegration and the VECM on US data, against statsmodels, gretl and R. */
class NonstationarityTest {
    private static final String LEVELS =
            "series: {y: 100 * log(realgdp), c: 100 * log(realcons), i: 100 * log(realinv)}";

    @Test
    void cointegrationAgreesWithGretlAndStatsmodels() {
        Run run = study(
                        "name: vecm, lags: 3, rank: 2",
                        LEVELS,
                        "cointegration: {lags: 4}",
                        "estimate: {estimator: ols}",
                        "forecast: {horizon: 4}",
                        "moments: {lags: 0}")
                .run();
        assertNear(run.task("cointegration").numbers("trace"), 1e-6, 32.4936354904, 13.7436994421, 4.60069386667);
        assertNear(run.task("cointegration").numbers("trace_pvalue"), 1e-6, 0.0231236714475, 0.0896318227695);
        assertNear(run.task("cointegration").numbers("max_eigen_pvalue"), 1e-6, 0.106061024948, 0.280787083139);
        assertNear(row(run.task("estimate"), "beta", 2), 1e-8, -0.755226985, -0.8224755579);
        assertNear(row(run.task("estimate"), "beta_se", 2), 1e-8, 0.0252353519, 0.0262559587);
        assertNear(row(run.task("estimate"), "alpha_se", 0), 1e-8, 0.0396754502, 0.034565713);
        assertThat(run.task("forecast").numbers("paths", "i")[3]).isCloseTo(750.4511384252, within(1e-6));
        assertThat(run.task("moments").number("std", "y")).isNaN();
    }

    /** The levels are near 900, so the error in beta would swamp the forecasts unless the constant offsets it. */
    @Test
    void deltaAndBootstrapBandsOfAVecmAgree() {
        Function<String, Double> width = bands -> {
            Result result = study(
                            "name: vecm, lags: 2, rank: 2",
                            LEVELS,
                            "estimate: {estimator: {name: ols, " + bands + "}}",
                            "forecast: {horizon: 4}")
                    .run()
                    .task("forecast");
            return result.numbers("upper", "paths", "i")[3] - result.numbers("lower", "paths", "i")[3];
        };
        assertThat(width.apply("bands: delta") / width.apply("bands: bootstrap, replications: 100"))
                .isBetween(0.9, 1.1);
    }

    @Test
    void unitRootTestsAgreeWithStatsmodelsAndR() {
        Run run = study(
                        "",
                        LEVELS + ", sample: [1959Q1, 2009Q3]",
                        "unit-root: {trend: linear, max_lags: 12}",
                        "unit-root: {id: pp, test: pp, trend: linear, lags: 4}",
                        "unit-root: {id: kpss, test: kpss, trend: linear, lags: 4}")
                .run();
        assertThat(run.task("unit-root").number("y", "statistic")).isCloseTo(-2.38287183872, within(1e-8));
        assertThat(run.task("unit-root").number("y", "pvalue")).isCloseTo(0.3887635444, within(1e-8));
        assertThat(run.task("pp").number("y", "z_alpha")).isCloseTo(-8.50663294225, within(2e-4));
        assertThat(run.task("kpss").number("y", "statistic")).isCloseTo(0.354688271043, within(1e-9));
        Result steps = study(
                        "",
                        "series: {c: 100 * log(realcons), y: 100 * log(realdpi)}",
                        "cointegration: {test: engle-granger, lags: 4, replications: 100}")
                .run()
                .task("cointegration");
        assertThat(steps.number("pvalue")).isCloseTo(0.241283623728, within(1e-6));
    }
}
