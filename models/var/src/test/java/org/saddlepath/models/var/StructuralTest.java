package org.saddlepath.models.var;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.saddlepath.models.var.Samples.assertClose;
import static org.saddlepath.models.var.Samples.matrix;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.NoAnswerException;
import org.saddlepath.api.Seed;
import org.saddlepath.api.estimate.Estimate;
import org.saddlepath.api.estimate.Problem;
import org.saddlepath.api.result.Result;
import org.saddlepath.api.task.Task;
import org.saddlepath.numerics.algebra.Decompositions;
import org.saddlepath.numerics.algebra.Dense;
import org.saddlepath.numerics.random.RandomStream;

/** Each way to identify shocks against another that must give the same ones. */
class StructuralTest {
    private final Samples samples = new Samples(200);

    /** Rows such as "1 * 0", where a star is free. */
    private static List<List<String>> pattern(String... rows) {
        return Arrays.stream(rows).map(row -> Arrays.asList(row.split(" ", -1))).toList();
    }

    private static Map<String, ?> zeros(String kind) {
        return Map.of("zeros", Map.of("b", Map.of(kind, "a"), "c", Map.of(kind, List.of("a", "b"))));
    }

    @Test
    void fiveWaysToWriteARecursiveScheme() {
        Matrix cholesky = matrix(samples.identified("recursive"), "impact");
        for (Object other : List.of(
                zeros("impact"),
                Map.of("zeros", Map.of("a", Map.of("equation", List.of("b", "c")), "b", Map.of("equation", "c"))),
                Map.of("A", pattern("1 0 0", "* 1 0", "* * 1")),
                Map.of("A", pattern("* 0 0", "* * 0", "* * *")),
                Map.of("B", pattern("* 0 0", "* * 0", "* * *")))) {
            assertClose(matrix(samples.identified(other), "impact"), cholesky, 1e-9);
        }
        assertThat(samples.bench.warnings()).isEmpty();
    }

    @Test
    void longRunZerosAreBlanchardAndQuah() {
        assertClose(
                matrix(samples.identified(zeros("long_run")), "impact"),
                matrix(samples.identified("long-run"), "impact"),
                1e-10);
    }

    @Test
    void mixedZerosHoldAndKeepTheCovariance() {
        Result result = samples.identified(
                Map.of("zeros", Map.of("a", Map.of("impact", "c", "long_run", "b"), "c", Map.of("equation", "a(-1)"))));
        Matrix impact = matrix(result, "impact");
        Matrix lagged = Decompositions.solve(impact, Dense.transpose(matrix(result, "coefficients")))
                .orElseThrow();
        assertThat(new double[] {impact.get(2, 0), matrix(result, "long_run").get(1, 0), lagged.get(2, 1)})
                .containsExactly(new double[3], within(1e-10));
        assertClose(Dense.times(impact, Dense.transpose(impact)), matrix(result, "sigma"), 1e-10);
    }

    @Test
    void aFixedElasticityAndAGeneralPatternFitExactly() {
        for (Object scheme : List.of(
                Map.of("A", pattern("1 0.5 0", "* 1 0", "* * 1")),
                Map.of("A", pattern("1 0 0", "0 1 0", "* * 1"), "B", pattern("* * 0", "0 * 0", "0 0 *")))) {
            Result result = samples.identified(scheme);
            assertClose(
                    Dense.times(matrix(result, "impact"), Dense.transpose(matrix(result, "impact"))),
                    matrix(result, "sigma"),
                    1e-9);
        }
    }

    @Test
    void aCycleIsIdentifiedOnlyLocallyAndItsTwinIsFound() {
        Result result = samples.identified(Map.of("A", pattern("1 * 0", "0 1 *", "* 0 1")));
        assertThat(result.find("rank_condition", "a", "identified")).contains("locally");
        assertThat(samples.bench.warnings()).singleElement().asString().contains("only locally");
    }

    @Test
    void saysWhichShocksAreNotIdentified() {
        for (Object scheme : List.of(
                Map.of("A", pattern("1 0 0", "* 1 *", "* * 1")),
                Map.of("zeros", Map.of("a", Map.of("equation", List.of("b", "c")))),
                // The count is right, but the last zero follows from the first two.
                Map.of("zeros", Map.of("a", Map.of("equation", List.of("b", "c")), "b", Map.of("impact", "a"))))) {
            assertThatThrownBy(() -> samples.identified(scheme))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining("shocks 'b', 'c'.");
        }
        assertThatThrownBy(() -> samples.identified(
                        Map.of("A", pattern("* 0 0", "0 1 0", "0 0 1"), "B", pattern("* 0 0", "0 * 0", "0 0 *"))))
                .hasMessageContaining("rescaled");
    }

    /** The three-equation New Keynesian model, whose equations each omit one current variable. */
    @Test
    void aLaggedInterestRateMakesIdentificationGlobal() {
        Function<List<List<String>>, Result> verdict = omitted -> samples.context
                .create(
                        Task.class,
                        Map.of(
                                "name",
                                "rank-condition",
                                "variables",
                                List.of("p", "x", "r"),
                                "zeros",
                                Map.of(
                                        "p",
                                        Map.of("equation", omitted.get(0)),
                                        "x",
                                        Map.of("equation", omitted.get(1)),
                                        "r",
                                        Map.of("equation", omitted.get(2)))))
                .run(Problem.EMPTY)
                .result();
        assertThat(verdict.apply(pattern("r", "p", "x")).find("global")).contains(false);
        assertThat(verdict.apply(pattern("p(-1) x(-1) r(-1)", "p p(-1) x(-1) r(-1)", "p(-1) x(-1)"))
                        .find("global"))
                .contains(true);
    }

    @Test
    void everyDrawMeetsTheSignsAndZeros() {
        Map<String, ?> options = Map.of(
                "identification",
                Map.of(
                        "signs",
                        Map.of(
                                "demand",
                                Map.of(
                                        "a",
                                        "+",
                                        "c",
                                        Map.of("sign", "negative", "periods", List.of(2, 3), "cumulative", true))),
                        "zeros",
                        Map.of("demand", Map.of("impact", "b")),
                        "periods",
                        2,
                        "rotations",
                        50));
        VarModel model = (VarModel) samples.problem(options).model();
        Estimate estimate = samples.estimate(options, Map.of("name", "jeffreys", "draws", 60));
        assertThat(model.shocks()).containsExactly("demand", "other 1", "other 2");
        assertThat(estimate.draws()).hasSize(60).allSatisfy(draw -> {
            Matrix impact = model.impact(draw).orThrow().loadings();
            List<Matrix> responses = model.form(draw).responses(impact, 2);
            assertThat(Math.min(impact.get(0, 0), responses.get(1).get(0, 0))).isPositive();
            assertThat(impact.get(2, 0) + responses.get(1).get(2, 0)).isNegative();
            assertClose(
                    Dense.times(impact, Dense.transpose(impact)),
                    model.form(draw).covariance(),
                    1e-10);
        });
    }

    /** By Archimedes, a coordinate of a uniform point on the sphere is uniform. */
    @Test
    void rotationsAreUniformWithinTheSigns() {
        Matrix none = Matrix.zeros(0, 3);
        Rotations rotations = new Rotations(
                List.of(none, none, none), List.of(none, Matrix.wrap(2, 3, new double[] {1, 0, 0, 0, 1, 0}), none));
        RandomStream random = new RandomStream(new Seed(5));
        double[] sorted = IntStream.range(0, 4000)
                .mapToDouble(d -> rotations.draw(random, 100).orThrow().get(0, 1))
                .sorted()
                .toArray();
        for (int i = 0; i < sorted.length; i += 400) {
            assertThat(sorted[i]).isCloseTo(i / 4000.0, within(1.95 / Math.sqrt(4000)));
        }
    }

    @Test
    void signsThatCannotHoldHaveNoAnswer() {
        Map<String, ?> opposed = Map.of("a", "+", "b", "-");
        assertThatThrownBy(() -> samples.identified(
                        Map.of("signs", Map.of("x", opposed, "y", opposed, "z", opposed), "attempts", 50)))
                .isInstanceOf(NoAnswerException.class);
    }
}
