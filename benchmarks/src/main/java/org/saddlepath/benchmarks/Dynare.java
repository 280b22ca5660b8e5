package org.saddlepath.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.saddlepath.api.data.Dataset;

/** Evaluates and times the log-posterior in Dynare on Octave, on one thread. */
final class Dynare {
    private static final String HOME = System.getenv().getOrDefault("DYNARE", "/usr/lib/dynare/matlab");

    /** The first pass warms up and gives the values; the fastest of the three that follow gives the time. */
    private static final String TIMING = """
            points = load('points.txt');
            options_.qz_criterium = 1 - 1e-6;
            bounds = prior_bounds(bayestopt_, options_.prior_trunc);
            values = zeros(rows(points), 1);
            best = Inf;
            for pass = 0:3
              started = tic;
              for k = 1:rows(points)
                values(k) = -dsge_likelihood(points(k, :)', dataset_, dataset_info, options_, M_, estim_params_, ...
                                             bayestopt_, bounds, oo_);
              end
              if pass > 0, best = min(best, toc(started) / rows(points)); end
            end
            dlmwrite('timing.txt', [best; values], 'precision', 17);
            """;

    /** The time of one evaluation, and the log-posterior at each point. */
    record Timing(String settings, double seconds, double[] values) {}

    private Dynare() {}

    /** {@code settings} are further options of the estimation command. */
    static Timing time(Workload workload, Dataset data, List<double[]> points, String settings, Path folder)
            throws IOException, InterruptedException {
        Files.createDirectories(folder);
        Files.deleteIfExists(folder.resolve("timing.txt"));
        String estimation = "estimation(datafile=observations, order=1, mode_compute=0, mh_replic=0, plot_priors=0,"
                + " nograph, lik_init=" + (workload.start.equals("wide") ? 2 : 1)
                + (settings.isEmpty() ? "" : ", " + settings) + ");\n";
        Files.writeString(folder.resolve("peer.mod"), Files.readString(Workload.MODEL) + estimation);
        Files.write(
                folder.resolve("observations.m"),
                data.names().stream()
                        .map(name -> name + " = [" + joined(data.series(name), ";") + "];")
                        .toList());
        Files.write(
                folder.resolve("points.txt"),
                points.stream().map(point -> joined(point, " ")).toList());
        Files.writeString(folder.resolve("timed.m"), "addpath('" + HOME + "');\ndynare peer.mod\n" + TIMING);

        ProcessBuilder octave = new ProcessBuilder("octave-cli", "--norc", "timed.m")
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("octave.log").toFile());
        octave.environment().put("OMP_NUM_THREADS", "1");
        octave.environment().put("OPENBLAS_NUM_THREADS", "1");
        octave.start().waitFor();
        if (!Files.exists(folder.resolve("timing.txt"))) {
            throw new IOException("Dynare failed; see " + folder.resolve("octave.log"));
        }
        double[] numbers = Files.readAllLines(folder.resolve("timing.txt")).stream()
                .mapToDouble(Double::parseDouble)
                .toArray();
        return new Timing(settings, numbers[0], Arrays.copyOfRange(numbers, 1, numbers.length));
    }

    private static String joined(double[] values, String separator) {
        return Arrays.stream(values).mapToObj(Double::toString).collect(Collectors.joining(separator));
    }
}
