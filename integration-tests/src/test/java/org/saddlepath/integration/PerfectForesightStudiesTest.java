package org.saddlepath.integration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.saddlepath.api.InputException;
import org.saddlepath.api.NoAnswerException;
import org.saddlepath.api.result.Result;
import org.saddlepath.launcher.study.Study;
import org.saddlepath.launcher.study.results.Run;

class PerfectForesightStudiesTest {
    private static final Path ROOT = Path.of(System.getProperty("saddlepath.root"));
    private static final Path GROWTH = ROOT.resolve("examples/optimal-growth/optimal-growth.mod");
    private static final double DIGITS = 1e-9;

    @TempDir
    Path folder;

    /** From Dynare 5.3. */
    @Test
    void aTransitionIsDynares() {
        Result result =
                simulate(Study.read(ROOT.resolve("integration-tests/src/test/resources/nonlinear/transition.mod")));
        double[] c = result.numbers("paths", "c");
        double[] k = result.numbers("paths", "k");
        assertThat(new double[] {c[0], c[1], c[4], c[29], k[0], k[29]})
                .containsExactly(
                        new double[] {
                            0.620958124368, 0.639957442012, 0.749999107888, 0.862058449832, 2.23605525015, 3.47590966969
                        },
                        within(DIGITS));
    }

    /** DeJong and Dave's deterministic growth model, from three quarters of its steady capital. */
    @Test
    void findsTheSaddlePathAndShowsItAsARule() {
        Study study = growth("simulate: {initial: {k: %s}, periods: 1}, policy, moments: {periods: 10, burn_in: 0}"
                .formatted(0.75 * 3.532879));
        Run run = study.run();
        Result policy = run.task("policy");
        assertThat(run.task("moments").number("mean", "k")).isCloseTo(3.532879, within(0.1));
        assertThat(run.task("simulate").numbers("paths", "c")[0]).isCloseTo(1.031890, within(1e-6));
        double[] grid = policy.numbers("grids", "k(-1)");
        double[] c = policy.numbers("curves", "k(-1)", "c");
        assertThat((c[20] - c[0]) / (grid[20] - grid[0])).isCloseTo(0.139052, within(1e-3));
    }

    @Test
    void foreseenShocksActEarlyAndSurprisesDoNot() throws IOException {
        Path model = write("var p; varexo d; model; p = 0.5 * p(+1) + d; end;");
        assertThat(simulate(study(model, "simulate: {shocks: {d: [0, 0, 4]}}")).numbers("paths", "p"))
                .containsExactly(new double[] {1, 2, 4}, within(DIGITS));
        assertThat(simulate(study(model, "simulate: {shocks: {d: [0, 0, 4]}, surprise: true}"))
                        .numbers("paths", "p"))
                .containsExactly(new double[] {0, 0, 4}, within(DIGITS));
    }

    @Test
    void aPermanentShockEndsInANewSteadyState() {
        Result result = simulate(growth("simulate: {permanent: {e: 0.2}, periods: 400}"));
        double capital = Math.pow(0.33 * Math.E / (1 / 0.96 - 0.9), 1 / 0.67);
        assertThat(result.numbers("paths", "k")[399]).isCloseTo(capital, within(1e-8));
        assertThatThrownBy(() -> growth("simulate: {permanent: {e: 0.2}}")
                        .set("solver", "klein")
                        .run())
                .isInstanceOf(InputException.class)
                .hasMessageContaining("foreseen");
    }

    @Test
    void homotopyReachesWhatNewtonAloneDoesNot() {
        String task = "simulate: {initial: {k: 0.1}, periods: 3}";
        Study study = growth(task).set("solver.max_iterations", 3);
        assertThat(simulate(study).numbers("paths", "c"))
                .containsExactly(simulate(growth(task)).numbers("paths", "c"), within(DIGITS));
        assertThatThrownBy(() -> study.set("solver.homotopy", false).run())
                .isInstanceOf(NoAnswerException.class)
                .hasMessageContainingAll("last residual", "in period");
    }

    @Test
    void theLowerBoundIsTheSameByMaxAndByComplementarity() throws IOException {
        Path example = ROOT.resolve("examples/perfect-foresight/lower-bound.mod");
        Result kinked = simulate(Study.read(example));
        assertThat(Arrays.copyOfRange(kinked.numbers("paths", "i"), 0, 4))
                .containsExactly(new double[4], within(DIGITS));
        String tagged = Files.readString(example)
                .replace(
                        "[name='policy'] i = max(0, 1 + phi_pi * pi + phi_y * gap)",
                        "[mcp='i > 0'] i = 1 + phi_pi * pi + phi_y * gap");
        assertThat(simulate(Study.read(write(tagged))).numbers("paths", "i")[0]).isNegative();
        assertThat(simulate(Study.read(write(tagged.replace("_solver;", "_solver(lmmcp);"))))
                        .numbers("paths", "gap"))
                .containsExactly(kinked.numbers("paths", "gap"), within(DIGITS));
    }

    @Test
    void theExtendedPathOfALinearModelIsItsSimulation() throws IOException {
        String model =
                "var p d; varexo e; model; p = 0.5 * p(+1) + d; d = 0.8 * d(-1) + e; end; shocks; var e = 1; end; ";
        double[] extended = simulate(Study.read(write(model + "extended_path(periods=5, solver_periods=40);")))
                .numbers("paths", "p");
        assertThat(extended[0]).isNotZero();
        assertThat(simulate(Study.read(write(model + "stoch_simul(periods=5, nomoments);")))
                        .numbers("paths", "p"))
                .containsExactly(extended, within(DIGITS));
    }

    @Test
    void histvalStartsThePath() throws IOException {
        Path model = write("var x; varexo e; model; x = 0.5 * x(-1) + 0.25 * x(-2) + e(-1); end;"
                + " histval; x(0) = 2; x(-1) = 4; e(0) = 1; end; simul(periods=2);");
        assertThat(simulate(Study.read(model)).numbers("paths", "x"))
                .containsExactly(new double[] {3, 2}, within(DIGITS));
    }

    @Test
    void aModelWithoutAStableSolutionHasNoPath() throws IOException {
        Path model = write("var p; varexo d; model; p = 1.01 * p(+1) + d; end;");
        assertThatThrownBy(() -> study(model, "simulate: {shocks: {d: [1]}}").run())
                .isInstanceOf(NoAnswerException.class)
                .hasMessageContaining("indeterminate");
    }

    private Path write(String text) throws IOException {
        return Files.writeString(folder.resolve("m.mod"), text);
    }

    private static Study growth(String tasks) {
        return study(GROWTH, tasks);
    }

    private static Study study(Path model, String tasks) {
        return Study.parse("model: '%s'\nsolver: perfect-foresight\ntasks: [%s]\n".formatted(model, tasks));
    }

    private static Result simulate(Study study) {
        return study.run().task("simulate");
    }
}
