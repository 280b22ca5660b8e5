package org.saddlepath.integration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.data.Dataset;
import org.saddlepath.api.data.Dates;
import org.saddlepath.api.result.Result;
import org.saddlepath.launcher.study.Study;
import org.saddlepath.launcher.study.results.Run;

class ForecastEvaluationTest {
    private static final String TASK = "forecast-evaluation";

    /** A random walk against the mean of four quarters. The values are from dm.test in R's forecast 8.20. */
    @ParameterizedTest
    @CsvSource({
        "1985Q1, 1, squared, equal, 1.17334213452, 0.245880981038",
        "1984Q2, 4, squared, equal, 2.65764126942, 0.0118772598336",
        "1984Q2, 4, absolute, bartlett, 3.09998140645, 0.00352386493139"
    })
    void dieboldMarianoEqualsR(String start, int horizon, String loss, String weights, double dm, double corrected) {
        Result result = Study.parse("model: {name: arma, differences: 1, parameters: {sigma2: 1}}")
                .set("data.file", Command.ROOT.resolve("examples/data/us_macro.csv"))
                .set("data.sample", List.of("1980Q1", "2009Q3"))
                .set("data.series.infl", "infl")
                .set(
                        "tasks",
                        List.of(Map.of(
                                TASK,
                                Map.of(
                                        "start",
                                        start,
                                        "horizon",
                                        horizon,
                                        "loss",
                                        loss,
                                        "weights",
                                        weights,
                                        "estimator",
                                        "none",
                                        "rival",
                                        Map.of("mean", 4)))))
                .run()
                .task(TASK);
        assertThat(result.numbers("series", "infl", "dm")[horizon - 1]).isCloseTo(dm, within(1e-8));
        assertThat(result.numbers("series", "infl", "pvalue_hln")[horizon - 1]).isCloseTo(corrected, within(1e-8));
    }

    /** The estimate of noise around a mean is the window's mean, so no forecast can have seen later data. */
    @Test
    void aRollingEstimateUsesItsWindowAlone() {
        Run run = LikelihoodTestsTest.study("[data, {forecast-evaluation: {start: 1995Q1, window: 120, every: 5,"
                        + " rival: {model: arma}}}]")
                .set("data.sample.1", "2000Q4")
                .run();
        double[] y = run.task("data").numbers("series", "y");
        Matrix own = forecasts(run, "series", "y", "forecasts");
        Matrix rival = forecasts(run, "series", "y", "rival", "forecasts");
        for (int origin = 0; origin < own.rows(); origin++) {
            int end = y.length - own.rows() + origin / 5 * 5;
            double mean = LikelihoodTestsTest.mean(Arrays.copyOfRange(y, end - 120, end));
            assertThat(own.get(origin, 3)).isCloseTo(mean, within(1e-5));
            assertThat(rival.get(origin, 0)).isCloseTo(mean, within(1e-5));
        }
    }

    @Test
    @Tag("slow")
    void aRollingWindowDoesNotRestartTheTrend() {
        Run run = Study.read(Command.ROOT.resolve("examples/hybrid/study.yaml"))
                .set("model.defines.diagonal", 1)
                .set(
                        "tasks",
                        List.of(Map.of(
                                TASK,
                                Map.of(
                                        "start",
                                        200,
                                        "window",
                                        100,
                                        "every",
                                        30,
                                        "horizon",
                                        1,
                                        "estimator",
                                        Map.of("name", "ml", "optimizer", "bfgs")))))
                .run();
        assertThat(run.task(TASK).numbers("series", "lc", "rmse_ratio")[0]).isLessThan(1.5);
    }

    @Test
    void aFailedWindowIsLeftOutAndReported() {
        double[] y = {1, 3, 2, 5, 4, 2, 2, 2, 2, 2, 2, 4, 1, 3, 5, 2};
        Result result = Study.parse("model: arma\ntasks: [{forecast-evaluation: {start: 7, window: 6, horizon: 1}}]")
                .data(new Dataset(Dates.numbered(y.length), List.of("y"), List.of(y)))
                .run()
                .task(TASK);
        assertThat(result.find("failed", "model")).contains(List.of("11"));
        assertThat(result.numbers("series", "y", "n")).containsExactly(9);
    }

    private static Matrix forecasts(Run run, String... path) {
        return (Matrix) run.task(TASK).find(path).orElseThrow();
    }
}
