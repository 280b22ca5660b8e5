package org.saddlepath.benchmarks.solve;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import org.openjdk.jmh.runner.RunnerException;
import org.saddlepath.api.solve.LinearSolution;
import org.saddlepath.benchmarks.Jmh;
import org.saddlepath.benchmarks.Octave;

/** The first-order solution of a 200-variable model, with its steady state and derivatives, beside Dynare's. */
public final class Main {
    /** The fastest of twenty solves with each algorithm, then the impact of the first shock. */
    private static final String TIMING = """
            dynare peer.mod
            best = Inf;
            for cyclic = [true false]
              options_.dr_cycle_reduction = cyclic;
              for pass = 1:20
                started = tic;
                [dr, info] = resol(0, M_, options_, oo_);
                if info(1) == 0, best = min(best, toc(started)); end
              end
            end
            answer = [best; dr.ghu(dr.inv_order_var, 1)];
            """;

    private Main() {}

    public static void main(String[] arguments) throws IOException, InterruptedException, RunnerException {
        Path folder = Files.createDirectories(Path.of("benchmarks/target/solve"));
        Files.writeString(
                folder.resolve("peer.mod"),
                Files.readString(LargeModel.MODEL)
                        + "stoch_simul(order=1, irf=0, nomoments, noprint);\noptions_.qz_criterium = 1 + 1e-6;\n");
        double[] peer = Octave.run(folder, TIMING);
        double[] ours = ((LinearSolution) new LargeModel().solve()).onShocks().column(0);
        for (int i = 0; i < ours.length; i++) {
            if (!(Math.abs(ours[i] - peer[i + 1]) < 1e-8)) {
                throw new IllegalStateException("Variable " + i + " responds by " + ours[i] + " and " + peer[i + 1]);
            }
        }
        double seconds = Jmh.seconds(LargeModel.class, Map.of());
        System.out.printf(
                Locale.ROOT,
                "First-order solve, %d variables: %.2f ms, Dynare %.1f ms, ratio %.1f (target 3)%n",
                ours.length,
                1e3 * seconds,
                1e3 * peer[0],
                peer[0] / seconds);
    }
}
