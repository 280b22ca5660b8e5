package org.saddlepath.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.saddlepath.api.Matrix;

/** Runs another program in a folder, with its linear algebra on one thread and its output in {@code peer.log}. */
public final class Peer {
    private Peer() {}

    /** The time of the whole process. */
    public static double seconds(Path folder, List<String> command) throws IOException, InterruptedException {
        ProcessBuilder process = process(folder, command);
        long started = System.nanoTime();
        if (process.start().waitFor() != 0) {
            throw new IOException(command + " failed; see " + log(folder));
        }
        return (System.nanoTime() - started) / 1e9;
    }

    /** The process, ready to start. */
    public static ProcessBuilder process(Path folder, List<String> command) {
        ProcessBuilder process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log(folder).toFile());
        process.environment().put("OMP_NUM_THREADS", "1");
        process.environment().put("OPENBLAS_NUM_THREADS", "1");
        return process;
    }

    public static Path log(Path folder) {
        return folder.resolve("peer.log");
    }

    /** As text that Octave and NumPy both load. */
    public static void write(Path file, Matrix matrix) throws IOException {
        Files.writeString(file, matrix.toString().replaceAll("[\\[\\],]", "") + "\n");
    }

    /** The numbers that the program writes to {@code answer.txt}, one to a line. */
    static double[] answer(Path folder, List<String> command) throws IOException, InterruptedException {
        Path answer = folder.resolve("answer.txt");
        Files.deleteIfExists(answer);
        seconds(folder, command);
        return Files.readAllLines(answer).stream()
                .mapToDouble(Double::parseDouble)
                .toArray();
    }
}
