package org.saddlepath.benchmarks.posterior;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.saddlepath.api.Matrix;
import org.saddlepath.benchmarks.Octave;
import org.saddlepath.benchmarks.Peer;

/** Evaluates and times the log-posterior in Dynare on Octave, on one thread. */
final class Dynare {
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
            answer = [best; values];
            """;

    /** The time of one evaluation, and the log-posterior at each point. */
    record Timing(String settings, double seconds, double[] values) {}

    private Dynare() {}

    /** {@code settings} are further options of the estimation command. */
    static Timing time(Workload workload, List<double[]> points, String settings, Path folder)
            throws IOException, InterruptedException {
        workload.writeForDynare(folder, settings);
        Peer.write(folder.resolve("points.txt"), Matrix.of(points.toArray(double[][]::new)));
        double[] numbers = Octave.run(folder, "dynare peer.mod\n" + TIMING);
        return new Timing(settings, numbers[0], Arrays.copyOfRange(numbers, 1, numbers.length));
    }
}
