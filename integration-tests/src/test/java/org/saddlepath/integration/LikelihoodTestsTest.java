package org.saddlepath.integration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.saddlepath.api.InputException;
import org.saddlepath.api.result.Result;
import org.saddlepath.launcher.study.Study;
import org.saddlepath.launcher.study.results.Run;
import org.saddlepath.numerics.internal.inference.PValues;

/** Tests on Normal noise around a mean, whose statistics have closed forms in the sample's moments. */
class LikelihoodTestsTest {
    private static final int PERIODS = 202;
    private static final int BREAK = 99;

    private final double[] growth = study("[data]").run().task("data").numbers("series", "y");

    @ParameterizedTest
    @CsvSource({"2^3^2, 512", "-2^2, -4", "2^-1, 0.5", "2^-1*4, 2", "2^-2^2, 0.0625", "(2^3)^2, 64"})
    void aPowerHasOneReadingInAllFormulasOfAStudy(String power, double value) {
        Run run = study("[data, {derived: {values: {p: '" + power + "'}}}]")
                .set("data.series.p", power + " + 0 * realgdp")
                .run();

        assertThat(run.task("derived").number("values", "p", "estimate")).isEqualTo(value);
        assertThat(run.task("data").numbers("series", "p")[0]).isEqualTo(value);
    }

    @Test
    void waldLikelihoodRatioAndDeltaMethod() {
        Run run = study(
                        "[{estimate: {estimator: ml}}, {wald-test: {restrictions: [mu = 0.7]}},"
                                + " {lr-test: {restrictions: [mu = 0.7]}}, {derived: {values: {variance: stderr e^2, level: y}}}]")
                .run();
        double variance = variance(growth);
        double gap = Math.pow(mean(growth) - 0.7, 2) / variance;

        assertThat(run.task("wald-test").number("statistic")).isCloseTo(PERIODS * gap, within(1e-4));
        assertThat(run.task("lr-test").number("statistic")).isCloseTo(PERIODS * Math.log1p(gap), within(1e-6));
        assertThat(run.task("derived").number("values", "variance", "se"))
                .isCloseTo(variance * Math.sqrt(2.0 / PERIODS), within(1e-5));
        assertThat(run.task("derived").number("values", "level", "se"))
                .isCloseTo(Math.sqrt(variance / PERIODS), within(1e-5));
    }

    @Test
    void theSurfacePeaksAtTheGridPointNearestTheSampleMoments() {
        Result surface = study("[{likelihood-surface: {ranges: {mu: [0.6, 1], stderr e: [0.7, 1.1]}, points: 5}}]")
                .run()
                .task("likelihood-surface");
        double squares = variance(growth) + Math.pow(mean(growth) - 0.8, 2);

        assertThat(surface.number("best", "mu")).isCloseTo(0.8, within(1e-12));
        assertThat(surface.number("best", "stderr e")).isCloseTo(0.9, within(1e-12));
        assertThat(surface.number("highest"))
                .isCloseTo(-PERIODS * (Math.log(2 * Math.PI * 0.81) + squares / 0.81) / 2, within(1e-8));
    }

    @Test
    void aRestrictionOnABoundHalvesThePValue() {
        Result test = study("[{lr-test: {restrictions: [mu = 0.5]}}]").run().task("lr-test");
        double twoSided = PValues.chiSquared(test.number("statistic"), 1);
        assertThat(test.number("pvalue")).isPositive().isEqualTo(twoSided / 2);
    }

    @Test
    void stabilityAtAGivenAndAnUnknownDate() {
        Run run = study("[{stability: {break: 1984Q1, parameters: [mu]}}, {stability: {candidates: 12}}, break-date]")
                .run();
        double[] early = Arrays.copyOf(growth, BREAK);
        double[] late = Arrays.copyOfRange(growth, BREAK, PERIODS);
        double ratio = PERIODS * Math.log(variance(growth))
                - early.length * Math.log(variance(early))
                - late.length * Math.log(variance(late));
        double wald =
                Math.pow(mean(early) - mean(late), 2) / (variance(early) / early.length + variance(late) / late.length);

        assertThat(run.task("stability").number("lr", "statistic")).isCloseTo(ratio, within(1e-6));
        assertThat(run.task("stability").number("wald", "statistic")).isCloseTo(wald, within(1e-4));
        assertThat(run.task("stability-2").number("lr", "pvalue"))
                .isBetween(run.task("stability").number("lr", "pvalue"), 1e-4);
        assertThat(run.task("break-date").find("break").orElseThrow().toString())
                .isBetween("1982Q1", "1985Q4");
        assertThat(Arrays.stream(run.task("break-date").numbers("probabilities"))
                        .sum())
                .isCloseTo(1, within(1e-12));
    }

    @Test
    void innovationsOfNoiseAreTheStandardisedData() {
        double[] innovations = study("[{estimate: {estimator: ml}}, innovations]")
                .run()
                .task("innovations")
                .numbers("innovations", "y");
        double[] expected = Arrays.stream(growth)
                .map(y -> (y - mean(growth)) / Math.sqrt(variance(growth)))
                .toArray();
        assertThat(innovations).containsExactly(expected, within(1e-4));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"newton", "cma-es", "simulated-annealing", "grid", "blockwise", "multistart", "transformed"})
    void everyOptimiserFindsTheMaximum(String optimizer) {
        Result fit = study("[{estimate: {estimator: ml, optimizer: " + optimizer + "}}]")
                .run()
                .task("estimate");
        double maximum = -0.5 * PERIODS * (1 + Math.log(2 * Math.PI * variance(growth)));
        assertThat(fit.number("loglik")).isCloseTo(maximum, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "{lr-test: {restrictions: [nu = 1]}} | Did you mean 'mu'",
                "{lr-test: {restrictions: [mu = 0]}} | not nested",
                "{wald-test: {restrictions: [nu = 1]}} | nu",
                "{stability: {break: 1959Q3}} | Move 'break'",
                "{stability: {break: 1984Q1, trim: 0.2}} | shapes the search",
                "{derived: {values: {a: mu}, from: prior}} | has no prior",
                "{derived: {values: {a: mu}, draws: 100}} | from: prior",
                "{break-date: {earliest: 1990Q1, latest: 1980Q1}} | must come before",
                "{recession-logit: {recessions: [[1950Q1, 1951Q1]]}} | both in and out",
                "{forecast-evaluation: {window: 500}} | Shorten 'window'",
                "{forecast-evaluation: {rival: walk}} | random-walk",
                "{estimate: {estimator: {name: ml, penalty: true}}} | no estimated parameter has a prior"
            })
    void badInputIsRefusedBeforeAnyComputing(String task, String remedy) {
        assertThatThrownBy(study("[" + task + "]")::check)
                .isInstanceOf(InputException.class)
                .hasMessageContaining(remedy);
    }

    /** The likelihood has several peaks, and this start is near a lower one. */
    @Test
    @Tag("slow")
    void theDefaultFindsOnePeakFromVeryDifferentStarts() {
        Study study = Study.read(Command.ROOT.resolve("examples/new-keynesian/tests.yaml"))
                .set("tasks", List.of(Map.of("estimate", Map.of("estimator", "ml"))));
        Result poor = study.set("model.parameters", Map.of("rho_e", 0.97, "rho_a", 0.4, "stderr e_markup", 0.05))
                .run()
                .task("estimate");
        assertThat(poor.number("loglik")).isCloseTo(-358.5984, within(1e-3));
        assertThat((List<?>) poor.find("optimizer", "other_optima").orElseThrow())
                .isNotEmpty();
    }

    /** The data were simulated at these values, and the trend is one of them. */
    @Test
    @Tag("slow")
    void theHybridModelRecoversItsParameters() {
        Result fit = Study.read(Command.ROOT.resolve("examples/hybrid/study.yaml"))
                .run()
                .task("estimate");
        Map.of("theta", 0.2292, "eta", 1.0051, "gamma", 0.0045, "dyy", 1.3655, "dhy", 0.7153)
                .forEach((name, truth) -> assertThat(fit.number("parameters", name, "estimate"))
                        .as(name)
                        .isCloseTo(truth, within(3 * fit.number("parameters", name, "se"))));
    }

    static Study study(String tasks) {
        return Study.parse("tasks: " + tasks)
                .set("model", Command.ROOT.resolve("integration-tests/src/test/resources/estimation/noise.mod"))
                .set("data.file", Command.ROOT.resolve("examples/data/us_macro.csv"))
                .set("data.sample", List.of("1959Q2", "2009Q3"))
                .set("data.series.y", "100 * diff(log(realgdp))");
    }

    static double mean(double[] values) {
        return Arrays.stream(values).average().orElseThrow();
    }

    private static double variance(double[] values) {
        double mean = mean(values);
        return mean(Arrays.stream(values)
                .map(value -> (value - mean) * (value - mean))
                .toArray());
    }
}
