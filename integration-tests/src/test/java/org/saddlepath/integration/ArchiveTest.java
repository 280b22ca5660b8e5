package org.saddlepath.integration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assumptions.assumeThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.saddlepath.launcher.study.Study;

/** The archive as a user unpacks it. */
@EnabledOnOs({OS.LINUX, OS.MAC})
class ArchiveTest {
    private static final String NAME = "saddlepath-" + Study.version();

    @TempDir
    private Path folder;

    @Test
    void itRunsFromAnyFolderThroughALinkAndLoadsItsPlugins() throws IOException, InterruptedException {
        Path archive = Command.ROOT.resolve("distribution/target/" + NAME + ".zip");
        assumeThat(archive).as("-Dquick builds no archive").exists();
        Path place = Files.createDirectory(folder.resolve("my programs"));
        assertThat(Command.run(place, List.of("unzip", "-q", archive.toString()))
                        .status())
                .isZero();
        Path home = place.resolve(NAME);
        Files.copy(
                Command.ROOT.resolve("plugins/example/target/logarithmic-reduction.jar"),
                home.resolve("plugins/mine.jar"));
        Path link = Files.createSymbolicLink(folder.resolve("link"), home.resolve("bin/saddlepath"));
        String study = home.resolve("examples/rbc/study.yaml").toString();

        Command run = Command.run(
                folder,
                List.of(link.toString(), "run", study, "--set", "solver=logarithmic-reduction", "--out", "out"));

        assertThat(run.status()).as(run.output()).isZero();
        assertThat(run.output()).doesNotContain("WARNING", "SLF4J", "[warning]");
        assertThat(folder.resolve("out/report.html")).exists();
        try (XSSFWorkbook book = new XSSFWorkbook();
                OutputStream out = Files.newOutputStream(folder.resolve("data.xlsx"))) {
            book.createSheet().createRow(0).createCell(0).setCellValue("gdp");
            book.getSheetAt(0).createRow(1).createCell(0).setCellValue(1.25);
            book.getSheetAt(0).createRow(2).createCell(0).setCellValue(2.5);
            book.write(out);
        }
        assertThat(Command.run(folder, List.of(link.toString(), "data", "data.xlsx"))
                        .output())
                .contains("1,1.25")
                .doesNotContain("SLF4J", "Log4j");
        assertThat(home.resolve("sdk").toFile().list()).hasSize(6);
        assertThat(home.resolve("bin/saddlepath.cmd")).content().contains("\r\n");
    }

    @Test
    void anOldJavaGetsAPlainMessage() throws IOException, InterruptedException {
        Path java = Files.createDirectories(folder.resolve("old/bin")).resolve("java");
        Files.writeString(java, "#!/bin/sh\necho 'java version \"1.8.0_392\"' >&2\n");
        assertThat(java.toFile().setExecutable(true)).isTrue();
        String script = Command.ROOT.resolve("distribution/src/bin/saddlepath").toString();

        Command run = Command.run(folder, List.of("env", "JAVA_HOME=" + folder.resolve("old"), script, "methods"));

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.output()).contains("Java 17 or later", "is Java 8");
    }
}
