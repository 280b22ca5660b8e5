package org.saddlepath.integration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.saddlepath.api.InputException;
import org.saddlepath.launcher.report.Report;
import org.saddlepath.launcher.study.Study;

/** A study or model file runs no code and writes nothing outside the folder for results. */
class ContainmentTest {
    private static final String MODEL = """
            var x; varexo e; parameters rho; rho = 0.5;
            model; x = rho * x(-1) + e; end;
            shocks; var e = 1; end;
            varobs x; estimated_params; rho, beta_pdf, 0.5, 0.2; end;
            """;

    @TempDir
    Path folder;

    private Path out;

    @BeforeEach
    void writeInputs() throws IOException {
        out = folder.resolve("a/b/out");
        Files.writeString(folder.resolve("m.mod"), MODEL);
        Files.writeString(folder.resolve("d.csv"), "x\n1\n0.5\n-0.3\n0.2\n");
        Files.writeString(folder.resolve("s.yaml"), "model: m.mod\ndata: d.csv\ntasks: [irf]");
    }

    @Test
    void taskIdsNeverBecomePaths() throws IOException {
        List<Object> tasks = List.of(
                Map.of("name", "irf", "id", "../../up"),
                Map.of("name", "steady", "id", folder.resolve("absolute").toString()),
                Map.of("name", "moments", "id", "..\\<script>alert(1)</script>"),
                Map.of(
                        "name",
                        "estimate",
                        "id",
                        "../../../draws",
                        "sampler",
                        Map.of("name", "rwmh", "draws", 100, "warmup", 100)));
        Study study = Study.read(folder.resolve("s.yaml")).set("tasks", tasks);
        Report.write(study.keepDraws(out.resolve("saved-draws"), false).run(), out);
        assertThat(outside()).containsExactlyInAnyOrder("m.mod", "d.csv", "s.yaml");
        assertThat(out.resolve("saved-draws")).isNotEmptyDirectory();
        assertThat(out.resolve("report.html")).content().doesNotContain("<script>alert");
    }

    @Test
    void aLinkAmongTheResultsIsReplacedAndNotFollowed() throws IOException {
        Study study = Study.read(folder.resolve("s.yaml"));
        Report.write(study.run(), out);
        Path mine = Files.writeString(folder.resolve("mine.txt"), "mine");
        try (Stream<Path> files = Files.list(out)) {
            for (Path file :
                    files.filter(file -> !file.endsWith(".saddlepath-files")).toList()) {
                Files.delete(file);
                Files.createSymbolicLink(file, mine);
            }
        }
        Files.writeString(out.resolve(".saddlepath-files"), "results.json\nreport.html\n../../../d.csv\n");
        Report.write(study.run(), out);
        assertThat(mine).hasContent("mine");
        assertThat(outside()).containsExactlyInAnyOrder("m.mod", "d.csv", "s.yaml", "mine.txt");
        assertThat(out.resolve("results.json")).content().contains("responses");
    }

    @Test
    void matlabInAModelFileIsNeverRun() throws IOException {
        Files.writeString(folder.resolve("m.mod"), MODEL + """
                stoch_simul(order=1, irf=2);
                system('touch FOLDER/ran');
                save('FOLDER/saved.mat', 'rho');
                delete('FOLDER/d.csv');
                """.replace("FOLDER", folder.toString()));
        assertThat(Study.read(folder.resolve("m.mod")).run().warnings()).isNotEmpty();
        assertThat(outside()).containsExactlyInAnyOrder("m.mod", "d.csv", "s.yaml");
    }

    @Test
    void aStudyCannotNameAClass() {
        assertThatThrownBy(Study.parse("tasks: !!java.lang.StringBuilder [x]")::check)
                .isInstanceOf(InputException.class)
                .hasMessageContaining("tag");
        assertThatThrownBy(Study.parse("tasks: [java.lang.StringBuilder]")::check)
                .hasMessageContaining("There is no task");
    }

    private List<String> outside() throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            return files.filter(file -> !file.startsWith(out) && !out.startsWith(file))
                    .map(file -> folder.relativize(file).toString())
                    .toList();
        }
    }
}
