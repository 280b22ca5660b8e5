package org.saddlepath.integration;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.saddlepath.launcher.study.Study;

/** Every example runs, and so does each of its cells. */
class ExamplesTest {
    @TempDir
    private static Path copy;

    @BeforeAll
    static void copyExamples() throws IOException {
        Shortened.copyExamples(copy);
    }

    static List<Path> studies() throws IOException {
        return Shortened.examples(".*\\.yaml");
    }

    @ParameterizedTest
    @MethodSource("studies")
    void shortened(Path study) throws IOException {
        Shortened.assertRuns(Shortened.study(copy.resolve(study)));
    }

    @Tag("slow")
    @ParameterizedTest
    @MethodSource("studies")
    void atFullLength(Path study) {
        Shortened.assertRuns(Study.read(Shortened.EXAMPLES.resolve(study)));
    }
}
