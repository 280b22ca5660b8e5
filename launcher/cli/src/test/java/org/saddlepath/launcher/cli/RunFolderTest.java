package org.saddlepath.launcher.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.saddlepath.api.InputException;
import org.saddlepath.launcher.study.Study;
import org.saddlepath.launcher.study.results.Run;

class RunFolderTest {
    private final ByteArrayOutputStream said = new ByteArrayOutputStream();
    private final PrintStream stream = new PrintStream(said, true, UTF_8);
    private final Terminal terminal = new Terminal(stream, stream);

    @TempDir
    Path folder;

    @Test
    void afterAnInterruptNothingIsWritten() throws IOException {
        Run run = Study.parse("tasks: [moody]").run();
        try (RunFolder output = new RunFolder(folder, terminal.console())) {
            Files.createDirectory(output.draws());
            output.interrupt();
            assertThatThrownBy(() -> output.write(run)).isInstanceOf(InputException.class);
        }
        assertThat(folder.resolve("results.json")).doesNotExist();
        assertThat(said.toString(UTF_8)).startsWith("Interrupted. No results").contains("--resume");
    }

    @Test
    void aFullDiskDuringATaskLeavesTheEarlierResults() throws IOException {
        String study =
                Files.writeString(folder.resolve("s.yaml"), "tasks: [moody]").toString();
        assertThat(Main.run(List.of("run", study), terminal)).isZero();
        String earlier = Files.readString(folder.resolve("s-results/results.json"));
        assertThat(Main.run(List.of("run", study, "--set", "tasks.moody.end=full"), terminal))
                .isEqualTo(2);
        assertThat(folder.resolve("s-results/results.json")).hasContent(earlier);
    }

    @ParameterizedTest
    @ValueSource(strings = {"saved-cells", "saved-draws/.lock", "saved-draws/estimate/chain-1.f64"})
    void refusesALinkAmongSavedWork(String name) throws IOException {
        Path link = folder.resolve("out").resolve(name);
        Files.createDirectories(link.getParent());
        Files.createSymbolicLink(link, folder.resolve("elsewhere"));
        assertThatThrownBy(() -> new RunFolder(folder.resolve("out"), terminal.console()))
                .hasMessageContaining(link + " is a symbolic link");
    }
}
