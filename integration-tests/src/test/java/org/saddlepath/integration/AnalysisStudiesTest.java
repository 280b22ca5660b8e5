package org.saddlepath.integration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.saddlepath.api.InputException;
import org.saddlepath.api.NoAnswerException;
import org.saddlepath.api.data.Dataset;
import org.saddlepath.api.data.Dates;
import org.saddlepath.api.result.Result;
import org.saddlepath.launcher.study.Study;
import org.saddlepath.launcher.study.results.Run;

/** Rules in chosen states, the analysis of built-in models, and what the check of a study refuses. */
class AnalysisStudiesTest {
    /** A share is worth p = β ρ / (1 - β ρ) d; w is a random walk, and y is measured with noise. */
    private static final String ASSET = """
            var p d w y; varexo e u;
            model(linear); p = 0.96 * (p(+1) + d(+1)); d = 0.9 * d(-1) + e; w = w(-1) + u; y = d + u; end;
            shocks; var e = 0.19; var u = 3; end;
            """;

    @TempDir
    Path folder;

    @Test
    void chosenStatesMayBeLagsShocksOrRandomWalks() throws IOException {
        Result policy =
                asset("tasks: [{policy: {states: [d(-1), e, w, w(-1)]}}]").run().task("policy");
        assertThat(policy.number("rules", "p", "e")).isCloseTo(6.352941, within(1e-6));
        assertThat(policy.number("rules", "p", "d(-1)")).isCloseTo(0.9 * 6.352941, within(1e-6));
        assertThat(policy.number("rules", "y", "w")).isCloseTo(1, within(1e-9));
        assertThat(policy.number("rules", "y", "w(-1)")).isCloseTo(-1, within(1e-9));
    }

    /** Var d = 1 and Var y = 4, so d on y has the slope 1/4 and explains as much. */
    @Test
    void tooFewStatesGiveTheBestPredictionAndAWarning() throws IOException {
        Run run = asset("tasks: [{policy: {states: [y], variables: [d]}}]").run();
        assertThat(run.task("policy").number("rules", "d", "y")).isCloseTo(0.25, within(1e-9));
        assertThat(run.task("policy").number("r_squared", "d")).isCloseTo(0.25, within(1e-9));
        assertThat(run.warnings()).anyMatch(text -> text.contains("do not determine d"));
    }

    @Test
    void statesThatRepeatOneAnotherHaveNoAnswer() throws IOException {
        assertThatThrownBy(asset("tasks: [{policy: {states: [d, p]}}]")::run)
                .isInstanceOf(NoAnswerException.class)
                .hasMessageContaining("'p'");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            auto         | policy: {states: [dd]}        | no variable or shock 'dd'
            auto         | policy: {states: [d(+1)]}     | must be dated today
            perturbation | policy: {states: [d]}         | needs a linear rule
            auto         | simulate: {permanent: {e: 1}} | shocks that are foreseen
            {name: finite-element, quadrature: tauchen, elements: {d: 4}} | moments: {} | set the chain's size with 'nodes'
            """)
    void refusesOptionsThatCannotApply(String solver, String task, String message) throws IOException {
        refused(asset("solver: " + solver + "\ntasks: [{" + task + "}]"), message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            name: tvp-var, lags: 1          | moments                     | fixed coefficients
            name: markov-switching, series: y | policy                                          | fixed coefficients
            name: tvp-regression, series: y | forecast                    | future values of x
            name: markov-switching, series: y | shock-decomposition       | linear state space
            name: dynamic-factor            | {irf: {shocks: [e_factr]}}  | 'e_factor'
            name: dynamic-factor            | {smooth: {variables: [y]}}  | no variable 'y'
            name: state-space, states: {b: b(-1) + e}, observe: {y: b * x + u}, shocks: {e: q, u: 1}, parameters: {q: 1} | irf | do not vary in time
            name: state-space, states: {b: b(-1) + e}, observe: {y: b + q * x}, shocks: {e: 1}, parameters: {q: 1} | forecast | future values of x
            """)
    void refusesBeforeEstimating(String model, String task, String message) {
        double[] y = new double[40];
        double[] x = new double[40];
        for (int t = 0; t < y.length; t++) {
            y[t] = Math.sin(t * t);
            x[t] = Math.cos(t * t * t);
        }
        refused(Fits.study(model, Fits.ML + ", " + task).data(data(y, x)), message);
    }

    @Test
    void warnsOfAnInitialValueThatIsNoState() throws IOException {
        for (String task : List.of("simulate", "forecast")) {
            assertThat(asset("tasks: [{" + task + ": {initial: {d: 1, p: 2}}}]")
                            .run()
                            .warnings())
                    .filteredOn(warning -> !warning.contains("not unique: the equations leave w free"))
                    .singleElement()
                    .asString()
                    .contains("no effect for p,", "They are d, w.");
        }
    }

    @Test
    void aSimulationFollowsADummyThatStartsLate() {
        Result paths = Fits.study(
                        "name: state-space, states: {b: 0.5 * b(-1) + e}, observe: {y: b + 2 * x}, shocks: {e: 1}",
                        "{simulate: {shocks: {e: [1, 0, 0, 0]}}}")
                .data(data(new double[] {1, 0, 3, 2}, new double[] {0, 0, 1, 1}))
                .run()
                .task("simulate");
        assertThat(paths.numbers("paths", "y")).containsExactly(new double[] {1, 0.5, 2.25, 2.125}, within(1e-12));
    }

    private Study asset(String study) throws IOException {
        return Study.parse(study).set("model", Files.writeString(folder.resolve("asset.mod"), ASSET));
    }

    private static Dataset data(double[] y, double[] x) {
        return new Dataset(Dates.numbered(y.length), List.of("y", "x"), List.of(y, x));
    }

    private static void refused(Study study, String message) {
        assertThatThrownBy(study::check).isInstanceOf(InputException.class).hasMessageContaining(message);
    }
}
