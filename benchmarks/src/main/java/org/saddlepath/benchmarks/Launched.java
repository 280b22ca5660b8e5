package org.saddlepath.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.saddlepath.launcher.study.store.Json;
import org.saddlepath.launcher.study.store.Node;

/** A whole run of {@code ./saddlepath}: its time, its peak of resident memory (on Linux), and its tasks' results. */
public record Launched(double seconds, double megabytes, Node tasks) {
    public static Launched run(Path file, Path out, String... options) throws IOException, InterruptedException {
        List<String> command =
                new ArrayList<>(List.of("./saddlepath", "run", file.toString(), "--out", out.toString()));
        command.addAll(List.of(options));
        Path log = out.resolveSibling("saddlepath.log");
        long started = System.nanoTime();
        Process process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        double peak = 0;
        while (!process.waitFor(200, TimeUnit.MILLISECONDS)) {
            peak = Math.max(peak, resident(process));
        }
        double seconds = (System.nanoTime() - started) / 1e9;
        if (process.exitValue() != 0) {
            throw new IOException(command + " failed; see " + log);
        }
        return new Launched(
                seconds, peak, new Node(Json.read(Files.readString(out.resolve("results.json")))).get("tasks"));
    }

    private static double resident(Process process) {
        try {
            return Files.readAllLines(Path.of("/proc/" + process.pid() + "/status")).stream()
                    .filter(line -> line.startsWith("VmHWM"))
                    .mapToDouble(line -> Double.parseDouble(line.replaceAll("\\D", "")) / 1024)
                    .sum();
        } catch (IOException ended) {
            return 0;
        }
    }
}
