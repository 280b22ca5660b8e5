package org.saddlepath.integration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.saddlepath.api.Context;
import org.saddlepath.api.InputException;
import org.saddlepath.api.NoAnswerException;
import org.saddlepath.api.model.EquilibriumModel;
import org.saddlepath.api.model.Model;
import org.saddlepath.api.result.Result;
import org.saddlepath.api.solve.Solution;
import org.saddlepath.api.solve.Solver;
import org.saddlepath.launcher.study.Study;
import org.saddlepath.plugins.testkit.Bench;

/** Projection and time iteration against closed forms and the values of DeJong and Dave's chapter 5. */
class GlobalSolversTest {
    private static final Path MODELS = Path.of("src/test/resources/global");
    private static final Path OPTIMAL_GROWTH = Path.of("../examples/optimal-growth/optimal-growth.mod");
    private static final double CAPITAL = 3.532879;
    private static final Map<String, Object> QUARTER = Map.of("k", List.of(0.75 * CAPITAL, 1.25 * CAPITAL));

    private final Bench bench = new Bench();
    private final Context context = bench.context();

    @Test
    void findsTheDeterministicPolicyAndItsSlopes() {
        Solution rule = solve(
                model(MODELS.resolve("growth.mod"), Map.of("stderr e", 0)),
                Map.of("name", "chebyshev", "degree", Map.of("k", 11, "z", 4), "bounds", QUARTER));
        double[][] expected = {{0.75, 1.031890, 0.160203}, {1, 1.163352, 0.139052}, {1.25, 1.279502, 0.124779}};
        for (double[] row : expected) {
            double k = row[0] * CAPITAL;
            assertThat(first(rule, 0, 1, k, 1)).isCloseTo(row[1], within(1e-6));
            assertThat((first(rule, 0, 1, k + 1e-6, 1) - first(rule, 0, 1, k - 1e-6, 1)) / 2e-6)
                    .isCloseTo(row[2], within(1e-5));
        }
    }

    @Test
    void findsThePolicyUnderATwoStateChain() {
        EquilibriumModel model = model(MODELS.resolve("growth.mod"), Map.of());
        Map<String, Object> own = Map.of(
                "z",
                Map.of("values", List.of(0.95, 1.05), "transition", List.of(List.of(0.9, 0.1), List.of(0.1, 0.9))));
        for (Map<String, Object> solver : List.<Map<String, Object>>of(
                Map.of("name", "chebyshev", "degree", 4, "bounds", QUARTER, "quadrature", "rouwenhorst", "nodes", 2),
                Map.of("name", "finite-element", "elements", 150, "bounds", QUARTER, "chain", own),
                Map.of("name", "time-iteration", "bounds", QUARTER, "chain", own))) {
            Solution rule = solve(model, solver);
            double[] found = new double[6];
            Arrays.setAll(found, i -> first(rule, i < 3 ? -0.05 : 0.05, 1, (0.75 + 0.25 * (i % 3)) * CAPITAL, 1));
            assertThat(found)
                    .as(solver.toString())
                    .containsExactly(
                            new double[] {1.007443, 1.137859, 1.253194, 1.053749, 1.185918, 1.302595}, within(1e-5));
        }
    }

    @Test
    void meetsThePrintedErrorWithFourByFiveTermsInLevels() {
        double capital = 0.179847;
        Solution rule = solve(
                model(OPTIMAL_GROWTH, Map.of("delta", 1, "phi", 1, "stderr e", 0.005)),
                Map.of(
                        "name",
                        "chebyshev",
                        "degree",
                        Map.of("k", 4, "a", 3),
                        "nodes",
                        7,
                        "logs",
                        false,
                        "bounds",
                        Map.of("k", List.of(0.75 * capital, 1.25 * capital), "a", List.of(0.928, 1.078))));
        double[] levels = new double[5];
        for (double share = 0.75; share < 1.26; share += 0.05) {
            for (double shock = -0.07; shock < 0.071; shock += 0.02) {
                double[] state = rule.state(new double[] {1, 1, 1, share * capital, 1});
                rule.step(state, new double[] {shock}, state.clone(), levels);
                assertThat(levels[1])
                        .isCloseTo(0.6832 * Math.exp(shock) * Math.pow(share * capital, 0.33), within(4e-6 * 0.387852));
            }
        }
    }

    @Test
    void pricesTheTreeAsItsDerivativesSay() {
        Solution rule = solve(
                model(MODELS.resolve("tree.mod"), Map.of()),
                Map.of("name", "chebyshev", "bounds", Map.of("d", List.of(0.9, 1.1))));
        double middle = first(rule, 0, 24, 1);
        double up = first(rule, 1e-3, 24, 1);
        double down = first(rule, -1e-3, 24, 1);
        assertThat((up - down) / 2e-3).isCloseTo(41.647059, within(1e-4));
        assertThat((up - 2 * middle + down) / 1e-6).isCloseTo(29.581041, within(1e-3));
        assertThat(2 * (middle - 24) / 1e-8).isCloseTo(215.827338, within(1e-2));
    }

    @Test
    void everyCriterionAndBasisGivesTheSameRule() {
        EquilibriumModel model = model(OPTIMAL_GROWTH, Map.of());
        double[] shock = {0.01};
        double reference = step(solve(model, "smolyak"), shock, 1, 1, 1, 3.4, 1.01)[1];
        for (Map<String, Object> solver : List.<Map<String, Object>>of(
                Map.of("name", "chebyshev", "degree", 4, "criterion", "galerkin", "polynomials", "monomial"),
                Map.of("name", "chebyshev", "degree", 3, "criterion", "least-squares", "basis", "complete"),
                Map.of("name", "chebyshev", "basis", "complete", "quadrature", "monomial"),
                Map.of("name", "chebyshev", "quadrature", "tauchen", "nodes", 9),
                Map.of("name", "finite-element", "elements", 4, "criterion", "galerkin"),
                Map.of("name", "time-iteration", "level", 2, "acceleration", 0))) {
            assertThat(step(solve(model, solver), shock, 1, 1, 1, 3.4, 1.01)[1])
                    .as(solver.toString())
                    .isCloseTo(reference, within(5e-5));
        }
    }

    @Test
    void takesShocksThatAreNoAutoregression() {
        Solution rule = solve(model(MODELS.resolve("volatile.mod"), Map.of()), Map.of("name", "smolyak", "level", 2));
        double[] levels = step(rule, new double[] {0.01, 0.1, -0.004}, -1, -1.7, -0.55, 0.01, 0.1, 0, 0.005);
        double output = 0.005 + Math.exp(0.17) * 0.01 + 0.0015 - 0.004 - 0.33 * 1.7;
        assertThat(levels[0]).isCloseTo(Math.log(0.6832) + output, within(1e-10));
        assertThat(levels[5]).isCloseTo(Math.exp(output + 0.55) - 1, within(1e-10));
    }

    @Test
    void aSwarmMovesLikeItsMembersOnATiltedDomain() {
        // With such persistence a box would hold states at which investment, which is in logs, is negative.
        EquilibriumModel model = (EquilibriumModel) context.create(
                Model.class,
                Map.of("name", "mod", "file", OPTIMAL_GROWTH, "loglinear", true, "parameters", Map.of("rho", 0.9995)));
        for (Solution rule : List.of(solve(model, "chebyshev"), solve(model(OPTIMAL_GROWTH, Map.of()), "smolyak"))) {
            double[] start = rule.state(rule.steadyState().values());
            double[][] states = {{start[0], 1.01 * start[0]}, {start[1], start[1] + 0.01}};
            double[][] next = new double[2][2];
            double[][] reported = new double[2][2];
            rule.swarm(new int[] {2, 1}).step(states, new double[][] {{0, 0.01}}, next, reported, 2);
            double[] levels = new double[5];
            double[] left = new double[2];
            rule.step(new double[] {states[0][1], states[1][1]}, new double[] {0.01}, left, levels);
            assertThat(new double[] {next[0][1], next[1][1], reported[0][1], reported[1][1]})
                    .containsExactly(new double[] {left[0], left[1], levels[2], levels[1]}, within(1e-12));
        }
        assertThat(bench.warnings()).isEmpty();
    }

    @Test
    void warnsWhenItExtrapolates() {
        Solution rule = solve(model(OPTIMAL_GROWTH, Map.of()), "chebyshev");
        first(rule, 0, 1, 1, 1, 3.5, 1);
        assertThat(bench.warnings()).isEmpty();
        first(rule, 0, 1, 1, 1, 2, 1);
        assertThat(bench.warnings()).singleElement().asString().contains("'k'", "extrapolated", "bounds");
    }

    @Test
    void reportsNonConvergenceAndRefusesWhatCannotFit() {
        EquilibriumModel model = model(OPTIMAL_GROWTH, Map.of());
        for (String name : List.of("chebyshev", "time-iteration")) {
            assertThatThrownBy(() -> solve(model, Map.of("name", name, "max_iterations", 1)))
                    .isInstanceOf(NoAnswerException.class)
                    .hasMessageContainingAll("did not converge", "last residual was", "max_iterations");
        }
        assertThatThrownBy(() -> solve(model, Map.of("name", "finite-element", "elements", 100_000)))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("too large", "smolyak");
        assertThatThrownBy(() -> solve(model, Map.of("name", "smolyak", "bounds", Map.of("c", List.of(1, 2)))))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("'c'", "k(-1), a");
    }

    /** A first-order rule errs by the square of the shocks, and a model in logs has errors of the same size. */
    @Test
    void accuracyRanksSolversAndIsFreeOfUnits() {
        double linear = accuracy("solver=klein").number("euler", "mean_log10");
        assertThat(accuracy("solver=klein", "model.parameters={stderr e: 0.00067}")
                        .number("euler", "mean_log10"))
                .isCloseTo(linear - 2, within(0.02));
        assertThat(accuracy("solver=chebyshev").number("domain", "max_log10")).isLessThan(-10);
        assertThat(accuracy("solver={name: chebyshev, degree: 2}", "model.loglinear=true")
                        .number("euler", "mean_log10"))
                .isCloseTo(accuracy("solver={name: chebyshev, degree: 2}").number("euler", "mean_log10"), within(0.7));
    }

    private static Result accuracy(String... changes) {
        Study study = Study.parse("{model: " + OPTIMAL_GROWTH + ", tasks: [accuracy: {periods: 100, points: 30}]}");
        for (String change : changes) {
            study = study.set(change);
        }
        return study.run().task("accuracy");
    }

    private EquilibriumModel model(Path file, Map<String, Object> parameters) {
        return (EquilibriumModel)
                context.create(Model.class, Map.of("name", "mod", "file", file, "parameters", parameters));
    }

    private Solution solve(EquilibriumModel model, Object solver) {
        return context.create(Solver.class, solver)
                .open(model)
                .solve(model.parameterValues())
                .orThrow();
    }

    /** The first variable after these levels and this shock. */
    private static double first(Solution rule, double shock, double... lagged) {
        return step(rule, new double[] {shock}, lagged)[0];
    }

    private static double[] step(Solution rule, double[] shocks, double... lagged) {
        double[] state = rule.state(lagged);
        double[] levels = new double[lagged.length];
        rule.step(state, shocks, state.clone(), levels);
        return levels;
    }
}
