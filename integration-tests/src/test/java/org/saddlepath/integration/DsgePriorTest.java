package org.saddlepath.integration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Method;
import org.saddlepath.api.estimate.Estimator;
import org.saddlepath.launcher.study.Study;
import org.saddlepath.launcher.study.results.Run;
import org.saddlepath.models.var.DsgePooled;
import org.saddlepath.models.var.DsgeVar;
import org.saddlepath.plugins.testkit.MethodContract;

/** An equilibrium model as a VAR's prior. */
class DsgePriorTest {
    private static final Path EXAMPLES = Path.of(System.getProperty("saddlepath.root"), "examples");

    private static Study example(String name) {
        return Study.read(EXAMPLES.resolve("dsge-var/" + name + ".yaml")).set("tasks.forecast.horizon", 1);
    }

    private static Study calibrated(Object lambda) {
        return example("dsge-var")
                .set("tasks.estimate.estimator.estimator", "none")
                .set("tasks.estimate.estimator.lambda", lambda)
                .set("tasks.estimate.estimator.draws", 40);
    }

    @Nested
    class Moments extends MethodContract<Estimator> {
        @Override
        protected Method<Estimator> method() {
            return new DsgeVar();
        }
    }

    @Nested
    class Simulations extends MethodContract<Estimator> {
        @Override
        protected Method<Estimator> method() {
            return new DsgePooled();
        }
    }

    @Test
    void pooledDrawsDoNotDependOnTheThreads() {
        Study study = example("pooled").set("tasks.estimate.estimator.draws", 40);
        assertThat(study.set("executor.threads", 3).run().task("estimate").find("coefficients"))
                .isEqualTo(
                        study.set("executor.threads", 1).run().task("estimate").find("coefficients"));
    }

    /** From dsge_var_likelihood of Dynare 5.3, told that T is 112; by itself it also counts the four lags. */
    @Test
    void theMarginalLikelihoodIsDynares() {
        assertThat(calibrated(0.75).run().task("estimate").number("marginal", "exact"))
                .isCloseTo(-208.345457522, within(1e-7));
    }

    /** In an AR(1) with a mean, a VAR(1) is the model itself. */
    @Test
    void aHeavyPriorGivesTheModelItself(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("ar.mod"), """
                var rate; varexo e;
                model; rate = 1 + 0.8 * rate(-1) - e; end;
                shocks; var e; stderr 0.5; end;
                """);
        for (Map<String, Object> estimator : List.<Map<String, Object>>of(
                Map.of("name", "dsge-var", "lambda", 1e6, "estimator", "none", "model", file.toString(), "draws", 20),
                Map.of("name", "dsge-pooled", "lambda", 1000, "model", file.toString(), "draws", 20))) {
            Run run = Study.parse("""
                            model: {name: var, identification: dsge, shocks: e}
                            data: {sample: [1995Q1, 1999Q4], series: {rate: tbilrate}}
                            tasks: [estimate, {irf: {horizon: 2}}, {moments: {lags: 0}}]
                            """)
                    .set("data.file", EXAMPLES.resolve("data/us_macro.csv").toString())
                    .set("tasks.estimate.estimator", estimator)
                    .run();
            // Two samples of 19,000 periods: four standard errors are 0.01 for a response and 0.05 for the mean.
            assertThat(run.task("irf").numbers("responses", "e", "rate"))
                    .containsExactly(new double[] {-0.5, -0.4}, within(0.01));
            assertThat(run.task("moments").number("mean", "rate")).isCloseTo(5, within(0.05));
        }
    }

    @Test
    void anEstimatedLambdaIsThePeakOfTheList(@TempDir Path folder) throws IOException {
        String text = Files.readString(EXAMPLES.resolve("new-keynesian/ireland.mod"));
        Path fixed =
                Files.writeString(folder.resolve("fixed.mod"), text.substring(0, text.indexOf("estimated_params")));
        double peak = example("dsge-var")
                .set(
                        "tasks.estimate.estimator",
                        Map.of(
                                "name",
                                "dsge-var",
                                "model",
                                fixed.toString(),
                                "draws",
                                20,
                                "estimator",
                                Map.of("name", "ml", "optimizer", "bfgs")))
                .run()
                .task("estimate")
                .number("lambda");
        assertThat(calibrated(List.of(0.97 * peak, peak, 1.03 * peak))
                        .run()
                        .task("estimate")
                        .number("lambda"))
                .isEqualTo(peak);
    }

    @Test
    void refusesAnImproperPriorAndAForeignVariable() {
        assertThatThrownBy(() -> calibrated(0.1).check())
                .isInstanceOf(InputException.class)
                .hasMessageContaining("at least 0.143");
        assertThatThrownBy(
                        () -> example("pooled").set("data.series.money", "m1").check())
                .hasMessageContaining("'money' is not in the prior's model");
    }
}
