package org.saddlepath.benchmarks.posterior;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.openjdk.jmh.runner.RunnerException;
import org.saddlepath.api.Seed;
import org.saddlepath.api.estimate.Problem;
import org.saddlepath.benchmarks.Jmh;
import org.saddlepath.numerics.estimation.Criterion;

/** Checks that Saddlepath and Dynare give the same log-posteriors, then prints their times and the ratio. */
public final class Main {
    /** Dynare freezes its Kalman gain once that moves by less than 1e-6, so the two sides may differ a little. */
    private static final double AGREEMENT = 1e-4;

    private static final String ROW = "| %-20s | %10s | %9s | %5s | %18s | %s%n";

    private Main() {}

    public static void main(String[] names) throws IOException, InterruptedException, RunnerException {
        List<Workload> workloads = names.length == 0
                ? List.of(Workload.values())
                : Arrays.stream(names)
                        .map(name -> Workload.valueOf(name.toUpperCase(Locale.ROOT)))
                        .toList();
        System.out.printf(
                ROW, "Log-posterior", "Saddlepath", "Dynare", "Ratio", "Largest difference", "Dynare's fastest");
        for (Workload workload : workloads) {
            compare(workload);
        }
    }

    private static void compare(Workload workload) throws IOException, InterruptedException, RunnerException {
        Problem problem = workload.problem();
        Criterion posterior = Criterion.posterior(problem, new Seed(1));
        List<double[]> points = Workload.points(posterior);
        double[] ours = points.stream().mapToDouble(posterior.open()).toArray();

        List<Dynare.Timing> timings = new ArrayList<>();
        for (String settings : settings(workload)) {
            timings.add(Dynare.time(workload, points, settings, Path.of("benchmarks/target/dynare")));
        }
        Dynare.Timing peer = timings.stream()
                .min(Comparator.comparingDouble(Dynare.Timing::seconds))
                .orElseThrow();
        double difference = IntStream.range(0, ours.length)
                .mapToDouble(k -> Math.abs(ours[k] - peer.values()[k]))
                .max()
                .orElseThrow();
        if (!(difference < AGREEMENT)) {
            throw new IllegalStateException("The log-posteriors differ by " + difference + " for " + workload.label);
        }
        double seconds = Jmh.seconds(LogPosterior.class, Map.of("workload", workload.name()));
        System.out.printf(
                ROW,
                workload.label,
                String.format(Locale.ROOT, "%.3f ms", 1e3 * seconds),
                String.format(Locale.ROOT, "%.1f ms", 1e3 * peer.seconds()),
                Math.round(peer.seconds() / seconds),
                String.format(Locale.ROOT, "%.0e", difference),
                peer.settings().isEmpty() ? "defaults" : peer.settings());
    }

    /** Dynare's fast filter applies only to the stationary start with complete data. */
    private static List<String> settings(Workload workload) {
        return workload == Workload.STATIONARY
                ? List.of("", "fast_kalman_filter", "fast_kalman_filter, dr=cycle_reduction")
                : List.of("", "dr=cycle_reduction");
    }
}
