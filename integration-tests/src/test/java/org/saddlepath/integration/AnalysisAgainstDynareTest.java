package org.saddlepath.integration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.saddlepath.api.result.Result;
import org.saddlepath.launcher.study.Study;

/** Expected values are from Dynare 5.3 on the same file. For the smoother it ran without the unit-root variable p. */
class AnalysisAgainstDynareTest {
    private static final Path FILES =
            Path.of(System.getProperty("saddlepath.root"), "integration-tests/src/test/resources/analysis");
    private static final double DIGITS = 1e-8;

    @Test
    void responsesUseTheCholeskyFactor() {
        Result result = run("irf: {horizon: 3}");
        assertPath(result.numbers("responses", "e_y", "pi"), 0.21335580245, 0.19301004822, 0.12254479488);
        assertPath(result.numbers("responses", "e_pi", "p"), 0.16649886303, 0.20376006246, 0.19467031034);
    }

    @Test
    void roots() {
        Result result = run("roots: {}");
        assertThat(result.find("verdict")).contains("unique");
        assertPath(
                result.numbers("moduli"),
                0.38798468266,
                0.69965727445,
                0.69965727445,
                0.70710678119,
                0.70710678119,
                1,
                1.1113597304,
                1.3739092689);
    }

    @Test
    void momentsAreMissingOnlyOnTheUnitRoot() {
        Result result = run("moments: {}");
        assertPath(
                each(result, "variance", "y", "pi", "r", "u"), 2.194265341, 0.14154992362, 0.2506969441, 0.11538461538);
        assertThat(result.number("std", "p")).isNaN();
        assertThat(result.number("mean", "r")).isEqualTo(1);
        assertPath(each(result, "cross_correlations.2.y", "y", "pi", "r"), 0.43636299083, 0.45314976218, 0.14596807011);
    }

    @Test
    void filteredMomentsAreFinite() {
        Result hp = run("moments: {hp: 1600}");
        assertPath(
                each(hp, "variance", "y", "pi", "r", "p"), 1.7919917024, 0.12534758326, 0.17617605526, 0.50138863036);
        // Dynare stores filtered cross-correlations transposed; a simulation shows which variable is the earlier.
        assertPath(each(hp, "cross_correlations.1.y", "y", "r", "p"), 0.7702847451, 0.38430956551, -0.040524442453);
        assertThat(run("moments: {hp: 1600, variables: [y, p], periods: 20000}")
                        .number("cross_correlations", "1", "y", "p"))
                .isCloseTo(-0.040524442453, within(0.05));
        Result grid = run("moments: {bandpass: [6, 32], grid: 512}");
        assertPath(each(grid, "variance", "y", "p"), 1.711992237, 0.50197032499);
        assertThat(run("moments: {bandpass: [6, 32]}").number("variance", "p"))
                .isCloseTo(run("moments: {bandpass: [6, 32], grid: 50000}").number("variance", "p"), within(2e-4));
    }

    /** With 50,000 periods and a correlation time under 10, a standard deviation is good to about 0.8 percent. */
    @ParameterizedTest
    @ValueSource(strings = {"lags: 1", "hp: 1600"})
    void simulatedMomentsApproachTheExactOnes(String options) {
        assertThat(run("moments: {variables: [y], periods: 50000, " + options + "}")
                        .number("std", "y"))
                .isCloseTo(run("moments: {" + options + "}").number("std", "y"), withinPercentage(3.2));
    }

    @Test
    void varianceDecomposition() {
        Result raw = run("variance-decomposition: {horizons: [4, 1], bands: [[6, 32]], grid: 512}");
        assertPath(each(raw, "shares.pi", "e_y", "e_pi", "e_r"), 76.409690356, 21.390479736, 2.1998299071);
        assertPath(each(raw, "by_horizon.4.p", "e_y", "e_pi", "e_r"), 83.632862758, 14.08407379, 2.2830634517);
        assertPath(each(raw, "by_band.6-32.p", "e_y", "e_pi", "e_r"), 86.142099597, 10.565526294, 3.2923741097);
        assertThat(raw.number("shares", "p", "e_y")).isNaN();
        Result hp = run("variance-decomposition: {hp: 1600}");
        assertPath(each(hp, "shares.p", "e_y", "e_pi", "e_r"), 84.852333893, 11.804806662, 3.3428594446);
    }

    @Test
    void spectrum() {
        Result result = run("spectrum: {points: 511}");
        double[] density = result.numbers("density", "y");
        assertPath(new double[] {density[1], density[29]}, 0.8085939857, 0.9538748185);
        assertThat(density[0]).isCloseTo(density[1], within(1e-3));
        assertThat(result.numbers("density", "p")[0]).isNaN();
    }

    @Test
    void forecastFromInitialValues() {
        Result result = run("forecast: {horizon: 3, initial: {y: 1, r: 1.5, u: 0.2, 'u(-1)': 0.1}}");
        assertPath(result.numbers("paths", "y"), 0.84349578507, 0.50994371489, 0.15033705249);
        assertThat(result.numbers("lower", "paths", "y")[0]).isCloseTo(-0.2595081841, within(DIGITS));
        // Dynare's later bands leave out one period of shocks. The variance is the sum of the squared responses.
        Result responses = run("irf: {horizon: 3}");
        double variance = Stream.of("e_y", "e_pi", "e_r")
                .flatMapToDouble(shock -> Arrays.stream(responses.numbers("responses", shock, "y")))
                .map(response -> response * response)
                .sum();
        assertThat(result.numbers("lower", "paths", "y")[2])
                .isCloseTo(0.15033705249 - 1.6448536270 * Math.sqrt(variance), within(DIGITS));
        Result quiet = run("simulate: {shocks: {e_y: [0]}, periods: 3, initial: {y: 1, r: 1.5, u: 0.2, 'u(-1)': 0.1}}");
        assertPath(quiet.numbers("paths", "y"), result.numbers("paths", "y"));
    }

    @Test
    void smoother() {
        Result result = run("smooth: {}");
        assertPath(someDates(result.numbers("variables", "pi")), 0.12552507809, -0.33037472181, -0.16451268175);
        assertPath(someDates(result.numbers("shocks", "e_r")), -0.024746487981, 0.042868700148, 0.033301692318);
        assertPath(someDates(result.numbers("errors", "y")), 0.012304298285, -0.022998744468, -0.0064835745049);
        assertPath(someDates(result.numbers("filtered", "pi")), 0.11748982141, -0.32543722431, -0.16451268175);
    }

    @Test
    void shockDecomposition() {
        Result result = run("shock-decomposition: {variables: [pi]}");
        double[] parts = Stream.of(
                        "contributions.pi.e_y",
                        "contributions.pi.e_pi",
                        "contributions.pi.e_r",
                        "initial.pi",
                        "total.pi")
                .mapToDouble(path -> result.numbers(path.split("\\.", -1))[9])
                .toArray();
        assertPath(parts, -0.28095522396, -0.02109762497, -0.024264636234, -0.0040572366518, -0.33037472181);
    }

    @Test
    void forecastFromTheDataCarriesTheDoubtAboutTheState() {
        Result result = run("forecast: {horizon: 3, variables: [pi, y, p]}");
        assertPath(result.numbers("paths", "pi"), -0.19452937732, -0.13642142159, -0.060197324258);
        double reach = result.numbers("upper", "paths", "y")[0] - result.numbers("paths", "y")[0];
        double withError = result.numbers("upper", "observables", "y")[0] - result.numbers("observables", "y")[0];
        assertThat(reach).isBetween(0.84349578507 + 0.2595081841, 2.0);
        assertThat(result.numbers("upper", "paths", "p")[0]).isInfinite();
        assertThat(withError * withError - reach * reach).isCloseTo(Math.pow(1.6448536270 * 0.1, 2), within(DIGITS));
    }

    @Test
    void residualsAreAtTheInitialValuesWithoutASteadyState(@TempDir Path folder) throws IOException {
        Path file =
                Files.writeString(folder.resolve("none.mod"), "var x; model; exp(x) = -1; end; initval; x = 1; end;");
        Result result =
                Study.parse("model: '" + file + "'\ntasks: [residuals]").run().task("residuals");
        assertThat(result.find("at")).contains("initial");
        assertPath(result.numbers("residuals"), Math.E + 1);
    }

    private static Result run(String task) {
        String study = "model: '%s'\ndata: '%s'\nfilter: {name: kalman, start: diffuse}\ntasks:\n  - %s\n"
                .formatted(FILES.resolve("peer.mod"), FILES.resolve("peer.csv"), task);
        return Study.parse(study).run().task(task.substring(0, task.indexOf(':')));
    }

    private static double[] each(Result result, String path, String... names) {
        return Arrays.stream(names)
                .mapToDouble(name -> result.number((path + "." + name).split("\\.", -1)))
                .toArray();
    }

    private static double[] someDates(double[] path) {
        return new double[] {path[0], path[9], path[19]};
    }

    private static void assertPath(double[] found, double... expected) {
        assertThat(found).containsExactly(expected, within(DIGITS));
    }
}
