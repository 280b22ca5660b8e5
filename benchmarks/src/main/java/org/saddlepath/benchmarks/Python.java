package org.saddlepath.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Runs Debian's Python, which has statsmodels, on one thread. The variable PYTHON names another. */
public final class Python {
    private static final String PYTHON = System.getenv().getOrDefault("PYTHON", "/usr/bin/python3");

    private Python() {}

    /** Runs a script in a folder, and returns the numbers that it leaves in its list {@code answer}. */
    public static double[] run(Path folder, String script) throws IOException, InterruptedException {
        Files.writeString(
                folder.resolve("timed.py"),
                script + "\nimport numpy\nnumpy.savetxt('answer.txt', numpy.ravel(answer))\n");
        return Peer.answer(folder, List.of(PYTHON, "timed.py"));
    }
}
