package org.saddlepath.benchmarks.filters;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.openjdk.jmh.runner.RunnerException;
import org.saddlepath.api.data.Dataset;
import org.saddlepath.benchmarks.Jmh;
import org.saddlepath.benchmarks.Octave;

/** Times the bootstrap filter beside Dynare's, and the EIS filter's error and time beside the bootstrap filter's. */
public final class Main {
    private static final int REPLICATIONS = 50;

    /** The command loads and runs everything once on a small swarm; the filter caches that size, so it is cleared. */
    private static final String TIMING = """
            dynare peer.mod
            clear sequential_importance_particle_filter
            options_.particle.number_of_particles = %d;
            options_.qz_criterium = 1 - 1e-6;
            [point, ~, ~, bounds.lb, bounds.ub] = set_prior(estim_params_, M_, options_);
            started = tic;
            value = -non_linear_dsge_likelihood(point, dataset_, dataset_info, options_, M_, estim_params_, ...
                                                bayestopt_, bounds, oo_);
            answer = [toc(started); value];
            """;

    private static final String ROW = "| %-22s | %14s | %9s | %10s |%n";

    private Main() {}

    public static void main(String[] unused) throws IOException, InterruptedException, RunnerException {
        DescriptiveStatistics bootstrap = replicate("bootstrap");
        DescriptiveStatistics eis = replicate("eis");
        double[] peer = dynare(Path.of("benchmarks/target/filters"));
        double error = bootstrap.getStandardDeviation();
        // The log of an unbiased estimate is too low by about half its variance.
        requireNear("Dynare", peer[1], bootstrap.getMean(), 4 * error);
        requireNear("eis", eis.getMean(), bootstrap.getMean() + error * error / 2, 4 * error / Math.sqrt(REPLICATIONS));
        double bootstrapSeconds = Jmh.seconds(RbcLikelihood.class, Map.of("filter", "bootstrap"));
        double eisSeconds = Jmh.seconds(RbcLikelihood.class, Map.of("filter", "eis"));

        System.out.printf(ROW, "RBC at second order", "Log-likelihood", "Its s.d.", "Time");
        print("Dynare, bootstrap", peer[1], Double.NaN, peer[0]);
        print("Saddlepath, bootstrap", bootstrap.getMean(), error, bootstrapSeconds);
        print("Saddlepath, eis", eis.getMean(), eis.getStandardDeviation(), eisSeconds);
        System.out.printf(
                Locale.ROOT,
                "bootstrap is %.0f times faster than Dynare (target 100)%n"
                        + "eis has %.0f times less error than bootstrap (target 100), and is %.0f times faster (target 10)%n",
                peer[0] / bootstrapSeconds,
                error / eis.getStandardDeviation(),
                bootstrapSeconds / eisSeconds);
    }

    private static DescriptiveStatistics replicate(String filter) {
        RbcLikelihood likelihood = new RbcLikelihood();
        likelihood.filter = filter;
        likelihood.prepare();
        return new DescriptiveStatistics(
                DoubleStream.generate(likelihood::evaluate).limit(REPLICATIONS).toArray());
    }

    /** The seconds and the value of one evaluation. Dynare's default, systematic resampling is its fastest. */
    private static double[] dynare(Path folder) throws IOException, InterruptedException {
        Files.createDirectories(folder);
        Files.writeString(
                folder.resolve("peer.mod"),
                Files.readString(RbcLikelihood.MODEL)
                        + "estimation(datafile=observations, order=2, mode_compute=0, mh_replic=0, nograph,"
                        + " cova_compute=0, number_of_particles=200);\n");
        Dataset data = RbcLikelihood.problem("eis").observations();
        Files.write(
                folder.resolve("observations.m"),
                data.names().stream()
                        .map(name -> Arrays.stream(data.series(name))
                                .mapToObj(Double::toString)
                                .collect(Collectors.joining(";", name + " = [", "];")))
                        .toList());
        return Octave.run(folder, TIMING.formatted(RbcLikelihood.PARTICLES));
    }

    private static void requireNear(String name, double value, double expected, double tolerance) {
        if (!(Math.abs(value - expected) < tolerance)) {
            throw new IllegalStateException(name + " gives " + value + ", and the bootstrap filter " + expected);
        }
    }

    private static void print(String name, double loglik, double error, double seconds) {
        System.out.printf(
                ROW,
                name,
                String.format(Locale.ROOT, "%.4f", loglik),
                Double.isNaN(error) ? "" : String.format(Locale.ROOT, "%.2g", error),
                String.format(Locale.ROOT, "%.1f ms", 1e3 * seconds));
    }
}
