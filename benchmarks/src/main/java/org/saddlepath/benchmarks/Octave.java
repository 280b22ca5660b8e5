package org.saddlepath.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Runs Octave with Dynare on its path, on one thread. The variable DYNARE names another folder for Dynare. */
public final class Octave {
    private static final String DYNARE = System.getenv().getOrDefault("DYNARE", "/usr/lib/dynare/matlab");

    private Octave() {}

    /** Runs a script in a folder, and returns the numbers that it leaves in its variable {@code answer}. */
    public static double[] run(Path folder, String script) throws IOException, InterruptedException {
        Path answer = folder.resolve("answer.txt");
        Files.deleteIfExists(answer);
        Files.writeString(
                folder.resolve("timed.m"),
                "addpath('" + DYNARE + "');\n" + script + "\ndlmwrite('answer.txt', answer(:), 'precision', 17);\n");
        ProcessBuilder octave = new ProcessBuilder("octave-cli", "--norc", "timed.m")
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("octave.log").toFile());
        octave.environment().put("OMP_NUM_THREADS", "1");
        octave.environment().put("OPENBLAS_NUM_THREADS", "1");
        octave.start().waitFor();
        if (!Files.exists(answer)) {
            throw new IOException("Dynare failed; see " + folder.resolve("octave.log"));
        }
        return Files.readAllLines(answer).stream()
                .mapToDouble(Double::parseDouble)
                .toArray();
    }
}
