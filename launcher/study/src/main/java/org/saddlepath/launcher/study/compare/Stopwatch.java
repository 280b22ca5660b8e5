package org.saddlepath.launcher.study.compare;

import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.saddlepath.api.Executor;
import org.saddlepath.api.Monitor;
import org.saddlepath.numerics.internal.inference.Quantiles;

/**
 * Times cells once the JIT compiler has warmed to them. They take turns, in rounds, so that a change in the machine's
 * speed touches all alike.
 */
final class Stopwatch {
    /** What {@code compare.timing} may be. */
    enum Mode {
        AUTO,
        REPEAT,
        ONCE
    }

    /** In mode {@code auto}, a cell that took longer is not run again: warm-up is a small part of it. */
    static final double LONG_CELL = 30;

    /** In mode {@code auto}, the seconds of first runs that are worth repeating, for each thread. */
    static final double BUDGET = 300;

    private static final double LONGEST_WARM_UP = 10;
    private static final double WINDOW = 0.5;

    /** The JIT compiler counts as done once it works for less than this share of a window. */
    private static final double QUIET = 0.1;

    private static final double MEASURING = 0.5;
    private static final int MOST_ROUNDS = 201;

    /** Rounds longer than this are spread over the threads. */
    private static final double LONG_ROUND = 5;

    /** A cell's median time over some runs. */
    record Reading(double seconds, int runs) {}

    private Stopwatch() {}

    /**
     * Runs the cells again and again.
     *
     * @param firstRuns the seconds that they took together before
     * @param cold whether this JVM has yet to run some of them
     */
    static List<Reading> time(List<Runnable> cells, double firstRuns, boolean cold, Executor threads, Monitor monitor) {
        Executor executor = firstRuns > LONG_ROUND ? threads : Executor.SEQUENTIAL;
        if (cold || firstRuns < LONGEST_WARM_UP) {
            warmUp(() -> round(cells, executor, monitor, "Warming up"), monitor);
        }
        List<List<Double>> rounds = new ArrayList<>();
        long start = System.nanoTime();
        do {
            rounds.add(round(cells, executor, monitor, "Timing"));
        } while (rounds.size() < MOST_ROUNDS && since(start) < (rounds.size() < 15 ? 4 * MEASURING : MEASURING));
        return IntStream.range(0, cells.size())
                .mapToObj(cell -> new Reading(
                        Quantiles.median(rounds.stream()
                                .mapToDouble(round -> round.get(cell))
                                .toArray()),
                        rounds.size()))
                .toList();
    }

    static double since(long start) {
        return (System.nanoTime() - start) / 1e9;
    }

    private static void warmUp(Runnable round, Monitor monitor) {
        long start = System.nanoTime();
        // The JVM counts a compilation only once it ends, so one quiet window proves little.
        int quietWindows = 0;
        while (since(start) < LONGEST_WARM_UP) {
            double compiled = compiling();
            long window = System.nanoTime();
            do {
                round.run();
            } while (since(window) < WINDOW);
            quietWindows = compiling() - compiled < QUIET * since(window) ? quietWindows + 1 : 0;
            if (quietWindows == 2) {
                return;
            }
        }
        monitor.note(
                "The JIT compiler was still at work after ten seconds of warm-up, so the times may be a little high.");
    }

    /** The seconds that this JVM has spent compiling, or 0 if it does not say. */
    private static double compiling() {
        CompilationMXBean jit = ManagementFactory.getCompilationMXBean();
        return jit != null && jit.isCompilationTimeMonitoringSupported()
                ? (double) jit.getTotalCompilationTime() / 1e3
                : 0;
    }

    private static List<Double> round(List<Runnable> cells, Executor executor, Monitor monitor, String label) {
        try (Monitor.Progress progress = monitor.progress(label, cells.size())) {
            return executor.map(cells.size(), cell -> {
                long start = System.nanoTime();
                cells.get(cell).run();
                double seconds = since(start);
                progress.advance(1);
                return seconds;
            });
        }
    }
}
