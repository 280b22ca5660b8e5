package org.saddlepath.integration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.saddlepath.api.Context;
import org.saddlepath.api.InputException;
import org.saddlepath.api.NoAnswerException;
import org.saddlepath.api.Seed;
import org.saddlepath.api.model.EquilibriumModel;
import org.saddlepath.api.model.Model;
import org.saddlepath.api.result.Result;
import org.saddlepath.api.solve.Solution;
import org.saddlepath.api.solve.Solver;
import org.saddlepath.launcher.study.Study;
import org.saddlepath.launcher.study.results.Run;
import org.saddlepath.numerics.random.RandomStream;
import org.saddlepath.plugins.testkit.Bench;

/** Expected values for peer.mod are from Dynare 5.3. */
class PerturbationStudiesTest {
    private static final Path ROOT = Path.of(System.getProperty("saddlepath.root"));
    private static final Path PEER = ROOT.resolve("integration-tests/src/test/resources/nonlinear/peer.mod");
    private static final Path GROWTH = ROOT.resolve("examples/optimal-growth/optimal-growth.mod");
    private static final double DIGITS = 1e-9;

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            order: 2                | 1.09901450778 | 1.06950411029 | 0.916640913644
            order: 3                | 1.09872935278 | 1.07009156163 | 0.91690444593
            order: 3, pruning: true | 1.09872935278 | 1.07010822897 | 0.916938678685
            """)
    void pathsAreDynares(String solver, double first, double third, double discount) {
        Result result = run(PEER, solver, "simulate: {initial: {k: 3}, shocks: {e: [0.1, 0, -0.15], u: [-0.2, 0.1]}}");
        double[] c = result.numbers("paths", "c");
        assertThat(new double[] {c[0], c[2], result.numbers("paths", "long")[2]})
                .containsExactly(new double[] {first, third, discount}, within(DIGITS));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            order: 2                | 0.168068563438 | 1.20369573627 | 0.367464614426 | 0.0463142859121
            order: 2, pruning: true | 0.168434336578 | 1.22816390389 | 0.372465558494 | 0.0468556858189
            order: 3, pruning: true | 0.164125636086 | 1.35005241317 | 0.390482042547 | 0.0406036732882
            """)
    void momentsAreDynares(String solver, double c, double k, double y, double discount) {
        Result result = run(PEER, solver, "moments: {}");
        assertThat(each(name -> result.number("mean", name), "c", "k", "long"))
                .containsExactly(new double[] {1.20673624873, 4.20290372199, 0.944007102519}, within(DIGITS));
        assertThat(each(name -> result.number("std", name), "c", "k", "y", "long"))
                .containsExactly(new double[] {c, k, y, discount}, within(DIGITS));
    }

    @Test
    void prunedAutocorrelationsAgreeWithDynareAtOrderTwo() {
        Result result = run(PEER, "order: 2, pruning: true", "moments: {lags: 1}");
        assertThat(each(name -> result.numbers("autocorrelations", name)[0], "c", "y", "long"))
                .containsExactly(new double[] {0.965091587933, 0.721268629939, 0.975040003695}, within(DIGITS));
    }

    /** y = x³ for an AR(1) x with variance v has variance 15 v³ and autocovariance v³ (9 ρ + 6 ρ³). */
    @Test
    void prunedMomentsOfACube() throws IOException {
        Path model = write("var x y; varexo e; model; x = 0.6 * x(-1) + e; y = x^3; end; shocks; var e = 0.64; end;");
        Result result = run(model, "order: 3, pruning: true", "moments: {lags: 2}");
        assertThat(result.number("variance", "y")).isCloseTo(15, within(DIGITS));
        assertThat(result.numbers("autocorrelations", "y"))
                .containsExactly(
                        new double[] {(9 * 0.6 + 6 * 0.216) / 15, (9 * 0.36 + 6 * 0.046656) / 15}, within(DIGITS));
    }

    /** With 40,000 periods the standard deviation of a short cycle is good to about 0.7 percent. */
    @Test
    void filteredPrunedMomentsMatchASimulation() {
        String solver = "order: 3, pruning: true";
        assertThat(run(PEER, solver, "moments: {hp: 100, variables: [y], lags: 0}")
                        .number("std", "y"))
                .isCloseTo(
                        run(PEER, solver, "moments: {hp: 100, variables: [y], periods: 40000}")
                                .number("std", "y"),
                        withinPercentage(2.5));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"order: 2", "order: 2, pruning: true", "order: 3, pruning: true"})
    void aRatioOfNonstationaryLevelsHasTheMomentsOfItsStationaryForm(String solver) throws IOException {
        String shared = "x = 0.5 * x(-1) + e; end; shocks; var e; stderr 0.1; end; initval; real = 1; ";
        Result stationary = run(
                write("var x real; varexo e; model; real = (real(-1) * exp(-x))^0.7; " + shared + "end;"),
                solver,
                "moments: {}");
        Result levels = run(
                write("var x real p w square; varexo e; model; p = p(-1) * exp(x); w = w(-1)^0.7 * p^0.3; real = w / p;"
                        + " square = (p - 1) * e; " + shared + "p = 1; w = 1; end;"),
                solver,
                "moments: {}");
        for (String moment : new String[] {"mean", "std"}) {
            assertThat(levels.number(moment, "real")).isCloseTo(stationary.number(moment, "real"), within(1e-8));
            assertThat(levels.number(moment, "w")).isNaN();
        }
        assertThat(Double.isNaN(levels.number("std", "square"))).isEqualTo(solver.contains("pruning"));
    }

    /** Debt is a random walk and the deficit an AR(1), both in units that the ratios undo. */
    @ParameterizedTest
    @CsvSource({"1, 1", "1e5, 1", "1e11, 1", "1, 1e11"})
    void momentsDoNotDependOnTheUnits(double weight, double deviation) throws IOException {
        Path model = write("""
                var debt deficit z square cube mixed calm; varexo e u; parameters w s; w = %s; s = %s;
                model;
                debt = debt(-1) + w * e; deficit = 0.6 * deficit(-1) + w * e; z = 0.5 * z(-1) + u;
                square = z + (debt / (w * s))^2; cube = z + (debt / (w * s))^3; mixed = z + z * debt / (w * s);
                calm = (deficit / (w * s))^2;
                end;
                shocks; var e; stderr 0.8 * s; var u = 1; end;
                """.formatted(weight, deviation));
        assertThat(run(model, "order: 2", "moments: {}").number("mean", "square"))
                .isNaN();
        Result result = run(model, "order: 3, pruning: true", "moments: {}");
        for (String name : new String[] {"square", "cube", "mixed"}) {
            assertThat(result.number("std", name)).as(name).isNaN();
        }
        assertThat(result.number("mean", "calm")).isCloseTo(1, within(DIGITS));
        assertThat(result.number("variance", "calm")).isCloseTo(2, within(DIGITS));
        assertThat(result.number("std", "deficit")).isCloseTo(weight * deviation, withinPercentage(DIGITS));
    }

    /** In doubles 0.1 + 0.2 exceeds 0.3, so the balance rests at 1e-16 and not at zero. */
    @ParameterizedTest
    @CsvSource({"gap = log(balance), true", "exp(gap) = balance, true", "gap = 1e12 * (e + balance - 2 * saving), false"
    })
    void warnsOfTheLogOfRoundingError(String definition, boolean warns) throws IOException {
        Path model = write("var balance gap; varexo e; parameters saving; saving = 0.1 + 0.2 - 0.3;"
                + " model; balance = 0.5 * balance(-1) + saving + e; " + definition + "; end;"
                + " steady_state_model; balance = 2 * saving; gap = " + (warns ? "log(balance)" : "0") + "; end;"
                + " shocks; var e = 1; end;");
        assertThat(study(model, "order: 2", "policy: {}").run().warnings().stream()
                        .anyMatch(warning -> warning.contains("'gap' responds over a billion times")))
                .isEqualTo(warns);
    }

    /** DeJong and Dave's growth model; the rule there is in k and log a, which a shock moves one for one. */
    @Test
    void policyGivesTheGrowthModelsTerms() {
        Result result = run(GROWTH, "order: 2", "policy: {}");
        assertThat(each(term -> result.number("rules", "c", term), "k(-1)", "e", "k(-1)*k(-1)", "k(-1)*e", "e*e"))
                .containsExactly(
                        new double[] {0.139052, 0.481165, -0.019219 / 2, 0.017140, 0.331710 / 2}, within(1e-6));
        assertThat(2 * result.number("rules", "c", "(risk)") / (0.0067 * 0.0067))
                .isCloseTo(-1.386227, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"order: 1, logs: true", "order: 3, logs: [c, k, y, a, i]"})
    void logsAreExactForLogUtilityAndFullDepreciation(String solver) {
        Run run = study(GROWTH, solver, "simulate: {initial: {k: 0.05}, shocks: {e: [0.5]}}")
                .set("model.parameters", Map.of("delta", 1, "phi", 1))
                .run();
        assertThat(run.task("simulate").numbers("paths", "c")[0])
                .isCloseTo((1 - 0.33 * 0.96) * Math.exp(0.5) * Math.pow(0.05, 0.33), within(1e-11));
    }

    @Test
    void someLogsAgreeWithLevelsToTheOrder() {
        String task = "simulate: {initial: {k: 3.55}, shocks: {e: [0.005, 0]}}";
        assertThat(run(GROWTH, "order: 3, logs: [c, k]", task).numbers("paths", "i"))
                .containsExactly(run(GROWTH, "order: 3", task).numbers("paths", "i"), within(5e-8));
        assertThatThrownBy(() -> run(PEER, "logs: [cc]", task))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("'cc'");
    }

    /** p = E exp(x') is 1 + ρ x + (ρ² x² + σ²) / 2 to order 2, and s adds it up. */
    @Test
    void restPointAndResponsesOfAnExpectation() throws IOException {
        Path model = write("var x p s; varexo e; model; x = 0.5 * x(-1) + e; p = exp(x(+1)); s = 0.9 * s(-1) + p; end;"
                + " shocks; var e; stderr 0.2; end;");
        assertThat(run(model, "order: 2", "steady: {stochastic: true}").number("stochastic", "s"))
                .isCloseTo(10.2, within(DIGITS));
        assertThat(run(model, "order: 2", "irf: {size: -2, initial: {x: 1}}").numbers("responses", "e", "p")[0])
                .isCloseTo(0.5 * -0.4 + 0.125 * (0.01 - 0.25), within(DIGITS));
        assertThat(run(model, "order: 2, pruning: true", "irf: {start: ergodic, replications: 10}")
                        .numbers("responses", "e", "p")[1])
                .isCloseTo(0.05 + 0.125 * 0.01, within(DIGITS));
        Result cubic = run(model, "order: 3, pruning: true", "irf: {start: ergodic, horizon: 1, burn_in: 30}");
        // The mean of ρ³ ((x + 0.2)³ - x³) / 6, with Var x = 0.04 / 0.75, and the term ρ x σ² / 2.
        double exact = 0.1 + 0.125 * 0.04 + 0.125 * (0.008 + 0.6 * 0.04 / 0.75) / 6 + 0.1 * 0.02;
        assertThat(cubic.numbers("responses", "e", "p")[0])
                .isCloseTo(exact, within(4 * cubic.numbers("simulation_errors", "e", "p")[0]));
    }

    @Test
    void anExplodingPathIsReportedAndPruningPreventsIt() throws IOException {
        Path model = write("var x; varexo e; model; x = 0.9 * x(-1) + x(-1)^2 + e; end; shocks; var e = 1; end;");
        assertThatThrownBy(() -> run(model, "order: 2", "simulate: {}"))
                .isInstanceOf(NoAnswerException.class)
                .hasMessageContainingAll("explodes", "'x'", "pruning");
        assertThat(run(model, "order: 2, pruning: true", "simulate: {}").numbers("paths", "x"))
                .hasSize(200);
    }

    /** With x in units u, x / u = 0.5 x(-1) / u + 0.1 (x(-1) / u)² + e: an impulse of 2 dies out, and one of 6 explodes. */
    @ParameterizedTest
    @ValueSource(doubles = {1e-12, 1, 1e12, 1e15})
    void whetherAPathExplodesDoesNotDependOnItsUnits(double unit) throws IOException {
        String text = "var x; varexo e; parameters u; u = " + unit
                + "; model; x = 0.5 * x(-1) + 0.1 * x(-1)^2 / u + e; end; shocks; var e; stderr %d * u; end;";
        assertThat(run(write(text.formatted(2)), "order: 2", "irf: {}").numbers("responses", "e", "x")[1] / unit)
                .isCloseTo(1.4, within(1e-9));
        Path wild = write(text.formatted(6));
        assertThatThrownBy(() -> run(wild, "order: 2", "irf: {horizon: 12}"))
                .hasMessageContainingAll("explodes", "'x'", "period 12");
    }

    /** Risk adds u σ² a period to x, which therefore rests at u σ² / (1 - 0.999). */
    @ParameterizedTest
    @ValueSource(doubles = {1e-12, 1, 1e12})
    void theStochasticSteadyStateIsReachedInAnyUnits(double unit) throws IOException {
        Path model = write("var x z; varexo e; model; z = e; x = 0.999 * x(-1) + " + unit
                + " * z(+1)^2; end; shocks; var e = 0.01; end;");
        assertThat(run(model, "order: 2", "steady: {stochastic: true}").number("stochastic", "x") / unit)
                .isCloseTo(10, within(1e-8));
    }

    @Test
    void namesADerivativeThatIsNotFinite() throws IOException {
        Path model = write("var x y; varexo e; model; x = e; y = x^1.5; end;");
        assertThatThrownBy(() -> run(model, "order: 2", "policy: {}")).hasMessageContainingAll("equation 2", "x and x");
    }

    @ParameterizedTest
    @CsvSource({"2, false, false", "3, true, false", "3, false, true"})
    void aSwarmMovesExactlyLikeItsMembers(int order, boolean pruning, boolean logs) {
        Context context = new Bench().context();
        EquilibriumModel model = (EquilibriumModel) context.create(Model.class, Map.of("name", "mod", "file", PEER));
        Solution rule = context.create(
                        Solver.class, Map.of("name", "perturbation", "order", order, "pruning", pruning, "logs", logs))
                .open(model)
                .solve(model.parameterValues())
                .orThrow();
        int members = 1500;
        int size = rule.state(rule.steadyState().values()).length;
        RandomStream random = new RandomStream(new Seed(1));
        double[][] states =
                Stream.generate(() -> random.normals(members)).limit(size).toArray(double[][]::new);
        double[][] shocks = {random.normals(members), random.normals(members)};
        double[][] next = new double[size][members];
        double[][] reported = new double[2][members];
        rule.swarm(new int[] {1, 0}).step(states, shocks, next, reported, members);
        double[] one = new double[size];
        double[] levels = new double[model.variables().size()];
        for (int k : new int[] {0, 1023, 1024, members - 1}) {
            rule.step(member(states, k), member(shocks, k), one, levels);
            assertThat(member(next, k)).isEqualTo(one);
            assertThat(member(reported, k)).containsExactly(levels[1], levels[0]);
        }
    }

    @Test
    void stochSimulDefaultsToOrderTwo() throws IOException {
        Run run = Study.read(write(Files.readString(PEER) + "stoch_simul(pruning, irf=3) k;"))
                .run();
        assertThat(run.task("moments").number("std", "k")).isCloseTo(1.22816390389, within(DIGITS));
        assertThat(run.task("irf").numbers("responses", "e", "k")).hasSize(3);
        assertThat(run.notes()).anyMatch(note -> note.contains("first-order rule"));
    }

    private Path write(String text) throws IOException {
        return Files.writeString(folder.resolve("m.mod"), text);
    }

    private static double[] member(double[][] rows, int k) {
        return Arrays.stream(rows).mapToDouble(row -> row[k]).toArray();
    }

    private static double[] each(ToDoubleFunction<String> value, String... names) {
        return Arrays.stream(names).mapToDouble(value).toArray();
    }

    private static Study study(Path model, String solver, String task) {
        return Study.parse(
                "model: '%s'\nsolver: {name: perturbation, %s}\ntasks:\n  - %s\n".formatted(model, solver, task));
    }

    private static Result run(Path model, String solver, String task) {
        return study(model, solver, task).run().tasks().get(0).result();
    }
}
