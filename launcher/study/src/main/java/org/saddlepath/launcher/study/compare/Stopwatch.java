package org.saddlepath.launcher.study.compare;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.saddlepath.api.Executor;
import org.saddlepath.api.Monitor;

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

    private static final double WARM_UP = 1;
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
        long start = System.nanoTime();
        for (boolean due = cold || firstRuns < 3 * WARM_UP; due; due = since(start) < WARM_UP) {
            round(cells, executor, monitor, "Warming up");
        }
        List<List<Double>> rounds = new ArrayList<>();
        start = System.nanoTime();
        do {
            rounds.add(round(cells, executor, monitor, "Timing"));
        } while (rounds.size() < MOST_ROUNDS && since(start) < (rounds.size() < 3 ? 4 * MEASURING : MEASURING));
        return IntStream.range(0, cells.size())
                .mapToObj(cell -> new Reading(
                        median(rounds.stream()
                                .mapToDouble(round -> round.get(cell))
                                .toArray()),
                        rounds.size()))
                .toList();
    }

    static double since(long start) {
        return (System.nanoTime() - start) / 1e9;
    }

    static double median(double[] seconds) {
        double[] sorted = seconds.clone();
        Arrays.sort(sorted);
        return sorted.length == 0 ? Double.NaN : (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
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
