package org.saddlepath.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Runs Octave with Dynare on its path, on one thread. The variable DYNARE names another folder for Dynare. */
public final class Octave {
    private static final String DYNARE = System.getenv().getOrDefault("DYNARE", "/usr/lib/dynare/matlab");

    private Octave() {}

    public static boolean hasDynare() {
        return Files.isRegularFile(Path.of(DYNARE, "dynare.m"));
    }

    /** Runs a script in a folder, and returns the numbers that it leaves in its variable {@code answer}. */
    public static double[] run(Path folder, String script) throws IOException, InterruptedException {
        return Peer.answer(folder, command(folder, script + "\ndlmwrite('answer.txt', answer(:), 'precision', 17);"));
    }

    /** Saves a script in a folder, and returns the command that runs it there. */
    public static List<String> command(Path folder, String script) throws IOException {
        Files.writeString(folder.resolve("timed.m"), "addpath('" + DYNARE + "');\n" + script + "\n");
        return List.of("octave-cli", "--norc", "timed.m");
    }
}
