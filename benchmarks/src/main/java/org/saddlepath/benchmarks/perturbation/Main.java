package org.saddlepath.benchmarks.perturbation;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.openjdk.jmh.runner.RunnerException;
import org.saddlepath.api.solve.Solution;
import org.saddlepath.benchmarks.Jmh;
import org.saddlepath.benchmarks.Octave;

/** Checks that Saddlepath and Dynare give the same rules of orders 2 and 3, then prints their times and the ratio. */
public final class Main {
    private static final int TARGET = 10;
    private static final double AGREEMENT = 1e-8;
    private static final int PERIODS = 10;
    private static final String ROW = "| %-5s | %10s | %9s | %5s | %6s | %18s | %s%n";

    /** The first pass warms up; the fastest of the three that follow gives the time. Then comes a path under large shocks. */
    private static final String TIMING = """
            dynare peer.mod
            options_.threads.kronecker.sparse_hessian_times_B_kronecker_C = 1;
            options_.threads.k_order_perturbation = 1;
            best = Inf;
            for pass = 0:3
              started = tic;
              for k = %1$d - 1:-1:0
                M_.params(strcmp(M_.param_names, 'habit')) = 0.6 + 0.001 * k;
                [dr, info] = resol(0, M_, options_, oo_);
              end
              if pass > 0, best = min(best, toc(started) / %1$d); end
            end
            shocks = 0.03 * sin((1:%2$d)' * (1:M_.exo_nbr));
            shocks(:, end) = shocks(:, end) / 10;
            path = simult_(M_, options_, dr.ys, dr, shocks, options_.order);
            answer = [best; vec(path(1:M_.orig_endo_nbr, 2:end))];
            """.formatted(Solve.POINTS, PERIODS);

    private Main() {}

    public static void main(String[] orders) throws IOException, InterruptedException, RunnerException {
        System.out.printf(
                ROW, "Order", "Saddlepath", "Dynare", "Ratio", "Target", "Largest difference", "Dynare's fastest");
        for (String order : orders.length == 0 ? List.of("2", "3") : Arrays.asList(orders)) {
            compare(Integer.parseInt(order));
        }
    }

    private static void compare(int order) throws IOException, InterruptedException, RunnerException {
        double[] peer = {Double.POSITIVE_INFINITY};
        String fastest = "";
        for (String settings : order == 2 ? List.of("", ", dr=cycle_reduction", ", k_order_solver") : List.of("")) {
            double[] answer = dynare(order, settings);
            if (answer[0] < peer[0]) {
                peer = answer;
                fastest = settings.isEmpty() ? "defaults" : settings.substring(2);
            }
        }
        double[] theirs = Arrays.copyOfRange(peer, 1, peer.length);
        double[] ours = path(order);
        double difference = IntStream.range(0, ours.length)
                .mapToDouble(k -> Math.abs(ours[k] - theirs[k]) / (1 + Math.abs(theirs[k])))
                .max()
                .orElseThrow();
        if (!(difference < AGREEMENT)) {
            throw new IllegalStateException("The paths differ by " + difference + " at order " + order);
        }
        double seconds = Jmh.seconds(Solve.class, Map.of("order", String.valueOf(order)));
        System.out.printf(
                ROW,
                order,
                String.format(Locale.ROOT, "%.3f ms", 1e3 * seconds),
                String.format(Locale.ROOT, "%.1f ms", 1e3 * peer[0]),
                Math.round(peer[0] / seconds),
                TARGET,
                String.format(Locale.ROOT, "%.0e", difference),
                fastest);
    }

    private static double[] dynare(int order, String settings) throws IOException, InterruptedException {
        Path folder = Files.createDirectories(Path.of("benchmarks/target/dynare-perturbation"));
        Files.writeString(
                folder.resolve("peer.mod"),
                Files.readString(Solve.MODEL) + "stoch_simul(order=" + order + ", irf=0, nomoments, noprint" + settings
                        + ");\n");
        return Octave.run(folder, TIMING);
    }

    private static double[] path(int order) {
        Solve solve = new Solve();
        solve.order = order;
        solve.load();
        Solution rule = solve.solve();
        int declared = rule.variables().declared();
        double[] levels = rule.steadyState().values().clone();
        double[] state = rule.state(levels);
        double[] shocks = new double[rule.shocks().size()];
        double[] path = new double[PERIODS * declared];
        for (int t = 0; t < PERIODS; t++) {
            for (int j = 0; j < shocks.length; j++) {
                shocks[j] = (j + 1 == shocks.length ? 0.003 : 0.03) * Math.sin((t + 1) * (j + 1));
            }
            rule.step(state.clone(), shocks, state, levels);
            System.arraycopy(levels, 0, path, t * declared, declared);
        }
        return path;
    }
}
