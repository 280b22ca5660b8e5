package org.saddlepath.integration;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Plugins as an author and a user meet them: outside the checkout, through the packaged command. */
class PluginTest {
    private static final Path EXAMPLE = Command.ROOT.resolve("plugins/example/target/logarithmic-reduction.jar");

    @TempDir
    private Path folder;

    @Test
    void aDroppedInJarWorksBesideACorruptOneAndNeverLoadsUnasked() throws IOException, InterruptedException {
        Files.copy(EXAMPLE, folder.resolve("example.jar"));
        Files.writeString(folder.resolve("broken.jar"), "no jar");
        Files.copy(Command.ROOT.resolve("examples/smets-wouters/smets-wouters.mod"), folder.resolve("model.mod"));
        Files.writeString(folder.resolve("study.yaml"), """
                model: model.mod
                tasks: [irf]
                compare:
                  solver: [klein, logarithmic-reduction]
                """);

        Command unasked = Command.saddlepath(folder, "run", "study.yaml");
        assertThat(unasked.status()).as(unasked.output()).isEqualTo(2);
        assertThat(unasked.output()).contains("no solver 'logarithmic-reduction'");

        assertThat(Command.saddlepath(folder, "methods", "--plugins", ".").output())
                .contains("logarithmic-reduction", "example.jar", "broken.jar", "klein");
        assertAllCellsRun(
                Command.saddlepath(
                        folder, "run", "study.yaml", "--plugins", ".", "--out", "out", "--set", "compare.timing=once"),
                folder);
    }

    /** One Maven run builds all four projects, which saves its start-up three times. */
    @Test
    void newProjectsPassTheirContractsAndRunTheirComparisons() throws IOException, InterruptedException {
        List<String> kinds = List.of("solver", "filter", "sampler", "estimator");
        Path projects = folder.resolve("with space");
        StringBuilder modules = new StringBuilder();
        for (String kind : kinds) {
            Command created = Command.saddlepath(folder, "new", "plugin", "with space/my-" + kind, "--kind", kind);
            assertThat(created.status()).as(created.output()).isZero();
            modules.append("<module>my-").append(kind).append("</module>");
        }
        Files.writeString(projects.resolve("pom.xml"), """
                <project>
                  <modelVersion>4.0.0</modelVersion>
                  <groupId>plugin</groupId><artifactId>all</artifactId><version>1</version>
                  <packaging>pom</packaging>
                  <modules>%s</modules>
                </project>
                """.formatted(modules));

        Command built = Command.run(
                projects, List.of("mvn", "--batch-mode", "-DargLine=" + String.join(" ", Command.BRIEF), "package"));
        assertThat(built.status()).as(built.output()).isZero();

        for (String kind : kinds) {
            assertThat(built.output()).containsPattern("Tests run: [1-9]\\d*, Failures: 0, Errors: 0.*(?i)my" + kind);
            Path project = projects.resolve("my-" + kind);
            Command compared = Command.saddlepath(
                    project,
                    "run",
                    "compare.yaml",
                    "--plugins",
                    "target",
                    "--out",
                    "out",
                    "--set",
                    "compare.timing=once");
            assertAllCellsRun(compared, project);
            assertThat(compared.output()).contains("my-" + kind);
        }
    }

    private static void assertAllCellsRun(Command command, Path folder) throws IOException {
        assertThat(command.status()).as(command.output()).isZero();
        assertThat(Files.readString(folder.resolve("out/results.json")))
                .contains("\"cells\"")
                .doesNotContain("\"failed\"");
    }
}
