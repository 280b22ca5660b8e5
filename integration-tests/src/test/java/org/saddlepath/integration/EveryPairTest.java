package org.saddlepath.integration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.ServiceLoader;
import java.util.function.Consumer;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.saddlepath.api.Description;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Method;
import org.saddlepath.api.data.Dataset;
import org.saddlepath.api.data.Dates;
import org.saddlepath.api.estimate.Estimator;
import org.saddlepath.api.filter.Filter;
import org.saddlepath.api.result.Result;
import org.saddlepath.api.solve.Solver;
import org.saddlepath.launcher.study.Study;
import org.saddlepath.launcher.study.results.Run;

/** Every installed solver with every filter and estimator: a pair works, or its check refuses it with a reason. */
class EveryPairTest {
    private static final String GROWTH = """
            var y c k a;
            varexo e;
            parameters alpha beta delta rho;
            alpha = 0.33; beta = 0.9; delta = 0.5; rho = 0.5;
            model;
              1 / c = beta / c(+1) * (alpha * y(+1) / k + 1 - delta);
              y = a * k(-1)^alpha;
              k = y - c + (1 - delta) * k(-1);
              log(a) = rho * log(a(-1)) + e;
            end;
            steady_state_model;
              a = 1; k = (alpha / (1 / beta - 1 + delta))^(1 / (1 - alpha)); y = k^alpha; c = y - delta * k;
            end;
            shocks; var e; stderr 0.01; var c; stderr 0.003; end;
            varobs c;
            estimated_params; stderr e, 0.01, 0.002, 0.03, normal_pdf, 0.01, 0.005; end;
            """;

    /** Each method takes those of these options that it has. */
    private static final Map<String, Object> SMALL = Map.of(
            "degree", 3,
            "elements", 8,
            "points", Map.of("k", 10, "a", 5),
            "particles", 200,
            "burn_in", 10,
            "sampler", "none",
            "marginal", "none",
            "horizon", 12,
            "targets", Map.of("std(c)", "data"));

    private static Path model;

    @BeforeAll
    static void writeModel(@TempDir Path folder) throws IOException {
        model = Files.writeString(folder.resolve("growth.mod"), GROWTH);
    }

    @Test
    void everySolverWithEveryFilter() {
        Dataset data = consumption(5);
        double exact = growth().data(data).run().task("likelihood").number("loglik");
        SoftAssertions softly = new SoftAssertions();
        for (Description<?> solver : installed(Solver.class)) {
            List<String> working = new ArrayList<>();
            for (Description<?> filter : installed(Filter.class)) {
                // With 200 particles the error is about 0.2; the rules differ by far less.
                double tolerance = has(filter, "particles") ? 0.8 : 0.1;
                Study pair = growth().data(data).set("solver", small(solver)).set("filter", small(filter));
                attempt(softly, solver.name() + " with " + filter.name(), pair, run -> {
                    assertThat(run.task("likelihood").number("loglik")).isCloseTo(exact, within(tolerance));
                    working.add(filter.name());
                });
            }
            softly.assertThat(working)
                    .as(solver.name())
                    .contains("bootstrap", "conditional", "auxiliary", "eis", "extended", "unscented");
        }
        softly.assertAll();
    }

    @Test
    @Tag("slow")
    void everySolverWithEveryEstimator() {
        Dataset data = consumption(40);
        SoftAssertions softly = new SoftAssertions();
        for (Description<?> solver : installed(Solver.class)) {
            List<String> working = new ArrayList<>();
            for (Description<?> estimator : installed(Estimator.class)) {
                Map<String, Object> choice = small(estimator);
                if (has(estimator, "simulations")) {
                    choice.put("simulations", 4);
                }
                Study pair = growth().data(data)
                        .set("solver", small(solver))
                        .set("filter=extended")
                        .set("tasks", List.of(Map.of("estimate", Map.of("estimator", choice))));
                attempt(softly, solver.name() + " with " + estimator.name(), pair, run -> {
                    Result result = run.task("estimate");
                    // Forty periods leave a standard error of about 0.002.
                    double estimate = result.number("parameters", "stderr e", "estimate");
                    assertThat(estimate).isCloseTo(0.01, within(0.007));
                    working.add(estimator.name());
                });
            }
            softly.assertThat(working).as(solver.name()).contains("ml", "bayesian", "smm", "indirect-inference");
        }
        softly.assertAll();
    }

    /** These estimators fit a VAR, and take the equilibrium model and its solver as options. */
    @Test
    @Tag("slow")
    void everySolverInEveryPriorOfAVar() {
        Dataset data = consumption(40);
        SoftAssertions softly = new SoftAssertions();
        List<String> working = new ArrayList<>();
        for (Description<?> estimator : installed(Estimator.class)) {
            for (Description<?> solver :
                    has(estimator, "solver") ? installed(Solver.class) : List.<Description<?>>of()) {
                Map<String, Object> choice = small(estimator);
                choice.putAll(Map.of("model", bothForms(), "solver", small(solver), "lambda", 1, "draws", 40));
                if (has(estimator, "estimator")) {
                    choice.put("estimator", "ml");
                }
                Study pair = Study.parse("{model: {name: var, lags: 1}, executor: {name: threads, threads: 1}}")
                        .data(data)
                        .set("tasks", List.of(Map.of("estimate", Map.of("estimator", choice)), "moments"));
                String name = solver.name() + " with " + estimator.name();
                attempt(softly, name, pair, run -> {
                    assertThat(run.task("moments").number("mean", "c")).isCloseTo(data.get(0, 0), within(0.05));
                    working.add(name);
                });
            }
        }
        softly.assertThat(working).contains("klein with dsge-var", "klein with dsge-pooled", "vfi with dsge-pooled");
        softly.assertAll();
    }

    private static void attempt(SoftAssertions softly, String name, Study pair, Consumer<Run> verify) {
        try {
            pair.check();
        } catch (InputException refusal) {
            softly.assertThat(refusal).as(name).hasMessageFindingMatch("needs|[Cc]hoose|[Uu]se ");
            return;
        }
        softly.assertThatCode(() -> verify.accept(pair.run())).as(name).doesNotThrowAnyException();
    }

    /** The growth model, with both its equations and its programme. */
    private static Map<String, Object> bothForms() {
        Map<String, Object> programme = Map.of(
                "states",
                List.of("k"),
                "choices",
                List.of("c"),
                "reward",
                "log(c)",
                "transition",
                Map.of("k", "a * k(-1)^alpha - c + (1 - delta) * k(-1)"),
                "discount",
                "beta",
                "concave",
                true);
        return Map.of("file", model.toString(), "programme", programme);
    }

    private static Study growth() {
        return Study.parse("{executor: {name: threads, threads: 1}, tasks: [likelihood]}")
                .set("model", bothForms());
    }

    private static Dataset consumption(int periods) {
        Random random = new Random(1);
        double[] shocks =
                random.doubles(periods).map(u -> 0.01 * random.nextGaussian()).toArray();
        Run path = growth().set("tasks=[simulate: {shocks: {e: " + Arrays.toString(shocks) + "}}]")
                .run();
        double[] observed = Arrays.stream(path.task("simulate").numbers("paths", "c"))
                .limit(periods)
                .map(c -> c + 0.003 * random.nextGaussian())
                .toArray();
        return new Dataset(Dates.numbered(periods), List.of("c"), List.of(observed));
    }

    private static List<Description<?>> installed(Class<?> kind) {
        List<Description<?>> found = new ArrayList<>();
        for (Method<?> method : ServiceLoader.load(Method.class)) {
            if (method.describe().kind() == kind) {
                found.add(method.describe());
            }
        }
        assertThat(found).isNotEmpty();
        return found;
    }

    private static Map<String, Object> small(Description<?> method) {
        Map<String, Object> choice = new LinkedHashMap<>(SMALL);
        choice.keySet().removeIf(option -> !has(method, option));
        choice.put("name", method.name());
        return choice;
    }

    private static boolean has(Description<?> method, String option) {
        return method.options().stream().anyMatch(declared -> declared.name().equals(option));
    }
}
