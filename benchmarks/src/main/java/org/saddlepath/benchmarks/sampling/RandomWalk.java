package org.saddlepath.benchmarks.sampling;

import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.Seed;
import org.saddlepath.api.data.Dataset;
import org.saddlepath.api.data.Dates;
import org.saddlepath.api.result.Result;
import org.saddlepath.launcher.study.Study;
import org.saddlepath.numerics.algebra.Decompositions;
import org.saddlepath.numerics.algebra.Dense;
import org.saddlepath.numerics.estimation.Criterion;
import org.saddlepath.numerics.random.RandomStream;

/**
 * The efficiency of Dynare's sampler: Normal steps with a fixed multiple of the mode's covariance. A few thousand draws
 * cannot measure that, so the same walk runs here for long, on our likelihood.
 *
 * @param efficiency effective draws for each draw, of the worst parameter
 */
record RandomWalk(double acceptance, double efficiency) {
    private static final int KEPT = 15_000;

    /** Far below the autocorrelation time, so thinning loses nothing. */
    private static final int THINNING = 20;

    static RandomWalk of(Criterion posterior, double[] mode, Matrix covariance, double scale) {
        ToDoubleFunction<double[]> density = posterior.open();
        Matrix root = Dense.scale(scale, Decompositions.cholesky(covariance).orElseThrow());
        RandomStream random = new RandomStream(new Seed(1));
        double[][] chains = new double[mode.length][KEPT];
        double[] point = mode;
        double value = density.applyAsDouble(point);
        double accepted = 0;
        for (int draw = 0; draw < KEPT * THINNING; draw++) {
            double[] proposal = Dense.times(root, random.normals(mode.length));
            for (int i = 0; i < mode.length; i++) {
                proposal[i] += point[i];
                chains[i][draw / THINNING] = point[i];
            }
            double candidate = density.applyAsDouble(proposal);
            if (Math.log(random.nextDouble()) < candidate - value) {
                point = proposal;
                value = candidate;
                accepted++;
            }
        }
        List<String> names =
                IntStream.range(0, mode.length).mapToObj(i -> "p" + i).toList();
        Result diagnostics = Study.parse("")
                .data(new Dataset(Dates.numbered(KEPT), names, List.of(chains)))
                .set(
                        "tasks",
                        Map.of(
                                "name",
                                "convergence",
                                "chains",
                                names.stream().collect(Collectors.toMap(name -> name, name -> name))))
                .run()
                .task("convergence");
        double worst = names.stream()
                .mapToDouble(name -> diagnostics.number("parameters", name, "ess"))
                .min()
                .orElseThrow();
        return new RandomWalk(accepted / (KEPT * THINNING), worst / (KEPT * THINNING));
    }
}
