package org.saddlepath.integration.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Collectors;
import org.saddlepath.api.InputException;
import org.saddlepath.api.NoAnswerException;

/**
 * Feeds a reader damaged texts and collects every distinct fault: anything thrown but a refusal, and a hang.
 *
 * <p>It tries a fixed few, unless {@code -Dsaddlepath.fuzz.NAME=SECONDS} or, for all readers, {@code
 * -Dsaddlepath.fuzz=SECONDS} gives a duration. {@code -Dsaddlepath.fuzz.seed=N} gives other texts.
 */
final class Campaign {
    /** Reads a text. */
    interface Reader {
        void read(String text) throws Exception;
    }

    /** In processor time, which a busy machine does not stretch. */
    private static final long HANG = TimeUnit.SECONDS.toNanos(20);

    private final String name;
    private final Reader reader;
    private final Map<String, String> faults = new TreeMap<>();
    private final ExecutorService executor = Executors.newSingleThreadExecutor(this::newWorker);
    private Thread worker;
    private int accepted;

    private Campaign(String name, Reader reader) {
        this.name = name;
        this.reader = reader;
    }

    static void run(String name, int few, List<String> valid, Reader reader) throws Exception {
        for (String text : valid) {
            reader.read(text);
        }
        Campaign campaign = new Campaign(name, reader);
        try {
            campaign.feed(new Mutator(valid), few);
        } finally {
            campaign.executor.shutdownNow();
        }
        assertThat(campaign.faults).isEmpty();
    }

    private void feed(Mutator mutator, int few) throws InterruptedException {
        long seconds = Long.getLong("saddlepath.fuzz." + name, Long.getLong("saddlepath.fuzz", 0));
        long end = System.nanoTime() + TimeUnit.SECONDS.toNanos(seconds);
        Random random = new Random(Long.getLong("saddlepath.fuzz.seed", 1));
        int tried = 0;
        while ((tried < few || System.nanoTime() < end) && returns(mutator.next(random))) {
            tried++;
        }
        if (seconds > 0) {
            System.out.println(name + ": " + tried + " texts, " + accepted + " accepted, " + faults.size() + " faults");
        }
    }

    private boolean returns(String text) throws InterruptedException {
        long start = worker == null ? 0 : workerTime();
        Future<?> reading = executor.submit(() -> {
            reader.read(text);
            return null;
        });
        while (workerTime() - start < HANG) {
            try {
                reading.get(1, TimeUnit.SECONDS);
                accepted++;
                return true;
            } catch (ExecutionException e) {
                Throwable thrown = e.getCause();
                if (!(thrown instanceof InputException || thrown instanceof NoAnswerException)) {
                    record(thrown.getClass().getSimpleName(), thrown.getStackTrace(), text);
                }
                return true;
            } catch (TimeoutException stillReading) {
                // The clock that counts is the worker's.
            }
        }
        record("Hang", worker.getStackTrace(), text);
        return false;
    }

    /** Faults are told apart by kind and place. Each is printed at once, since a campaign may be long. */
    private void record(String kind, StackTraceElement[] stack, String text) {
        String place = Arrays.stream(stack)
                .filter(frame -> frame.getClassName().startsWith("org.saddlepath"))
                .limit(4)
                .map(frame -> frame.getFileName() + ":" + frame.getLineNumber())
                .collect(Collectors.joining(" < ", kind + " at ", ""));
        String shown = text.replaceAll("(?s)(.{1,40}?)\\1{200}+", "$1<200 times>")
                .replaceAll("(.{1,40}<200 times>)\\1+", "$1...");
        if (faults.putIfAbsent(place, shown) == null) {
            System.out.println("Fault in " + name + ": " + place + "\n" + shown + "\n");
        }
    }

    @SuppressWarnings("deprecation") // Its successor, threadId, is not in Java 17.
    private long workerTime() {
        return ManagementFactory.getThreadMXBean().getThreadCpuTime(worker.getId());
    }

    private Thread newWorker(Runnable work) {
        worker = new Thread(work, "fuzz-" + name);
        worker.setDaemon(true);
        return worker;
    }
}
