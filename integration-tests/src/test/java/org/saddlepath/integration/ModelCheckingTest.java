package org.saddlepath.integration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.saddlepath.api.result.Result;
import org.saddlepath.launcher.study.Study;
import org.saddlepath.launcher.study.results.Run;

class ModelCheckingTest {
    @Test
    void everyRankTestNamesTheSameParameters() {
        Run run = Study.read(Command.ROOT.resolve("examples/identification/study.yaml"))
                .run();
        for (String test : List.of("solution", "moments", "information")) {
            assertThat(run.task("identification").find(test, "groups"))
                    .contains(List.of(List.of("beta"), List.of("flexibility", "elasticity")));
        }
        assertThat(run.task("restricted").find("identified")).contains(true);
    }

    @Test
    void cancellingRootsOfAnArmaCannotBeToldApart() {
        Result result = Study.parse(
                        "model: {name: arma, ar: 1, ma: 1, differences: 1, parameters: {ar1: 0.5, ma1: -0.5,"
                                + " sigma2: 1}}\nfilter: kalman\ntasks: [identification]")
                .set("data.file", Command.ROOT.resolve("examples/data/us_macro.csv"))
                .set("data.series.y", "unemp")
                .run()
                .task("identification");
        assertThat(result.find("moments", "groups")).contains(List.of(List.of("ar1", "ma1")));
    }

    /** The model's own estimate agrees with the VAR's posterior, and a rival whose s.d. is 2 does not. */
    @Test
    void theOverlapFavoursTheModelThatFits() {
        Result result = LikelihoodTestsTest.study(
                        "[{estimate: {estimator: ml}}, {moment-overlap: {moments: std(y), draws: 200,"
                                + " auxiliary: {name: var, lags: 1}, estimator: {name: jeffreys, draws: 400}}}]")
                .set(
                        "tasks.moment-overlap.rivals.fixed",
                        Map.of(
                                "model",
                                Command.ROOT.resolve("integration-tests/src/test/resources/estimation/noise.mod"),
                                "estimator",
                                "none"))
                .run()
                .task("moment-overlap");
        double spread = Math.hypot(
                result.number("reference", "std(y)", "sd"),
                result.number("models", "model", "moments", "std(y)", "sd"));
        assertThat(result.number("models", "model", "log_overlap"))
                .isCloseTo(-Math.log(Math.sqrt(2 * Math.PI) * spread), within(0.2));
        assertThat(result.number("models", "fixed", "odds")).isLessThan(1e-10);
    }
}
