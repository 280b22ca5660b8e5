package org.saddlepath.launcher.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.result.Result;
import org.saddlepath.api.result.Table;
import org.saddlepath.launcher.study.results.Cell;
import org.saddlepath.launcher.study.results.Failure;
import org.saddlepath.launcher.study.results.Run;
import org.saddlepath.launcher.study.results.TaskResult;

class ReportTest {
    @TempDir
    Path folder;

    private static Result tables(String... ids) {
        Result.Builder result = Result.builder();
        for (String id : ids) {
            result.table(Table.of(id, id).with("name", List.of("a")).with(id, new double[] {1}));
        }
        return result.build();
    }

    private List<String> files() {
        return List.of(folder.toFile().list((parent, name) -> !name.equals(".saddlepath-files")));
    }

    @Test
    void resultsHoldStatusRecordAndValues() throws IOException {
        Result result = Result.builder()
                .put("path", new double[] {0.1, Double.NaN, Double.POSITIVE_INFINITY})
                .put("matrix", Matrix.identity(2))
                .build();
        Report.write(
                Runs.of("irf", result, Optional.of(new Failure(Failure.Kind.NO_ANSWER, "Why.", Optional.empty()))),
                folder);
        assertThat(Files.readString(folder.resolve("results.json")).replaceAll("\\s", ""))
                .startsWith("{\"format\":1,")
                .contains("\"status\":\"failed\",\"error\":{\"kind\":\"no-answer\",\"message\":\"Why.\"}")
                .contains("\"seed\":7,\"inputs\":{\"study.yaml\":{\"sha256\":\"abc\"}}")
                .endsWith("\"tasks\":{\"irf\":{\"path\":[0.1,null,null],\"matrix\":[[1.0,0.0],[0.0,1.0]]}}}");
    }

    @Test
    void namesStayTextInEveryFormat() throws IOException {
        Table table = Table.of("t", "<b>")
                .with("@x", List.of("=1+1", "-2", "a,\"b", "<script>", "[\\input{x}_%"))
                .with("n", new double[] {-1.5, Double.NaN, 3, 1e-20, 0});
        Report.write(Runs.of("t", Result.builder().table(table).build()), folder);
        assertThat(Files.readAllLines(folder.resolve("t.csv")))
                .containsExactly("'@x,n", "'=1+1,-1.5", "-2,", "\"a,\"\"b\",3", "<script>,1.0E-20", "[\\input{x}_%,0");
        assertThat(Latex.of(table))
                .contains(
                        "=1+1 & $-1.5000$ \\\\",
                        "\\textless{}script\\textgreater{}",
                        "{[}\\textbackslash{}input\\{x\\}\\_\\%");
        assertThat(Files.readString(folder.resolve("report.html")))
                .contains(">&lt;script&gt;</td>", ">=1+1</td>")
                .doesNotContain(Runs.HOSTILE);
    }

    @Test
    void fileNamesAreSafeAndDistinctEvenWhereCaseIsIgnored() {
        Report.write(Runs.of("../x", tables("e", "E", "é/..", "y".repeat(300))), folder);
        assertThat(files())
                .containsExactlyInAnyOrder(
                        "results.json",
                        "report.html",
                        "x-e.csv",
                        "x-E-2.csv",
                        "x-e-3.csv",
                        "x-" + "y".repeat(98) + ".csv");
    }

    @Test
    void aNewRunRemovesOnlyOurStaleFiles() throws IOException {
        Files.writeString(folder.resolve("t-b.csv"), "mine");
        Report.write(Runs.of("t", tables("a", "c")), folder);
        Report.write(Runs.of("t", tables("b", "c")), folder);
        assertThat(files()).containsExactlyInAnyOrder("results.json", "report.html", "t-b.csv", "t-b-2.csv", "t-c.csv");
        assertThat(folder.resolve("t-b.csv")).hasContent("mine");
    }

    @Test
    void knowsItsOwnResultsWithoutTheListAndRefusesAnothers() throws IOException {
        Report.write(Runs.of("t", Result.EMPTY), folder);
        Files.delete(folder.resolve(".saddlepath-files"));
        Report.check(folder);
        Files.writeString(folder.resolve("report.html"), "my paper");
        assertThatThrownBy(() -> Report.check(folder))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("report.html that Saddlepath did not write");
        assertThatThrownBy(() -> Report.check(folder.resolve("report.html/sub")))
                .hasMessageContaining("not a folder");
    }

    @Test
    void aFailedWriteLeavesTheEarlierRunWhole() throws IOException {
        Report.write(Runs.of("t", tables("a")), folder);
        String before = Files.readString(folder.resolve("results.json"));
        OutputFolder output = new OutputFolder(folder);
        output.add("results.json", out -> out.write("new"));
        output.add("report.html", out -> {
            throw new IOException("No space left on device");
        });
        assertThatThrownBy(output::commit).isInstanceOf(InputException.class).hasMessageContaining("No space left");
        assertThat(files()).containsExactlyInAnyOrder("results.json", "report.html", "t-a.csv");
        assertThat(folder.resolve("results.json")).hasContent(before);
    }

    @Test
    void theTablesOfCellsShareOneFile() throws IOException {
        List<Cell> cells = List.of(cell("klein", "y"), cell("sims", "c"));
        Report.write(
                new Run(Runs.PROVENANCE, List.of(), cells, Result.EMPTY, Optional.empty(), List.of(), List.of()),
                folder);
        assertThat(Files.readAllLines(folder.resolve("irf.csv")))
                .containsExactly("cell,settings,period,y,c", "1,klein,1,2,", "2,sims,1,,2");
        assertThat(Files.readString(folder.resolve("results.json"))).contains("\"cells\": [", "\"solver\": \"sims\"");
    }

    private static Cell cell(String solver, String variable) {
        Table table = Table.of("irf", "").with("period", List.of("1")).with(variable, new double[] {2});
        List<TaskResult> tasks =
                List.of(new TaskResult("irf", Result.builder().table(table).build(), 1));
        return new Cell(solver, Map.of("solver", solver), Map.of(), tasks, Optional.empty(), 1, 1, List.of());
    }
}
