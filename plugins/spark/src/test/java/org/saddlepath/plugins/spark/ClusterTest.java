package org.saddlepath.plugins.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.saddlepath.plugins.spark.LocalCluster.ROOT;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The packaged command on a real cluster gives what it gives on threads. */
class ClusterTest {
    private static final Path LIBRARIES = ROOT.resolve("distribution/target/lib");
    private static final String EXECUTOR_OPTIONS =
            "-Dspark.executor.extraJavaOptions=" + String.join(" ", LocalCluster.BRIEF);
    private static final int REPLICATIONS = 120;

    @TempDir
    private Path folder;

    @BeforeEach
    void writeStudies() throws IOException {
        Path plugins = Files.createDirectory(folder.resolve("plugins"));
        Files.copy(ROOT.resolve("plugins/spark/target/saddlepath-spark.jar"), plugins.resolve("spark.jar"));
        Files.copy(ROOT.resolve("plugins/example/target/logarithmic-reduction.jar"), plugins.resolve("example.jar"));
        Files.writeString(folder.resolve("model.mod"), """
                var p d; varexo e; parameters rho; rho = 0.7;
                model(linear); p = 0.9 * p(+1) + d; d = rho * d(-1) + e; end;
                shocks; var e; stderr 1; end;
                varobs p;
                estimated_params; rho, normal_pdf, 0.7, 0.3; stderr e, gamma_pdf, 1, 0.5; end;
                """);
        Files.writeString(
                folder.resolve("data.csv"),
                IntStream.range(0, 36)
                        .mapToObj(t -> Double.toString(4 * Math.sin(0.5 * t) + Math.cos(t * t)))
                        .collect(Collectors.joining("\n", "p\n", "\n")));
        Files.writeString(folder.resolve("replications.yaml"), """
                model: model.mod
                solver: logarithmic-reduction
                monte-carlo: {replications: %d, periods: 80}
                tasks: [{estimate: {estimator: ml}}]
                """.formatted(REPLICATIONS));
        Files.writeString(folder.resolve("samplers.yaml"), """
                model: model.mod
                data: '%s'
                solver: logarithmic-reduction
                tasks:
                  - estimate: {sampler: {name: rwmh, draws: 1000}}
                  - estimate: {sampler: {name: smc, particles: 200}}
                  - forecast-evaluation: {estimator: ml, horizon: 1, rival: {model: {name: var, lags: 1}, estimator: ols}}
                """.formatted(folder.resolve("data.csv")));
    }

    @Test
    void aLostWorkerCostsTimeOnlyAndChainsParticlesAndWindowsTravelToo() throws Exception {
        try (LocalCluster cluster = new LocalCluster(folder)) {
            Process doomed = cluster.addWorker("doomed");
            cluster.addWorker("survivor");
            Process run = start("replications", "cluster", onSpark(cluster.master));
            LocalCluster.await("work on both workers", () -> !run.isAlive() || hasWorked("doomed") && saved() > 0);
            LocalCluster.kill(doomed);
            assertThat(saved()).as(log("cluster")).isBetween(1L, REPLICATIONS - 1L);
            assertSameAsLocal("replications", run, "cluster");

            assertSameAsLocal("samplers", start("samplers", "chains", onSpark(cluster.master)), "chains");
            assertThat(hasWorked("survivor")).isTrue();
            assertThat(log("cluster") + log("chains")).doesNotContain(" INFO ", " WARN ", "Exception");
        }
    }

    @Test
    void anAbsentMasterIsNamed() throws Exception {
        String master = "spark://" + LocalCluster.HOST + ":" + LocalCluster.freePort();

        assertThat(finish(start("samplers", "absent", onSpark(master)))).isEqualTo(2);

        assertThat(log("absent")).contains(master, "nothing listens").doesNotContain("\tat ");
    }

    @Test
    @Tag("slow")
    void sparkSubmitRunsTheSameStudy() throws Exception {
        try (LocalCluster cluster = new LocalCluster(folder)) {
            cluster.addWorker("worker");
            Process run = LocalCluster.java(
                    folder,
                    "submitted",
                    List.of(
                            EXECUTOR_OPTIONS,
                            "-Dsaddlepath.libraries=" + LIBRARIES,
                            "-cp",
                            LocalCluster.SPARK_HOME + "/jars/*",
                            "org.apache.spark.deploy.SparkSubmit",
                            "--master",
                            cluster.master,
                            "plugins/spark.jar",
                            "run",
                            "replications.yaml",
                            "--out",
                            "submitted"));
            assertSameAsLocal("replications", run, "submitted");
            assertThat(hasWorked("worker")).isTrue();
        }
    }

    private static List<String> onSpark(String master) {
        return List.of("--set", "executor={name: spark, master: '" + master + "', timeout: 120}");
    }

    private Process start(String study, String name, List<String> more) throws IOException {
        List<String> words = new ArrayList<>(List.of(
                EXECUTOR_OPTIONS,
                "--module-path=" + LIBRARIES,
                "--module=org.saddlepath.launcher.cli/org.saddlepath.launcher.cli.Main",
                "run",
                study + ".yaml",
                "--plugins",
                "plugins",
                "--out",
                name));
        words.addAll(more);
        return LocalCluster.java(folder, name, words);
    }

    private void assertSameAsLocal(String study, Process run, String name) throws Exception {
        assertThat(finish(run)).as(log(name)).isZero();
        assertThat(log(name)).doesNotContain("ran on this machine");
        assertThat(finish(start(study, name + "-local", List.of()))).isZero();
        assertThat(results(name)).hasSizeGreaterThan(30).isEqualTo(results(name + "-local"));
    }

    /** Every line after the record of the run, but for times. */
    private List<String> results(String name) throws IOException {
        return Files.readAllLines(folder.resolve(name + "/results.json")).stream()
                .dropWhile(line -> !line.matches("  \"(tasks|cells)\".*"))
                .filter(line -> !line.contains("second"))
                .toList();
    }

    private static int finish(Process process) throws InterruptedException {
        try {
            assertThat(process.waitFor(5, TimeUnit.MINUTES)).isTrue();
            return process.exitValue();
        } finally {
            process.destroyForcibly();
        }
    }

    private String log(String name) throws IOException {
        return Files.readString(folder.resolve(name + ".log"));
    }

    private long saved() {
        String[] files =
                folder.resolve("cluster/saved-cells").toFile().list((parent, name) -> name.startsWith("cell-"));
        return files == null ? 0 : files.length;
    }

    private boolean hasWorked(String worker) throws IOException {
        Path[] applications = Stream.ofNullable(folder.resolve(worker).toFile().listFiles())
                .flatMap(Stream::of)
                .map(File::toPath)
                .toArray(Path[]::new);
        for (Path application : applications) {
            for (File executor : Objects.requireNonNullElse(application.toFile().listFiles(), new File[0])) {
                Path log = executor.toPath().resolve("stderr");
                if (Files.exists(log) && Files.readString(log).contains("Running task")) {
                    return true;
                }
            }
        }
        return false;
    }
}
