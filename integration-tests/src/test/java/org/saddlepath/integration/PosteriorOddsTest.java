package org.saddlepath.integration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.saddlepath.api.result.Result;
import org.saddlepath.launcher.study.Study;
import org.saddlepath.launcher.study.results.Run;

/** y = mu + N(0, 1) with four observations that sum to 2, under the priors mu ~ N(0, 1) and mu ~ N(0, 4). */
class PosteriorOddsTest {
    private static final double[] VARIANCES = {1.0 / 5, 1 / 4.25};
    private static final double[] MEANS = {2 * VARIANCES[0], 2 * VARIANCES[1]};

    /** Savage and Dickey: each marginal likelihood is that of mu = 0, times prior over posterior density there. */
    private static final double FACTOR = Math.sqrt(VARIANCES[1] / 4 / VARIANCES[0]) * Math.exp(MEANS[1] - MEANS[0]);

    @TempDir
    Path folder;

    @BeforeEach
    void writeTheStudy() throws IOException {
        Files.writeString(folder.resolve("model.mod"), """
                var y x; varexo e; parameters mu; mu = 0;
                model(linear); y = mu + x; x = 0 * x(-1) + e; end;
                shocks; var e; stderr 1; end;
                varobs y;
                estimated_params; mu, normal_pdf, 0, @{spread}; end;
                """);
        Files.writeString(folder.resolve("data.csv"), "y\n0.3\n1.1\n0.9\n-0.3\n");
        Files.writeString(folder.resolve("study.yaml"), """
                model: {file: model.mod, defines: {spread: 1}}
                data: data.csv
                tasks: [{estimate: {sampler: none}}, steady]
                """);
    }

    @Test
    void oddsAndAveragesMatchTheClosedForm() {
        Result summary = compare(Map.of(
                        "model.defines.spread",
                        List.of(1, 2),
                        "prior_odds",
                        List.of(1, 3),
                        "average",
                        "steady.values.y"))
                .summary();
        double second = 3 * FACTOR / (1 + 3 * FACTOR);
        double mean = (1 - second) * MEANS[0] + second * MEANS[1];
        double variance = (1 - second) * VARIANCES[0]
                + second * VARIANCES[1]
                + second * (1 - second) * Math.pow(MEANS[1] - MEANS[0], 2);
        assertThat(summary.numbers("odds", "probabilities"))
                .containsExactly(new double[] {1 - second, second}, within(1e-6));
        assertThat(summary.number("averaged", "parameters", "mu", "sd")).isCloseTo(Math.sqrt(variance), within(1e-6));
        assertThat(summary.number("averaged", "results", "steady.values.y")).isCloseTo(mean, within(1e-6));
    }

    @Test
    void likelihoodsOfDifferentObservationsGiveNoOdds() {
        for (Map<String, Object> paths : List.<Map<String, Object>>of(
                Map.of("filter.presample", List.of(0, 1), "odds", "best"),
                Map.of("data.sample", List.of(List.of(1, 3), List.of(2, 4)), "odds", "laplace"))) {
            Run run = compare(paths);
            assertThat(run.summary().find("odds")).isEmpty();
            assertThat(run.warnings()).anyMatch(warning -> warning.contains("different observations"));
        }
    }

    @Test
    void priorOddsMustCoverEveryCell() {
        assertThatThrownBy(() -> compare(Map.of("model.defines.spread", List.of(1, 2), "prior_odds", List.of(1))))
                .hasMessageContaining("each of the 2 cells");
    }

    @Test
    void samplersAreRankedAndAreNoRivalModels() {
        Run run = compare(Map.of(
                "tasks.estimate.sampler",
                List.of(Map.of("name", "rwmh", "draws", 20, "warmup", 50), Map.of("name", "gibbs", "draws", 300))));
        assertThat(run.summary().find("odds")).isEmpty();
        assertThat(run.summary().numbers("comparison", "ess_per_second")[1])
                .isEqualTo(run.cells().get(1).tasks().get(0).result().number("draws", "ess")
                        / run.cells().get(1).seconds());
    }

    private Run compare(Map<String, Object> section) {
        return Study.read(folder.resolve("study.yaml"))
                .set("compare", section)
                .set("compare.timing", "once")
                .run();
    }
}
