package org.saddlepath.integration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.saddlepath.api.InputException;
import org.saddlepath.api.NoAnswerException;
import org.saddlepath.api.result.Result;
import org.saddlepath.launcher.study.Study;
import org.saddlepath.launcher.study.results.Run;

/** What one command of a .mod file leaves to the next. */
class ModCommandsTest {
    private static final Path FILES = Command.ROOT.resolve("integration-tests/src/test/resources/commands");

    private static final String AR = """
            var y; varexo e; parameters rho;
            rho = 0.5;
            model; y = rho*y(-1) + e; end;
            shocks; var e; stderr 1; end;
            varobs y;
            """;

    @TempDir
    Path folder;

    static Stream<String> files() {
        return Arrays.stream(FILES.toFile().list())
                .filter(name -> name.endsWith(".mod"))
                .sorted();
    }

    /** Each file derives its values in a comment, and states them in lines "gives TASK KEY... = VALUE". */
    @ParameterizedTest
    @MethodSource("files")
    void givesTheClosedForm(String file) throws IOException {
        Run run = Study.read(FILES.resolve(file)).run();
        assertThat(stated(file, "gives")).isNotEmpty().allSatisfy(line -> {
            String[] sides = line.split(" = ", -1);
            assertThat(number(run, List.of(sides[0].split(" ", -1))))
                    .as(line)
                    .isCloseTo(Double.parseDouble(sides[1]), within(1e-8));
        });
        stated(file, "warns").forEach(words -> assertThat(warnings(run)).contains(words));
    }

    @Test
    void aStudyTakesTheFinalValuesOfAHomotopy() {
        Run run = Study.parse("tasks: [steady]")
                .set("model", FILES.resolve("homotopy.mod").toString())
                .run();
        assertThat(run.task("steady").number("values", "y")).isCloseTo(-22, within(1e-9));
    }

    @Test
    void aSecondEstimationStartsAtTheModeOfTheFirstAndNotAtAFileOnDisk() throws IOException {
        Files.createDirectories(folder.resolve("m/Output"));
        Files.writeString(folder.resolve("m/Output/m_mode.mat"), "left by an earlier run");
        Run run = run(AR + """
                estimated_params; rho, beta_pdf, 0.5, 0.2; end;
                estimation(datafile=sample, mh_replic=400, mh_nblocks=1);
                estimation(datafile=sample, mode_compute=0, mh_replic=0, mode_file='m/Output/m_mode');
                stoch_simul(irf=2);
                """);
        double mode = run.task("estimate").number("parameters", "rho", "mode");
        assertThat(mode).isGreaterThan(0.8).isNotEqualTo(run.task("estimate").number("parameters", "rho", "estimate"));
        assertThat(run.task("irf").numbers("responses", "e", "y")[1]).isCloseTo(mode, within(1e-12));
    }

    @Test
    void intervalsFromDrawsHaveTheProbabilityMhConfSigAndBoundsThatCutThemAreNamed() throws IOException {
        Run run = run(AR + """
                estimated_params; rho, 0.3, 0, 0.4, beta_pdf, 0.5, 0.2; end;
                estimation(datafile=sample, mh_replic=1000, mh_nblocks=1, forecast=1, conf_sig=0.99, mh_conf_sig=0.5);
                """);
        // The posterior of rho lies within 0.1 of its bound, which adds little to the shock's variance of 1.
        Result forecast = run.task("forecast");
        double width = forecast.numbers("upper", "paths", "y")[0] - forecast.numbers("lower", "paths", "y")[0];
        assertThat(width).isCloseTo(2 * 0.6745, within(0.1));
        assertThat(warnings(run)).contains("conf_sig has no effect", "cut the posterior of rho");
    }

    @Test
    void simulReplicGivesIndependentPathsOfWhichTheFirstIsShown() throws IOException {
        Result simulation =
                run(AR + "stoch_simul(periods=120, simul_replic=400, irf=0);").task("simulate");
        List<?> paths = (List<?>) simulation.find("replications", "y").orElseThrow();
        assertThat(paths).hasSize(400);
        assertThat((double[]) paths.get(0)).containsExactly(simulation.numbers("paths", "y"));
        double variance = paths.stream()
                .mapToDouble(path -> Math.pow(((double[]) path)[119], 2))
                .average()
                .orElseThrow();
        // A mean of n squared Normals has the relative standard error sqrt(2 / n).
        assertThat(variance * 0.75).isCloseTo(1, within(4 * Math.sqrt(2.0 / 400)));
    }

    @Test
    void aFailedPathNamesTheStatesThatHistvalLeftOut() {
        assertThatThrownBy(() -> run("""
                        var a w; model; log(a) = 0.9*log(a(-1)); w = 0.5*w(-1); end;
                        initval; a = 1; end; histval; w(0) = 1; end; simul(periods=5);
                        """))
                .isInstanceOf(NoAnswerException.class)
                .hasMessageContaining("histval gives no value to a(0)");
    }

    @Test
    void aStudyRestoresTheMeanOnRequestAndFillsGapsInTheObservables() throws IOException {
        Files.writeString(folder.resolve("m.mod"), AR);
        Files.writeString(folder.resolve("gap.csv"), "y\n9\n11\nNaN\n12\n8\n");
        Study study = Study.parse("tasks: [{smooth: {restore_mean: true}}, {forecast: {restore_mean: true}}]")
                .set("model", folder.resolve("m.mod").toString())
                .set("data", Map.of("file", folder.resolve("gap.csv").toString(), "series", Map.of("y", "demean(y)")));
        Run run = study.run();
        // Between two observations an AR(1) is expected at rho / (1 + rho^2) times their sum.
        assertThat(run.task("smooth").numbers("observables", "y"))
                .containsExactly(new double[] {9, 11, 10 + 0.4 * (1 + 2), 12, 8}, within(1e-9));
        assertThat(run.task("forecast").numbers("observables", "y")[0]).isCloseTo(9, within(1e-9));
        assertThatThrownBy(() -> study.set("data.series.y", "2 * demean(y)").run())
                .isInstanceOf(InputException.class)
                .hasMessageContaining("no mean to restore");
    }

    private Run run(String text) throws IOException {
        Files.copy(FILES.resolve("sample.csv"), folder.resolve("sample.csv"));
        return Study.read(Files.writeString(folder.resolve("m.mod"), text)).run();
    }

    private static String warnings(Run run) {
        return String.join("\n", run.warnings());
    }

    private static List<String> stated(String file, String verb) throws IOException {
        String prefix = "// " + verb + " ";
        return Files.readAllLines(FILES.resolve(file)).stream()
                .filter(line -> line.startsWith(prefix))
                .map(line -> line.substring(prefix.length()))
                .toList();
    }

    /** A last key that is a number is an index. */
    private static double number(Run run, List<String> keys) {
        Result task = run.task(keys.get(0));
        String last = keys.get(keys.size() - 1);
        return last.matches("\\d+")
                ? task.numbers(keys.subList(1, keys.size() - 1).toArray(String[]::new))[Integer.parseInt(last)]
                : task.number(keys.subList(1, keys.size()).toArray(String[]::new));
    }
}
