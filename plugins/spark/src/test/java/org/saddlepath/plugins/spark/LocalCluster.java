package org.saddlepath.plugins.spark;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;

/** A standalone master and its workers, each a process of its own on 127.0.0.1. */
final class LocalCluster implements AutoCloseable {
    static final Path ROOT = Path.of(System.getProperty("saddlepath.root"));
    static final String HOST = "127.0.0.1";
    static final Path SPARK_HOME = ROOT.resolve("plugins/spark/target/spark-home");

    /** These JVMs live too briefly to gain from the optimising compiler. */
    static final List<String> BRIEF =
            List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Dsaddlepath.kernels=scalar");

    final String master;
    private final Path folder;
    private final List<Process> processes = new ArrayList<>();

    LocalCluster(Path folder) throws Exception {
        this.folder = folder;
        int port = freePort();
        master = "spark://" + HOST + ":" + port;
        daemon("master", "deploy.master.Master", "--port", Integer.toString(port));
        await("the master", () -> Files.readString(folder.resolve("master.log")).contains("ALIVE"));
    }

    static int freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }

    /** Starts Java with its output in a log. */
    static Process java(Path folder, String name, List<String> arguments) throws IOException {
        List<String> command = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
        command.addAll(BRIEF);
        command.addAll(arguments);
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve(name + ".log").toFile());
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        builder.environment().put("SPARK_HOME", SPARK_HOME.toString());
        builder.environment().put("SPARK_SCALA_VERSION", "2.13");
        builder.environment().put("SPARK_LOCAL_IP", HOST);
        return builder.start();
    }

    static void await(String what, Callable<Boolean> condition) throws Exception {
        long deadline = System.nanoTime() + Duration.ofMinutes(4).toNanos();
        while (!condition.call()) {
            if (System.nanoTime() > deadline) {
                throw new AssertionError("Waited in vain for " + what);
            }
            Thread.sleep(20);
        }
    }

    /** As if its machine had lost power: the executors that it started die too. */
    static void kill(Process process) {
        List<ProcessHandle> children = process.descendants().toList();
        process.destroyForcibly().onExit().join();
        children.forEach(ProcessHandle::destroyForcibly);
    }

    Process addWorker(String name) throws IOException {
        return daemon(
                name,
                "deploy.worker.Worker",
                "--cores",
                "1",
                "--memory",
                "2g",
                "--work-dir",
                folder.resolve(name).toString(),
                master);
    }

    @Override
    public void close() {
        processes.forEach(LocalCluster::kill);
    }

    private Process daemon(String name, String main, String... options) throws IOException {
        List<String> arguments = new ArrayList<>(List.of(
                "-Xmx256m",
                "-Dspark.master.rest.enabled=false",
                "-Dspark.local.dir=" + folder,
                "-cp",
                SPARK_HOME + "/jars/*",
                "org.apache.spark." + main,
                "--host",
                HOST,
                "--webui-port",
                "0"));
        arguments.addAll(List.of(options));
        Process process = java(folder, name, arguments);
        processes.add(process);
        return process;
    }
}
