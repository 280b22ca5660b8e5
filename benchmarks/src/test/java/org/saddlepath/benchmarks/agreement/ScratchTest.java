package org.saddlepath.benchmarks.agreement;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ScratchTest {
    private static final Path MODEL = Path.of("a.mod");

    @TempDir
    Path folder;

    @Test
    void undoesARunAndLeavesTheCollectionAlone() throws IOException {
        Files.writeString(folder.resolve(MODEL), "estimation(mh_replic=9,mode_compute=4);");
        Path data = Files.writeString(folder.resolve("data.csv"), "1");
        Path copy;
        try (Scratch scratch = new Scratch(folder)) {
            copy = scratch.resolve(MODEL);
            Files.delete(copy);
            Files.writeString(scratch.resolve(Path.of("data.csv")), "2");
            Path output = Files.createDirectory(scratch.resolve(Path.of("a")));
            Files.writeString(output.resolve("a_mode.mat"), "");
            scratch.restore();
            assertThat(copy).hasContent("estimation(mh_replic=0,mode_compute=0);");
            assertThat(scratch.resolve(Path.of("data.csv"))).hasContent("1");
            assertThat(output).doesNotExist();
        }
        assertThat(copy).doesNotExist();
        assertThat(data).hasContent("1");
        assertThat(folder.resolve(MODEL)).hasContent("estimation(mh_replic=9,mode_compute=4);");
    }

    @Test
    void theHashFollowsTheData() throws IOException {
        Files.writeString(folder.resolve(MODEL), "steady;");
        assertThat(hash("1")).isEqualTo(hash("1")).isNotEqualTo(hash("2"));
    }

    private String hash(String data) throws IOException {
        Files.writeString(folder.resolve("data.csv"), data);
        try (Scratch scratch = new Scratch(folder)) {
            return scratch.hash(MODEL);
        }
    }
}
