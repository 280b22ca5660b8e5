package org.saddlepath.launcher.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.saddlepath.api.Description;
import org.saddlepath.api.NoAnswerException;
import org.saddlepath.api.result.Result;
import org.saddlepath.api.task.Task;
import org.saddlepath.launcher.study.results.Run;
import org.saddlepath.numerics.random.RandomStream;

class MonteCarloTest {
    private static final String STUDY = """
            model: {name: mean, mu: 3}
            tasks: [average]
            monte-carlo: {replications: 2000, periods: 25, burn_in: 0}
            """;

    private static double statistic(Run run, int cell, String name) {
        return run.cells().get(cell).tasks().get(0).result().number("parameters", "mu", name);
    }

    /** The mean of 25 draws has s.d. 0.2. Shifted by 0.2, its interval covers with chance F(0.645) - F(-2.645). */
    @Test
    void recoversTheKnownBiasRmseAndCoverage() {
        Run run = Toys.study(STUDY + "compare: {tasks.average.shift: [0, 0.2]}").run();
        double[][] exact = {{0, 0.2, 0.9}, {0.2, Math.sqrt(0.08), 0.7364}};
        List<String> names = List.of("bias", "rmse", "coverage");
        for (int cell = 0; cell < 2; cell++) {
            for (int i = 0; i < 3; i++) {
                assertThat(statistic(run, cell, names.get(i)))
                        .isCloseTo(exact[cell][i], within(4 * statistic(run, cell, names.get(i) + "_mcse")));
            }
        }
        assertThat(statistic(run, 0, "bias_mcse")).isCloseTo(0.2 / Math.sqrt(2000), within(3e-4));
        assertThat(statistic(run, 0, "rmse_mcse")).isCloseTo(0.2 / Math.sqrt(2 * 2000), within(4e-4));
        assertThat(statistic(run, 0, "coverage_mcse")).isCloseTo(Math.sqrt(0.09 / 2000), within(8e-4));
        // Common random numbers leave exactly the shift between the cells.
        assertThat(statistic(run, 1, "bias") - statistic(run, 0, "bias")).isCloseTo(0.2, within(1e-12));
    }

    @Test
    void theTruthIsTheStudysModelUnlessTheSectionChangesIt() {
        Run run = Toys.study(STUDY + "compare: {model.mu: [9], monte-carlo.parameters: [{}, {mu: 5}]}")
                .set("monte-carlo.replications", 20)
                .run();
        assertThat(statistic(run, 0, "truth")).isEqualTo(3);
        assertThat(statistic(run, 1, "mean") - statistic(run, 0, "mean")).isCloseTo(2, within(1e-12));
    }

    @Test
    void theLevelSetsTheIntervalsAndTheSizeOfTests() {
        Run run = Toys.study(STUDY)
                .method(Toys.method(
                        Description.of(Task.class, "null", "A test of the right size"),
                        (options, context) -> problem -> Task.Output.of(Result.builder()
                                .put(List.of("j", "pvalue"), new RandomStream(context.seed()).nextDouble())
                                .build())))
                .set("tasks", List.of("average", "null"))
                .set("monte-carlo.level", 0.8)
                .run();
        double margin = 4 * Math.sqrt(0.16 / 2000);
        assertThat(statistic(run, 0, "coverage")).isCloseTo(0.8, within(margin));
        assertThat(run.cells().get(0).tasks().get(1).result().number("tests", "j", "rejection"))
                .isCloseTo(0.2, within(margin));
    }

    @Test
    void resultsDoNotDependOnThreads() {
        Study study = Toys.study(STUDY).set("monte-carlo.replications", 50);
        double alone = statistic(study.set("executor.threads", 1).run(), 0, "rmse");
        assertThat(statistic(study.set("executor.threads", 4).run(), 0, "rmse")).isEqualTo(alone);
    }

    @Test
    void countsFailuresAndGivesEachReplicationItsOwnSeedAndPosteriorInterval() {
        Run run = Toys.study(STUDY)
                .method(Toys.method(
                        Description.of(Task.class, "coin", "Fails by chance"), (options, context) -> problem -> {
                            if (new RandomStream(context.seed()).nextDouble() < 0.25) {
                                throw new NoAnswerException("Tails.");
                            }
                            Map<String, Object> mu = Map.of("estimate", 3, "se", 1, "q05", 3.5, "q95", 4);
                            return Task.Output.of(Result.builder()
                                    .put(List.of("parameters", "mu"), mu)
                                    .build());
                        }))
                .set("tasks", "coin")
                .run();
        double failures = run.cells().get(0).tasks().get(0).result().number("failures");
        assertThat(failures).isCloseTo(500, within(4 * Math.sqrt(2000 * 0.25 * 0.75)));
        assertThat(statistic(run, 0, "estimates")).isEqualTo(2000 - failures);
        assertThat(statistic(run, 0, "coverage")).isZero();
        assertThat(run.warnings().get(0)).contains("of 2000 replications failed", "Tails.");
    }

    @Test
    void refusesWhatCannotBeSimulatedOrEstimated() {
        assertThatThrownBy(Toys.study("tasks: draw\nmonte-carlo: {periods: 9}")::check)
                .hasMessageContaining("needs a model to simulate");
        assertThatThrownBy(Toys.study(STUDY).set("monte-carlo.parameters.nu", 1)::check)
                .hasMessageContaining("no parameter 'nu'");
        assertThatThrownBy(Toys.study(STUDY).set("tasks", "show")::run).hasMessageContaining("No task estimates");
    }
}
