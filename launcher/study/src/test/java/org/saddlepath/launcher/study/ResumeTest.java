package org.saddlepath.launcher.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.result.Chart;
import org.saddlepath.api.result.Result;
import org.saddlepath.api.result.Table;
import org.saddlepath.launcher.study.results.Run;
import org.saddlepath.launcher.study.store.Json;

class ResumeTest {
    private static final String COMPARISON =
            "model: mean\ntasks: [rich, show]\ncompare: {timing: once, model.mu: [1, 2, -1]}";

    private final AtomicInteger runs = new AtomicInteger();

    @TempDir
    Path folder;

    private Study study(String text, boolean resume) {
        return Toys.study(text).keepCells(folder.resolve("cells"), resume).method(Toys.task("rich", problem -> {
            runs.incrementAndGet();
            double[] x = {0.1 + 0.2, Double.NaN};
            List<Chart.Series> series =
                    List.of(new Chart.Band("band", x, x, x), new Chart.Curve("line", Chart.Mark.LINE, x, x));
            Chart.Panel panel =
                    new Chart.Panel("p", Chart.Axis.labelled("t", List.of("a")), Chart.Axis.logarithmic("y"), series);
            return Result.builder()
                    .put(List.of("a", "b"), x)
                    .put("matrix", Matrix.identity(2))
                    .put("words", List.of("1990Q1"))
                    .put("count", 3)
                    .table(Table.of("t", "T")
                            .with("name", List.of("u", "v"))
                            .with("value", new double[] {Double.NEGATIVE_INFINITY, Double.NaN})
                            .withNote("N")
                            .asDetail())
                    .chart(new Chart("c", "C", "", List.of(panel)))
                    .build();
        }));
    }

    @Test
    void onlyMissingOrDamagedCellsAreRunAgain() throws IOException {
        Run whole = study(COMPARISON, false).run();
        Files.writeString(folder.resolve("cells/cell-2.json"), "{\"seconds\": 1.");
        runs.set(0);
        Run resumed = study(COMPARISON + "\n# a comment\nexecutor: {threads: 1}", true)
                .run();
        assertThat(runs).hasValue(1);
        Result before = whole.cells().get(0).tasks().get(0).result();
        Result after = resumed.cells().get(0).tasks().get(0).result();
        assertThat(Json.compact(after.values())).isEqualTo(Json.compact(before.values()));
        assertThat(after.tables())
                .usingRecursiveComparison()
                .withEqualsForType(Double::equals, Double.class)
                .isEqualTo(before.tables());
        assertThat(after.charts())
                .usingRecursiveComparison()
                .withEqualsForType(Double::equals, Double.class)
                .isEqualTo(before.charts());
        assertThat(resumed.warnings()).isEqualTo(whole.warnings());
        assertThat(Json.compact(resumed.summary().values()))
                .isEqualTo(Json.compact(whole.summary().values()));
    }

    @Test
    void aMonteCarloStudyCanBeExtended() {
        String text = "model: mean\ntasks: [rich, average]\nmonte-carlo: {periods: 9, replications: 6}";
        Run shorter = study(text, false).set("monte-carlo.replications", 4).run();
        runs.set(0);
        Run extended = study(text, true).run();
        assertThat(runs).hasValue(2);
        assertThat(statistics(extended))
                .isEqualTo(statistics(study(text, false).run()))
                .isNotEqualTo(statistics(shorter));
    }

    @Test
    void refusesChangedInputsAndNewerFormats() throws IOException {
        study(COMPARISON, false).run();
        assertThatThrownBy(study(COMPARISON, true).set("seed", 2)::run)
                .isInstanceOf(InputException.class)
                .hasMessageContaining("this has changed: 'seed'");
        Files.writeString(folder.resolve("cells/saddlepath-cells.json"), "{\"format\": 2}");
        assertThatThrownBy(study(COMPARISON, true)::run).hasMessageContaining("newer Saddlepath");
    }

    @Test
    void muchUnfinishedWorkIsNotThrownAwayUnasked() throws IOException {
        study(COMPARISON, false).run();
        Path first = folder.resolve("cells/cell-1.json");
        Files.writeString(first, Files.readString(first).replaceFirst("\"seconds\": [^,]*", "\"seconds\": 900.0"));
        Files.delete(folder.resolve("cells/cell-3.json"));
        assertThatThrownBy(study(COMPARISON, false)::run).hasMessageContaining("Add --resume");
        assertThat(first).exists();
    }

    @Test
    void aLaterRunRemovesOurCellsAndNothingElse() throws IOException {
        study(COMPARISON, false).run();
        Files.writeString(folder.resolve("cells/notes.txt"), "mine");
        study("tasks: draw", false).run();
        assertThat(folder.resolve("cells").toFile().list()).containsExactly("notes.txt");
    }

    private static String statistics(Run run) {
        return Json.compact(run.cells().get(0).tasks().get(0).result().values());
    }
}
