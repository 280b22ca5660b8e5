package org.saddlepath.integration;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** A finished process, with its standard output and error together. */
record Command(int status, String output) {
    static final Path ROOT = Path.of(System.getProperty("saddlepath.root"));
    static final Path LIBRARIES = ROOT.resolve("distribution/target/lib");

    /** A JVM that lives for seconds does best without the optimising compiler. */
    static final List<String> BRIEF =
            List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Dsaddlepath.kernels=scalar");

    /** Runs the packaged command on the module path, as the launch script does. */
    static Command saddlepath(Path folder, String... arguments) throws IOException, InterruptedException {
        List<String> words = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "--add-modules=jdk.incubator.vector",
                "--module-path=" + LIBRARIES,
                "-cp",
                LIBRARIES.resolve("workbooks") + "/*",
                "--module=org.saddlepath.launcher.cli/org.saddlepath.launcher.cli.Main"));
        words.addAll(1, BRIEF);
        words.addAll(List.of(arguments));
        return run(folder, words);
    }

    static Command run(Path folder, List<String> words) throws IOException, InterruptedException {
        Path log = Files.createTempFile("saddlepath-test", ".log");
        ProcessBuilder builder = new ProcessBuilder(words);
        builder.environment().put("MAVEN_OPTS", String.join(" ", BRIEF));
        Process process = builder.directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            if (!process.waitFor(10, TimeUnit.MINUTES)) {
                throw new IOException(words + " did not finish: " + Files.readString(log));
            }
            return new Command(process.exitValue(), Files.readString(log));
        } finally {
            process.destroyForcibly();
            Files.delete(log);
        }
    }
}
