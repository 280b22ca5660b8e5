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
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.saddlepath.api.InputException;
import org.saddlepath.api.data.Dataset;
import org.saddlepath.api.data.Dates;
import org.saddlepath.api.result.Result;
import org.saddlepath.launcher.study.results.Run;

/** With data in other units, or beside a large level, estimates and their errors change only as the data do. */
class EstimationUnitsTest {
    private static final int PERIODS = 120;

    /** Two regimes of 20 periods each in turn, and noise. */
    private static final double[] Y = series();

    @TempDir
    private Path folder;

    /** Noise around a mean, which starts at the level alone: the estimates and their errors have closed forms. */
    @ParameterizedTest
    @CsvSource({
        "1e-12, 0, auto",
        "1e9, 0, auto",
        "1e12, 0, nelder-mead",
        "1e12, 0, cma-es",
        "1, 1e9, auto",
        "1, 1e9, newton"
    })
    void aMeanMovesInAnyUnits(double unit, double level, String optimizer) throws IOException {
        Run run = mod(
                "y = mu + e;",
                "mu, " + level + "; stderr e, " + unit + ", 0, inf;",
                moved(unit, level),
                "{estimate: {estimator: ml, optimizer: " + optimizer + "}}, {derived: {values: {gap: mu - " + level
                        + "}}}");

        double sd = Math.sqrt(StatUtils.populationVariance(Y));
        double error = sd / Math.sqrt(PERIODS);
        Result fit = run.task("estimate");
        assertThat((fit.number("parameters", "mu", "estimate") - level) / unit)
                .isCloseTo(StatUtils.mean(Y), within(0.01 * error));
        assertThat(fit.number("parameters", "mu", "se") / unit).isCloseTo(error, withinPercentage(0.5));
        assertThat(fit.number("parameters", "stderr e", "se") / unit)
                .isCloseTo(error / Math.sqrt(2), withinPercentage(0.5));
        assertThat(run.task("derived").number("values", "gap", "se") / unit).isCloseTo(error, withinPercentage(0.5));
    }

    /** The prior's far tails are bounds, which are tight beside a large level. */
    @ParameterizedTest
    @CsvSource({"1e-9, 0", "1e9, 0", "1, 1e9"})
    void thePosteriorModeIsTheConjugateOne(double unit, double level) throws IOException {
        Result fit = mod(
                        "y = mu + " + unit + " * e;",
                        "mu, normal_pdf, " + level + ", " + unit + ";",
                        moved(unit, level),
                        "{estimate: {estimator: bayesian, sampler: none}}")
                .task("estimate");

        assertThat((fit.number("parameters", "mu", "mode") - level) / unit)
                .isCloseTo(StatUtils.sum(Y) / (PERIODS + 1), within(1e-3));
        assertThat(fit.number("parameters", "mu", "se") / unit)
                .isCloseTo(1 / Math.sqrt(PERIODS + 1), withinPercentage(0.5));
    }

    @ParameterizedTest
    @CsvSource({
        "name: local-level, irregular_var, 2",
        "'name: arma, ma: 1, differences: 1', ma1, 0",
        "name: garch, omega, 2",
        "name: markov-switching, variance, 2"
    })
    void builtInModelsFollowTheirData(String model, String parameter, int power) {
        Result plain = Fits.on(model, Y, Fits.ML).task("estimate");
        for (double[] change : new double[][] {{1, 1e9}, {1e12, 0}, {1e-9, 0}}) {
            Result other = Fits.on(model, moved(change[0], change[1]), Fits.ML).task("estimate");
            for (String key : List.of("estimate", "se", "se_qml")) {
                assertThat(other.number("parameters", parameter, key) / Math.pow(change[0], power))
                        .as(key + " at " + Arrays.toString(change))
                        .isCloseTo(plain.number("parameters", parameter, key), withinPercentage(1));
            }
        }
    }

    /** At a level of 10,000 the two estimates have a correlation of -0.99999999. */
    @Test
    void aSlopeKeepsItsErrorBesideAConstant() throws IOException {
        Run low = withConstant(0);
        Run high = withConstant(1e4);

        assertThat(high.warnings()).isEmpty();
        for (String key : List.of("estimate", "se", "se_opg", "se_qml")) {
            assertThat(high.task("estimate").number("parameters", "rho", key))
                    .isCloseTo(low.task("estimate").number("parameters", "rho", key), withinPercentage(0.5));
        }
        assertThat(withConstant(1e7).warnings()).anyMatch(warning -> warning.contains("centre that series"));
    }

    @ParameterizedTest
    @CsvSource({"markov-switching", "tvp-regression"})
    void aRedundantRegressorIsNamedWhateverItsUnits(String model) {
        double[] x = new Random(2).doubles(PERIODS).toArray();
        double[] twin = Arrays.stream(x).map(value -> 1e9 * (3 - value)).toArray();

        assertThatThrownBy(() -> Fits.study("name: " + model + ", series: y, regressors: [x, twin]", Fits.ML)
                        .data(new Dataset(Dates.numbered(PERIODS), List.of("y", "x", "twin"), List.of(Y, x, twin)))
                        .run())
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("'twin'", "combination");
    }

    /** Two periods settle the two coefficients, so only those have no prediction error. */
    @Test
    void aTinyRegressorKeepsItsDiffusePeriodsAndANearlyConstantOneIsRefused() {
        assertThat(Arrays.stream(onTime(1e-9, 0).task("smooth").numbers("prediction_errors", "y"))
                        .filter(Double::isNaN))
                .hasSize(2);
        assertThatThrownBy(() -> onTime(1, 1e6))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("'x'", "Centre");
    }

    @Test
    void aVarHasAMeanAtALargeLevel() {
        String tasks = "{estimate: {estimator: {name: ols, bands: none}}}, moments";

        assertThat(Fits.on("name: var, lags: 3", moved(1, 1e9), tasks)
                                .task("moments")
                                .number("mean", "y")
                        - 1e9)
                .isCloseTo(
                        Fits.on("name: var, lags: 3", Y, tasks).task("moments").number("mean", "y"), within(1e-4));
    }

    private static Run onTime(double unit, double level) {
        double[] x = IntStream.rangeClosed(1, PERIODS)
                .mapToDouble(t -> level + unit * t)
                .toArray();
        return Fits.study("name: tvp-regression, series: y, parameters: {e_var: 1, const_var: 0.1, x_var: 0}", "smooth")
                .data(new Dataset(Dates.numbered(PERIODS), List.of("y", "x"), List.of(Y, x)))
                .run();
    }

    private Run withConstant(double level) throws IOException {
        return mod(
                "y = mu + rho * y(-1) + e;",
                "rho, 0.5; mu, " + level / 2 + "; stderr e, 1, 0, inf;",
                moved(1, level),
                Fits.ML);
    }

    private Run mod(String equation, String estimated, double[] y, String tasks) throws IOException {
        Path file = Files.writeString(
                folder.resolve("m.mod"),
                "var y; varexo e; parameters mu rho; mu = 0; rho = 0; model(linear); " + equation
                        + " end; shocks; var e = 1; end; varobs y; estimated_params; " + estimated + " end;");
        return Fits.on("file: '" + file + "'", y, tasks);
    }

    private static double[] moved(double unit, double level) {
        return Arrays.stream(Y).map(value -> level + unit * value).toArray();
    }

    private static double[] series() {
        Random random = new Random(1);
        return IntStream.range(0, PERIODS)
                .mapToDouble(t -> 3 * (t / 20 % 2) + random.nextGaussian())
                .toArray();
    }
}
