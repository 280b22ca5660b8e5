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
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.saddlepath.api.InputException;
import org.saddlepath.api.NoAnswerException;
import org.saddlepath.api.Seed;
import org.saddlepath.api.data.Dataset;
import org.saddlepath.api.data.Dates;
import org.saddlepath.api.result.Result;
import org.saddlepath.launcher.study.Study;
import org.saddlepath.launcher.study.results.Run;
import org.saddlepath.numerics.random.RandomStream;
import org.saddlepath.plugins.testkit.Autoregression;

/** The intervals and tests of the estimators that match moments, in short samples. */
class MomentInferenceTest {
    private static final Path EXAMPLE = Command.ROOT.resolve("examples/short-samples/study.yaml");
    private static final String NOISE = """
            var y; varexo e; parameters mu; mu = 0;
            model(linear); y = mu + e; end; shocks; var e; stderr 1; end; varobs y;
            estimated_params; mu, 0.5, -99, 99; stderr e, 1, 0.001, 99; end;
            """;
    private static final String AUTOREGRESSION = """
            var y; varexo e; parameters mu rho; mu = 2; rho = 0.6;
            model(linear); y = mu + rho * (y(-1) - mu) + e; end; shocks; var e; stderr 0.5; end; varobs y;
            estimated_params; mu, 1.5, -9, 9; rho, 0.3, -0.99, 0.99; stderr e, 0.8, 0.001, 5; end;
            """;

    @TempDir
    private Path folder;

    /**
     * For 12 Normal observations the exact intervals are Student's and the chi-squared one, with 11 degrees of freedom.
     * One simulation makes SMM's estimate far noisier, and must leave its intervals the same.
     */
    @ParameterizedTest
    @ValueSource(strings = {"gmm", "smm, simulations: 1"})
    void intervalsAreTheExactOnesOfANormalSample(String estimator) throws IOException {
        double[] y = normals(12);
        double mean = Arrays.stream(y).average().orElseThrow();
        double squares = Arrays.stream(y).map(v -> (v - mean) * (v - mean)).sum();
        double error = Math.sqrt(squares / 11 / 12);
        Result result = estimate(NOISE, estimator + ", burn_in: 0, moments: [mean(y), std(y)], draws: 3999", series(y));
        // A quantile's Monte Carlo error is √(0.05 × 0.95 / 3999) over the density: 0.04 for t, 0.09 and 0.24 for χ².
        assertThat((mean - parameter(result, "mu", "q05")) / error).isCloseTo(1.7959, within(0.16));
        assertThat((parameter(result, "mu", "q95") - mean) / error).isCloseTo(1.7959, within(0.16));
        assertThat(squares / Math.pow(parameter(result, "stderr e", "q95"), 2)).isCloseTo(4.5748, within(0.36));
        assertThat(squares / Math.pow(parameter(result, "stderr e", "q05"), 2)).isCloseTo(19.675, within(0.96));
    }

    /** A mean at the end of Student's 90% interval, for which the χ² distribution gives 0.06. */
    @Test
    void testsOfRestrictionsAreStudents() throws IOException {
        double[] y = normals(12);
        double mean = Arrays.stream(y).average().orElseThrow();
        double variance = Arrays.stream(y).map(v -> (v - mean) * (v - mean)).sum() / 11;
        Result result = estimate(
                NOISE,
                "gmm, burn_in: 0, hac_lags: 0, moments: [mean(y), std(y)], draws: 3999, restrictions: [mu = "
                        + (mean + 1.7959 * Math.sqrt(variance / 12)) + "]",
                series(y));
        for (String test : List.of("wald", "distance")) {
            assertThat(result.number(test, "pvalue")).as(test).isCloseTo(0.1, within(4 * Math.sqrt(0.09 / 3999)));
        }
        // Student's distribution has the variance 11 / 9, and a standard deviation from these draws errs by 1.3%.
        assertThat(parameter(result, "mu", "se")).isCloseTo(Math.sqrt(variance / 12 * 11 / 9), withinPercentage(5.2));
    }

    @Test
    void theBootstrapKeepsTheEstimateAndIgnoresTheThreads() throws IOException {
        Study study = study(
                AUTOREGRESSION, "smm, break: 41", Autoregression.problem(80).data());
        Run run = study.run();
        Result bootstrap = run.task("estimate");
        assertThat(run.warnings()).isEmpty();
        assertThat(bootstrap.find("inference")).contains("bootstrap");
        Result threaded = study.set("executor.threads", 3).run().task("estimate");
        for (String key : List.of("parameters", "j", "break")) {
            assertThat(threaded.find(key)).isEqualTo(bootstrap.find(key));
        }
        Run other =
                study.set("tasks.estimate.estimator.inference", "asymptotic").run();
        Result asymptotic = other.task("estimate");
        assertThat(other.warnings()).singleElement().asString().contains("Use 'inference: bootstrap'");
        assertThat(parameter(asymptotic, "rho", "estimate")).isEqualTo(parameter(bootstrap, "rho", "estimate"));
        assertThat(parameter(asymptotic, "rho", "se")).isEqualTo(parameter(bootstrap, "rho", "asymptotic_se"));
        assertThat(asymptotic.number("break", "before", "rho", "se"))
                .isNotEqualTo(bootstrap.number("break", "before", "rho", "se"));
    }

    @Test
    void laterTasksUseTheDraws() throws IOException {
        Run run = study(AUTOREGRESSION, "gmm", Autoregression.problem(80).data())
                .set("tasks=[{estimate: {estimator: gmm}}, {derived: {values: {twice: 2 * rho}}}]")
                .run();
        assertThat(run.task("derived").number("values", "twice", "q95"))
                .isCloseTo(2 * parameter(run.task("estimate"), "rho", "q95"), within(1e-12));
    }

    @Test
    void aLongSampleNeedsNoBootstrap() throws IOException {
        Run run = study(NOISE, "gmm", series(normals(2000))).run();
        assertThat(run.task("estimate").find("inference")).contains("asymptotic");
        assertThat(run.warnings()).isEmpty();
    }

    /** The data's autocorrelation is 0.6, and the model has none. */
    @ParameterizedTest
    @ValueSource(strings = {"gmm", "gmm, weighting: one-step", "gmm, optimizer: none", "indirect-inference"})
    void theTestRejectsAFalseModel(String estimator) throws IOException {
        Result result = estimate(
                NOISE, estimator + ", draws: 39", Autoregression.problem(160).data());
        assertThat(result.number("j", "pvalue")).isEqualTo(1.0 / 40);
    }

    /** The data want a mean of 0, so the bound must not make the estimate look certain. */
    @Test
    void anEstimateOnABoundKeepsAnInterval() throws IOException {
        Result result = estimate(
                NOISE,
                "gmm, parameters: {mu: [0.5, 9]}, moments: [mean(y)], draws: 999, burn_in: 0",
                series(normals(100)));
        assertThat(parameter(result, "mu", "q05")).isEqualTo(0.5);
        // The quantile's Monte Carlo error is 0.007.
        assertThat(parameter(result, "mu", "q95")).isCloseTo(0.5 + 1.645 / Math.sqrt(100), within(0.028));
    }

    @Test
    void aModelThatIsCalmerThanTheDataIsReported() throws IOException {
        double[] wild = Arrays.stream(normals(100)).map(v -> 4 * v).toArray();
        assertThat(study(NOISE, "gmm, parameters: [mu], moments: [mean(y)]", series(wild))
                        .run()
                        .warnings())
                .anyMatch(warning -> warning.contains("For mu its errors are under half"));
    }

    /** The model makes two series proportional, so no sample of it has an efficient weight. */
    @Test
    void aBootstrapThatFailsIsReported() throws IOException {
        double[] both = normals(120);
        Study study = study(
                "var y z; varexo e; model(linear); y = e; z = 2 * e; end; shocks; var e; stderr 1; end; varobs y z;",
                "gmm, parameters: [stderr e], moments: [std(y), std(z)]",
                new Dataset(
                        Dates.numbered(60),
                        List.of("y", "z"),
                        List.of(Arrays.copyOf(both, 60), Arrays.copyOfRange(both, 60, 120))));
        Run run = study.run();
        assertThat(run.task("estimate").find("inference")).contains("asymptotic");
        assertThat(run.warnings()).anyMatch(warning -> warning.contains("The bootstrap failed"));
        assertThatThrownBy(study.set("tasks.estimate.estimator.inference", "bootstrap")::run)
                .isInstanceOf(NoAnswerException.class)
                .hasMessageContaining("std(y); std(z)");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            gmm, inference: asymptotic, draws: 99                                      | has no use
            gmm, inference: bootstrap, parameters: [rho], moments: {std(y): [1, 0.1]} | needs data
            irf-matching, draws: 99                                                    | 'responses: model'
            """)
    void aBootstrapThatCannotRunIsRefused(String estimator, String message) throws IOException {
        assertThatThrownBy(study(
                        AUTOREGRESSION, estimator, Autoregression.problem(80).data())::check)
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    /** Within three Monte Carlo errors of 5 points, which the asymptotic intervals and J test miss by far. */
    @Test
    void theLevelsHoldOnPersistentData() {
        Run run = Study.read(EXAMPLE)
                .set("monte-carlo.replications", 40)
                .set("compare={tasks.estimate.estimator: [{name: gmm, draws: 59}, {name: gmm, inference: asymptotic}]}")
                .run();
        Result bootstrap = cell(run, 0);
        assertThat(parameter(bootstrap, "rho", "coverage")).isGreaterThan(0.72);
        assertThat(parameter(bootstrap, "stderr e", "coverage")).isGreaterThan(0.72);
        assertThat(bootstrap.number("tests", "j", "rejection")).isLessThan(0.25);
        assertThat(parameter(cell(run, 1), "rho", "coverage")).isLessThan(0.65);
        assertThat(cell(run, 1).number("tests", "j", "rejection")).isGreaterThan(0.5);
    }

    /** The figures of the manual: 90% intervals and 10% tests, for GMM and SMM. */
    @Tag("slow")
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            persistent.mod                      | rho, stderr e
            {file: hansen.mod, loglinear: true} | theta, rho, stderr e
            """)
    void theLevelsHoldOverManyReplications(String model, String parameters) {
        Run run = Study.read(EXAMPLE)
                .set("model=" + model)
                .set("monte-carlo.replications", 500)
                .set("seed", 20261225)
                .run();
        for (Result result : List.of(cell(run, 0), cell(run, 1))) {
            assertThat(result.number("failures")).isZero();
            for (String name : parameters.split(", ", -1)) {
                assertThat(parameter(result, name, "coverage")).as(name).isBetween(0.85, 0.95);
            }
            assertThat(result.number("tests", "j", "rejection")).isLessThanOrEqualTo(0.15);
        }
    }

    private Result estimate(String model, String estimator, Dataset data) throws IOException {
        return study(model, estimator, data).run().task("estimate");
    }

    private Study study(String model, String estimator, Dataset data) throws IOException {
        return Study.parse("executor: {threads: 1}\ntasks:\n- estimate: {estimator: {name: " + estimator + "}}")
                .set(
                        "model",
                        Files.writeString(folder.resolve("model.mod"), model).toString())
                .data(data);
    }

    private static double[] normals(int count) {
        return new RandomStream(new Seed(7)).normals(count);
    }

    private static Dataset series(double[] y) {
        return new Dataset(Dates.numbered(y.length), List.of("y"), List.of(y));
    }

    private static Result cell(Run run, int number) {
        return run.cells().get(number).tasks().get(0).result();
    }

    private static double parameter(Result result, String name, String key) {
        return result.number("parameters", name, key);
    }
}
