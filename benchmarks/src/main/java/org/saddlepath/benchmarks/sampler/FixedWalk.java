package org.saddlepath.benchmarks.sampler;

import org.saddlepath.api.Context;
import org.saddlepath.api.Description;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.Method;
import org.saddlepath.api.Option;
import org.saddlepath.api.OptionType;
import org.saddlepath.api.Options;
import org.saddlepath.api.Seed;
import org.saddlepath.api.estimate.Posterior;
import org.saddlepath.api.estimate.Sampler;
import org.saddlepath.api.result.Result;
import org.saddlepath.numerics.algebra.Decompositions;
import org.saddlepath.numerics.algebra.Dense;
import org.saddlepath.numerics.random.RandomStream;

/** The textbook random walk: two chains from the mode, with the inverse Hessian there and one fixed scale. */
public final class FixedWalk implements Method<Sampler> {
    public static final String NAME = "fixed-walk";

    /** On Smets-Wouters this gives an acceptance rate near the best, a quarter. */
    public static final double SCALE = 0.33;

    private static final Option<Integer> DRAWS = Option.required("draws", OptionType.integer(10), "in each chain");

    @Override
    public Description<Sampler> describe() {
        return Description.of(Sampler.class, NAME, "A random walk that is not tuned")
                .withOptions(DRAWS);
    }

    @Override
    public Sampler create(Options options, Context context) {
        return (posterior, chains, seed) -> {
            Posterior.Mode mode = posterior.mode();
            double[] rates = context
                    .executor()
                    .map(
                            2,
                            chain -> walk(
                                    posterior.open(), mode, options.get(DRAWS), chains.open(chain), seed.derive(chain)))
                    .stream()
                    .mapToDouble(Double::doubleValue)
                    .toArray();
            return Result.builder().put("acceptance", rates).build();
        };
    }

    /** Returns the acceptance rate. */
    private static double walk(
            Posterior.Density density, Posterior.Mode mode, int draws, Sampler.Chain chain, Seed seed) {
        Matrix root =
                Dense.scale(SCALE, Decompositions.cholesky(mode.covariance()).orElseThrow());
        RandomStream random = new RandomStream(seed);
        double[] point = mode.point();
        double value = density.logPrior(point) + density.logLikelihood(point, seed);
        double accepted = 0;
        for (int draw = 0; draw < draws; draw++) {
            double[] proposal = Dense.times(root, random.normals(point.length));
            for (int i = 0; i < point.length; i++) {
                proposal[i] += point[i];
            }
            double candidate = density.logPrior(proposal);
            candidate += Double.isFinite(candidate) ? density.logLikelihood(proposal, seed) : 0;
            if (Math.log(random.nextDouble()) < candidate - value) {
                point = proposal;
                value = candidate;
                accepted++;
            }
            chain.add(point, value);
        }
        return accepted / draws;
    }
}
