package org.saddlepath.plugins.spark;

import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;
import org.saddlepath.api.Cluster;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Location;
import org.saddlepath.api.Monitor;
import org.saddlepath.api.NoAnswerException;

/** Calls the {@link Driver} in Spark's class loader, never waits for it without a word, and explains its failures. */
final class SparkConnection implements Cluster.Connection {
    private static final String STANDALONE = "spark://";
    private static final int POLL_MILLISECONDS = 200;
    private static final int CONNECT_MILLISECONDS = 10_000;

    private final ClassLoader loader;
    private final String master;
    private final int timeout;
    private final Monitor monitor;
    private final Object driver;

    SparkConnection(SparkHome spark, String master, int timeout, Path bundle, Monitor monitor) {
        this.master = master;
        this.timeout = timeout;
        this.monitor = monitor;
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(timeout);
        boolean standalone = master.startsWith(STANDALONE);
        if (standalone
                && Arrays.stream(master.substring(STANDALONE.length()).split(",", -1))
                        .noneMatch(SparkConnection::answers)) {
            throw unreachable("nothing listens there", null);
        }
        loader = spark.open();
        try {
            driver = inSpark(() -> loader.loadClass(getClass().getPackageName() + ".Driver")
                            .getConstructors()[0]
                            .newInstance(master, bundle))
                    .get(deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
            // Other cluster managers may start workers only when there is work.
            while (standalone && workers() == 0) {
                if (System.nanoTime() > deadline) {
                    close();
                    throw unreachable("it offered no worker within " + timeout + " seconds", null);
                }
                Thread.sleep(POLL_MILLISECONDS);
            }
        } catch (TimeoutException e) {
            throw unreachable("it did not answer within " + timeout + " seconds", e);
        } catch (ExecutionException e) {
            throw unreachable(reason(e), e);
        } catch (InterruptedException e) {
            throw interrupted(e);
        }
    }

    @Override
    public void run(byte[] job, int units, ObjIntConsumer<byte[]> finished) {
        BlockingQueue<Map.Entry<Integer, byte[]>> arrived = new LinkedBlockingQueue<>();
        ObjIntConsumer<byte[]> post = (result, unit) -> arrived.add(Map.entry(unit, result));
        Future<Object> running = inSpark(() -> driver.getClass()
                .getMethod("run", byte[].class, int.class, ObjIntConsumer.class)
                .invoke(driver, job, units, post));
        try {
            for (int done = 0, idle = 0; done < units; ) {
                Map.Entry<Integer, byte[]> result = arrived.poll(POLL_MILLISECONDS, TimeUnit.MILLISECONDS);
                if (result != null) {
                    finished.accept(result.getValue(), result.getKey());
                    done++;
                } else if (running.isDone()) {
                    running.get();
                } else {
                    idle = workers() == 0 ? idle + 1 : 0;
                    if ((long) idle * POLL_MILLISECONDS > 1000L * timeout) {
                        monitor.warn("The cluster at " + master + " has no worker. The run goes on when one joins.");
                    }
                }
            }
        } catch (ExecutionException e) {
            throw new NoAnswerException("The cluster at " + master + " gave up: " + reason(e)
                    + ". What finished is saved; go on with --resume, on any executor.");
        } catch (InterruptedException e) {
            throw interrupted(e);
        }
    }

    @Override
    public void close() {
        try {
            inSpark(() -> driver.getClass().getMethod("close").invoke(driver)).get(timeout, TimeUnit.SECONDS);
        } catch (ExecutionException | TimeoutException e) {
            monitor.note("Spark did not stop cleanly: " + reason(e) + ".");
        } catch (InterruptedException e) {
            throw interrupted(e);
        }
    }

    private int workers() throws ExecutionException, InterruptedException {
        return (Integer) inSpark(() -> driver.getClass().getMethod("workers").invoke(driver))
                .get();
    }

    /** Spark finds its classes through the thread's loader. */
    private Future<Object> inSpark(Callable<Object> work) {
        FutureTask<Object> task = new FutureTask<>(work);
        Thread thread = new Thread(task, "saddlepath-spark");
        thread.setDaemon(true);
        thread.setContextClassLoader(loader);
        thread.start();
        return task;
    }

    /** Spark itself would try for a minute. */
    private static boolean answers(String address) {
        try (Socket socket = new Socket()) {
            URI uri = URI.create(STANDALONE + address);
            socket.connect(new InetSocketAddress(uri.getHost(), uri.getPort()), CONNECT_MILLISECONDS);
            return true;
        } catch (IOException | IllegalArgumentException e) {
            return false;
        }
    }

    private InputException unreachable(String reason, @Nullable Throwable cause) {
        String message = "The Spark master " + master + " cannot be used: " + reason
                + ". Check its host and port, that it has free workers, and that they can reach this machine; 'timeout' allows more time.";
        return cause == null ? new InputException(message) : new InputException(Location.NONE, message, cause);
    }

    private static String reason(Throwable failure) {
        Throwable cause = failure.getCause();
        return cause != null && (failure instanceof ExecutionException || failure instanceof InvocationTargetException)
                ? reason(cause)
                : Objects.requireNonNullElse(failure.getMessage(), failure.toString())
                        .lines()
                        .findFirst()
                        .orElse("");
    }

    private static IllegalStateException interrupted(InterruptedException cause) {
        Thread.currentThread().interrupt();
        return new IllegalStateException("Interrupted while waiting for Spark", cause);
    }
}
