package org.saddlepath.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.Outcome;
import org.saddlepath.api.Seed;
import org.saddlepath.api.estimate.Estimate;
import org.saddlepath.api.estimate.Problem;
import org.saddlepath.api.filter.Filter;
import org.saddlepath.api.filter.HiddenPaths;
import org.saddlepath.api.filter.Likelihood;
import org.saddlepath.api.filter.Smoothed;
import org.saddlepath.api.filter.StateSpace;
import org.saddlepath.api.result.Result;
import org.saddlepath.numerics.algebra.Dense;
import org.saddlepath.plugins.testkit.Autoregression;

/** The autoregression y = 2 + rho (y(-1) - 2) + e, with uncertainty about rho. */
final class Estimates {
    static final double RHO = 0.6;
    static final double SIGMA = 0.5;

    private Estimates() {}

    /** With a smoother in closed form: y is observed, and the period before the sample is taken as steady. */
    static Problem smoothable() {
        return Autoregression.problem(30).withFilter(data -> new Filter.Workspace() {
            @Override
            public Outcome<Likelihood> likelihood(StateSpace space, Seed seed) {
                throw new UnsupportedOperationException("No task here needs a likelihood");
            }

            @Override
            public Outcome<Smoothed> smooth(StateSpace space, Seed seed) {
                double rho = space.linear().orElseThrow().system(0).transition().get(0, 0);
                Matrix y = Dense.column(data.series("y"));
                Matrix shocks =
                        Matrix.of(y.rows(), 1, (t, j) -> y.get(t, 0) - 2 - (t == 0 ? 0 : rho * (y.get(t - 1, 0) - 2)));
                Matrix none = Matrix.zeros(y.rows(), 1);
                return Outcome.of(new Smoothed(
                        new HiddenPaths(y, shocks, none), new HiddenPaths(none, none, none), y, Matrix.zeros(1, 1)));
            }
        });
    }

    /** Evenly spaced draws of rho from 0.4 to 0.8. */
    static Problem posterior(Problem problem, int count) {
        return withDraws(
                problem,
                IntStream.range(0, count)
                        .mapToDouble(i -> 0.4 + 0.4 * i / (count - 1))
                        .toArray());
    }

    static Problem withDraws(Problem problem, double... rhos) {
        List<double[]> draws =
                Arrays.stream(rhos).mapToObj(rho -> new double[] {rho}).toList();
        return problem.withEstimate(
                new Estimate(List.of("rho"), new double[] {RHO}, Optional.empty(), draws, Result.EMPTY));
    }

    static Problem withCovariance(double rho, Matrix ofRhoAndSigma) {
        return smoothable()
                .withEstimate(new Estimate(
                        List.of("rho", "stderr e"),
                        new double[] {rho, SIGMA},
                        Optional.of(ofRhoAndSigma),
                        List.of(),
                        Result.EMPTY));
    }
}
