package org.saddlepath.integration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Seed;
import org.saddlepath.api.data.Dataset;
import org.saddlepath.api.data.Dates;
import org.saddlepath.api.result.Result;
import org.saddlepath.launcher.study.Study;
import org.saddlepath.launcher.study.results.Run;
import org.saddlepath.numerics.random.RandomStream;
import org.saddlepath.plugins.testkit.Autoregression;

/** The estimators that match a model's moments, against closed forms and one another. */
class MomentMatchingTest {
    private static final int PERIODS = 1000;
    private static final Dataset DATA = Autoregression.problem(PERIODS).data();

    @TempDir
    private Path folder;

    @Test
    void allAgreeWithLeastSquaresOnAnAutoregression() throws IOException {
        Run run = autoregression("""
                - estimate: {id: ml, estimator: {name: ml, optimizer: bfgs}}
                - estimate: {id: gmm, estimator: {name: gmm, moments: [mean(y), var(y), autocorr(y)]}}
                - estimate:
                    id: smm
                    estimator: {name: smm, inference: asymptotic, simulations: 4, moments: [mean(y), var(y), autocorr(y)]}
                - estimate: {id: indirect, estimator: {name: indirect-inference, inference: asymptotic, simulations: 4}}
                - estimate: {id: pseudo, estimator: {name: simulated-pseudo-ml, simulations: 4, optimizer: bfgs}}
                - estimate:
                    id: model
                    estimator: {name: gmm, covariance: model, replications: 200, moments: [mean(y), var(y), autocorr(y)]}
                - estimate:
                    id: responses
                    estimator: {name: irf-matching, auxiliary: var, horizon: 5, parameters: [rho, stderr e]}
                - estimate:
                    id: simulated
                    estimator:
                      {name: irf-matching, auxiliary: var, responses: simulated, simulations: 4, horizon: 5,
                       inference: asymptotic, parameters: [rho, stderr e]}
                """).run();
        assertThat(run.warnings()).singleElement().asString().contains("takes mu from the model");
        double error = Math.sqrt(0.64 / PERIODS);
        double best = rho(run, "ml", "estimate");
        for (String exact : List.of("gmm", "model", "responses")) {
            assertThat(rho(run, exact, "estimate")).as(exact).isCloseTo(best, within(3.0 / PERIODS));
            assertThat(rho(run, exact, "se")).as(exact).isCloseTo(error, withinPercentage(20));
        }
        for (String simulated : List.of("smm", "indirect", "pseudo", "simulated")) {
            assertThat(rho(run, simulated, "estimate")).as(simulated).isCloseTo(best, within(4 * error / 2));
            assertThat(rho(run, simulated, "se"))
                    .as(simulated)
                    .isCloseTo(error * Math.sqrt(1.25), withinPercentage(20));
        }
        assertThat(run.task("smm").number("moments", "var(y)", "se"))
                .isCloseTo(Math.sqrt(1.25) * run.task("gmm").number("moments", "var(y)", "se"), within(1e-12));
        assertThat(run.task("gmm").number("sensitivity", "rho", "autocorr(y)")).isCloseTo(1, within(1e-6));
    }

    @Test
    void exactMomentsAllowFiltersUnitRootsAndTrends() throws IOException {
        Study study = study("""
                var y c u; varexo e; parameters rho; rho = 0.5;
                model(linear); y = y(-1) + e; u = rho * u(-1) + e; c = y + u; end;
                shocks; var e; stderr 2; var c; stderr 1; end;
                varobs y c; observation_trends; y (0.3); c (0.3); end;
                """, """
                - estimate:
                    estimator:
                      name: gmm
                      optimizer: none
                      parameters: [rho]
                      moments:
                        var(c - y): [1, 1]
                        mean(y - y(-4)): [1, 1]
                        cov(u(+1), y - y(-1)): [1, 1]
                        spectrum(y - y(-1), 8): [1, 1]
                        var(u): [1, 1]
                """);
        Result plain = study.run().task("estimate");
        assertThat(fitted(plain, "var(c - y)")).isCloseTo(4 / 0.75 + 1, within(1e-10));
        assertThat(fitted(plain, "mean(y - y(-4))")).isCloseTo(1.2, within(1e-10));
        assertThat(fitted(plain, "cov(u(+1), y - y(-1))")).isCloseTo(2, within(1e-10));
        assertThat(fitted(plain, "spectrum(y - y(-1), 8)")).isCloseTo(4 / (2 * Math.PI), within(1e-10));
        Study level = study.set("tasks.estimate.estimator.moments={var(y): [1, 1]}");
        assertThatThrownBy(level::run).hasMessageContaining("'y' has a unit root");
        double integral = 0;
        for (int i = 0; i < 4000; i++) {
            double z = 2 - 2 * Math.cos(Math.PI * (i + 0.5) / 4000);
            integral += 4 * Math.pow(1600 * z * z / (1 + 1600 * z * z), 2) / z / 4000;
        }
        assertThat(fitted(
                        level.set("tasks.estimate.estimator.filter={name: hp, lambda: 1600}")
                                .run()
                                .task("estimate"),
                        "var(y)"))
                .isCloseTo(integral, within(1e-8));
    }

    /** E exp(x) = exp(σ² / 2) is 1 + σ² / 2 to the second order, and 1 to the first. */
    @Test
    void simulationSeesWhatALinearSolutionMisses() throws IOException {
        Study study = study("""
                var y; varexo e; model; y = exp(e); end;
                steady_state_model; y = 1; end; shocks; var e; stderr 0.2; end;
                """, """
                - estimate:
                    estimator: {name: smm, parameters: [stderr e], periods: 4000, moments: {mean(y): [1.125, 0.01]}}
                """).set("solver={name: perturbation, order: 2}");
        assertThat(study.run().task("estimate").number("parameters", "stderr e", "estimate"))
                .isCloseTo(0.5, within(4 * 1.06 / Math.sqrt(40_000)));
        assertThatThrownBy(study.set("tasks.estimate.estimator.name", "gmm")::check)
                .hasMessageContainingAll("linear solution", "smm");
    }

    /** The moving average's first autocorrelation is θ / (1 + θ²), which both auxiliary models measure. */
    @Test
    void anyModelServesAsAuxiliary() {
        double[] e = new RandomStream(new Seed(3)).normals(301);
        double[] y = new double[300];
        Arrays.setAll(y, t -> e[t + 1] + 0.4 * e[t]);
        Run run = Study.parse("""
                        model: {name: arma, ar: 0, ma: 1}
                        executor: {threads: 1}
                        tasks:
                          - estimate: {id: var, estimator: {name: indirect-inference, simulations: 2}}
                          - estimate:
                              id: arma
                              estimator:
                                {name: indirect-inference, simulations: 2, draws: 19, auxiliary: {name: arma, ar: 1, ma: 0}}
                        """)
                .data(new Dataset(Dates.numbered(300), List.of("y"), List.of(y)))
                .run();
        double theta = run.task("var").number("parameters", "ma1", "estimate");
        assertThat(theta).isCloseTo(0.4, within(4 * run.task("var").number("parameters", "ma1", "se")));
        assertThat(run.task("arma").number("parameters", "ma1", "estimate")).isCloseTo(theta, within(0.01));
    }

    /** Under stochastic volatility, log y² is the log variance plus noise whose variance is π² / 2. */
    @Test
    void aNonlinearStateSpaceIsSimulated() {
        Result result = Study.parse("""
                        model: {name: stochastic-volatility, parameters: {beta: 1, phi: 0.6, sigma: 0.8, mu: 0}}
                        executor: {threads: 1}
                        tasks:
                          - estimate:
                              estimator:
                                {name: smm, optimizer: none, moments: [var(log(y^2)), autocov(log(y^2))], simulations: 20}
                        """).data(DATA).run().task("estimate");
        // The sampling errors of 20,000 periods are about 0.1 and 0.05.
        assertThat(fitted(result, "var(log(y^2))")).isCloseTo(1 + Math.PI * Math.PI / 2, within(0.4));
        assertThat(fitted(result, "autocov(log(y^2))")).isCloseTo(0.6, within(0.2));
    }

    /** On a linear equation, pseudo-ML is least squares with White's errors, and its two steps are 2SLS. */
    @Test
    void pseudoLikelihoodReducesToInstrumentalVariables() {
        Path examples = Path.of(System.getProperty("saddlepath.root"), "examples/moment-matching");
        Study study = Study.read(examples.resolve("pseudo-ml.yaml")).set("executor.threads", 1);
        String model = "{name: stochastic-equations, parameters: {a: 0.5, b: 0.3, s: 0.5}, shocks: [w],"
                + " equations: {dc: a + b * dy + s * w}, endogenous: [dy], instruments: [1, dc(-1)]}";
        Result pseudo = study.set("model=" + model)
                .set(
                        "tasks.estimate.estimator={name: simulated-pseudo-ml, simulations: 4, hac_lags: 0, optimizer: bfgs}")
                .run()
                .task("estimate");
        Result iv = Study.read(examples.resolve("instruments.yaml"))
                .set("model.instruments=[1, dc(-1)]")
                .set("tasks.estimate.estimator={name: gmm, hac_lags: 0}")
                .run()
                .task("estimate");
        for (String key : List.of("estimate", "se")) {
            assertThat(pseudo.number("parameters", "b", key))
                    .isCloseTo(iv.number("parameters", "b", key), withinPercentage(0.01));
        }
    }

    /** The factor is 1 + q / K, for two spare moments and K = 1.5 n / (lags + 1). */
    @Test
    void aNoisyWeightWidensTheErrors() throws IOException {
        Run run = autoregression("""
                - estimate:
                    estimator:
                      {name: gmm, inference: asymptotic, parameters: [rho], hac_lags: 299,
                       moments: [mean(y), autocorr(y), autocorr(y, 2)]}
                """).run();
        Result result = run.task("estimate");
        assertThat(result.number("error_factor")).isCloseTo(1 + 2 / (1.5 * PERIODS / 300), within(2e-3));
        assertThat(run.warnings()).anyMatch(warning -> warning.contains("as if from 5 samples"));
    }

    @Test
    void aSearchGoesOnFromWhatAnEarlierEstimateFound() throws IOException {
        Run run = autoregression("""
                - estimate: {id: part, estimator: {name: calibration, parameters: [rho], targets: {autocorr(y): 0.7}}}
                - estimate: {id: gmm, start: previous, estimator: gmm, optimizer: none}
                - estimate: {id: again, estimator: {name: calibration, parameters: [rho], targets: {autocorr(y): 0.8}}}
                - estimate: {id: ml, start: previous, estimator: ml, optimizer: none}
                - estimate: {id: afresh, estimator: gmm, optimizer: none}
                """).run();
        assertThat(rho(run, "gmm", "estimate")).isCloseTo(0.7, within(1e-8));
        assertThat(rho(run, "ml", "estimate")).isCloseTo(0.8, within(1e-8));
        assertThat(run.task("ml").number("parameters", "mu", "estimate")).isEqualTo(1.5);
        assertThat(rho(run, "afresh", "estimate")).isEqualTo(0.3);
    }

    /** Differencing costs each simulated sample a period that these data have. */
    @Test
    void pseudoLikelihoodTakesDataThatCameFiltered() throws IOException {
        double[] y = DATA.series("y");
        double[] changes =
                IntStream.range(1, PERIODS).mapToDouble(t -> y[t] - y[t - 1]).toArray();
        Run run = autoregression("""
                - estimate:
                    estimator: {name: simulated-pseudo-ml, filter: diff, data_filtered: true, simulations: 2, parameters: [stderr e], optimizer: bfgs}
                """)
                .data(new Dataset(Dates.numbered(PERIODS - 1), List.of("y"), List.of(changes)))
                .run();
        assertThat(run.task("estimate").number("parameters", "stderr e", "estimate"))
                .isCloseTo(0.5, within(4 * 0.5 * Math.sqrt(1.5 / 2 / PERIODS)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            gmm, replications: 100                                           | counts the samples
            gmm, trim: 0.2, break: 500                                       | limits the search
            gmm, hac_lags: 2, parameters: [rho], moments: {std(y): [1, 0.1]} | their standard errors
            irf-matching, simulations: 5                                     | own responses
            calibration, periods: 50, parameters: [rho], targets: {std(y): 1} | moments are exact
            """)
    void anOptionWithoutEffectIsRefused(String estimator, String message) throws IOException {
        assertThatThrownBy(autoregression("- estimate: {estimator: {name: " + estimator + "}}")::check)
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void faultsNameTheirCulprits() throws IOException {
        Study study = autoregression("- estimate: {estimator: {name: gmm}}");
        String moments = "tasks.estimate.estimator.moments=";
        assertThatThrownBy(study.set(moments + "[std(y), mean(y)]")::check).hasMessageContaining("Too few moments: 2");
        assertThatThrownBy(study.set(moments + "[mean(y), std(y), var(y), autocorr(y)]")::run)
                .hasMessageContaining("dependent in the sample: std(y); var(y).");
        assertThatThrownBy(study.set(moments + "[mean(y), std(y), corr(y, y), autocorr(y)]")::run)
                .hasMessageContaining("no sampling variance in corr(y, y).");
        assertThatThrownBy(study.set(moments + "[std(y), autocorr(y), autocorr(y, 2)]")::run)
                .hasMessageContaining("do not depend on mu.");
        assertThatThrownBy(study.set(moments + "[mean(y), std(log(y + 9)), autocorr(y)]")::check)
                .hasMessageContaining("'log(y + 9)' is not linear");
        assertThatThrownBy(study.set("tasks.estimate.estimator={name: smm, simulations: 100000}")::check)
                .hasMessageContaining("memory");
        study.set("tasks.estimate.estimator", "gmm").set("model.parameters.stderr e", 0.005);
        assertThat(study.run().warnings()).anyMatch(warning -> warning.contains("'y' has a standard deviation"));
    }

    /** Intervals of 95% and tests of 5%, within 3.3 Monte Carlo standard errors. */
    @Test
    @Tag("slow")
    void intervalsAndTestsHoldOnTheBusinessCycleModel() {
        Run run = Study.read(Path.of(System.getProperty("saddlepath.root"), "examples/compare-estimators/study.yaml"))
                .set("monte-carlo.replications", 100)
                .run();
        assertThat(run.cells()).hasSize(4).allSatisfy(cell -> {
            Result result = cell.tasks().get(0).result();
            assertThat(result.number("failures")).isZero();
            for (String name : List.of("alpha", "rho", "stderr e")) {
                assertThat(result.number("parameters", name, "coverage")).isGreaterThan(0.875);
            }
            result.find("tests")
                    .ifPresent(tests ->
                            assertThat(result.number("tests", "j", "rejection")).isLessThan(0.125));
        });
    }

    private Study autoregression(String tasks) throws IOException {
        return study("""
                var y; varexo e; parameters mu rho; mu = 2; rho = 0.6;
                model(linear); y = mu + rho * (y(-1) - mu) + e; end;
                shocks; var e; stderr 0.5; end; varobs y;
                estimated_params; mu, 1.5, -9, 9; rho, 0.3, -0.99, 0.99; stderr e, 0.8, 0.001, 5; end;
                """, tasks).data(DATA);
    }

    private Study study(String model, String tasks) throws IOException {
        return Study.parse("executor: {threads: 1}\ntasks:\n" + tasks)
                .set(
                        "model",
                        Files.writeString(folder.resolve("model.mod"), model).toString());
    }

    private static double rho(Run run, String task, String key) {
        return run.task(task).number("parameters", "rho", key);
    }

    private static double fitted(Result result, String moment) {
        return result.number("moments", moment, "fitted");
    }
}
