package org.saddlepath.estimators.samplers;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.saddlepath.api.Context;
import org.saddlepath.api.Description;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.Method;
import org.saddlepath.api.Monitor;
import org.saddlepath.api.Option;
import org.saddlepath.api.OptionType;
import org.saddlepath.api.Options;
import org.saddlepath.api.Seed;
import org.saddlepath.api.estimate.Posterior;
import org.saddlepath.api.estimate.Sampler;
import org.saddlepath.api.result.Result;
import org.saddlepath.api.result.Table;
import org.saddlepath.numerics.algebra.Decompositions;

/**
 * Random-walk Metropolis-Hastings. The proposal starts from the curvature at the mode. Warm-up tunes its scale to an
 * acceptance rate and blends in the covariance of all chains' draws; it is then frozen, so kept draws are a Markov chain.
 */
public final class RandomWalk implements Method<Sampler> {
    private static final int LEAST_WARMUP = 2000;

    /** The shares of the warm-up after which the covariance is renewed; what remains tunes the scale alone. */
    private static final double[] RENEWALS = {0.1, 0.25, 0.5, 0.85};

    private static final Option<Integer> DRAWS =
            Option.of("draws", OptionType.integer(10, 100_000_000), 50_000, "kept draws in each chain");
    private static final Option<Integer> CHAINS =
            Option.of("chains", OptionType.integer(1, 1000), 2, "chains, run in parallel from scattered starts");
    private static final Option<Integer> WARMUP = Option.optional(
            "warmup",
            OptionType.integer(0, 100_000_000),
            "draws in each chain that tune the proposal and are dropped; by default a quarter of draws, at least 2000");
    private static final Option<Double> ACCEPTANCE = Option.of(
            "acceptance",
            OptionType.real("a number between 0 and 1", rate -> rate > 0 && rate < 1),
            0.25,
            "the acceptance rate that warm-up aims for");

    @Override
    public Description<Sampler> describe() {
        return Description.of(Sampler.class, "rwmh", "Random-walk Metropolis-Hastings that tunes itself during warm-up")
                .withOptions(DRAWS, CHAINS, WARMUP, ACCEPTANCE);
    }

    @Override
    public Sampler create(Options options, Context context) {
        int draws = options.get(DRAWS);
        int warmup = options.find(WARMUP).orElse(Math.max(LEAST_WARMUP, draws / 4));
        return new Run(draws, options.get(CHAINS), warmup, options.get(ACCEPTANCE), context);
    }

    private record Run(int draws, int count, int warmup, double acceptance, Context context) implements Sampler {
        @Override
        public Result sample(Posterior posterior, Chains chains, Seed seed) {
            Posterior.Mode mode = posterior.mode();
            Matrix root = root(mode.covariance());
            try (Monitor.Progress progress = context.monitor().progress("Sampling", (long) count * (warmup + draws))) {
                List<Walker> walkers = IntStream.range(0, count)
                        .mapToObj(
                                chain -> new Walker(posterior.open(), mode.point(), root, seed.derive(chain), progress))
                        .toList();
                warmUp(walkers, mode.covariance());
                List<Chain> outputs =
                        IntStream.range(0, count).mapToObj(chains::open).toList();
                List<Double> rates = context.executor()
                        .map(count, chain -> walkers.get(chain).sample(draws, outputs.get(chain)));
                return report(walkers, rates);
            }
        }

        private void warmUp(List<Walker> walkers, Matrix atMode) {
            Scatter pooled = new Scatter(atMode.rows());
            int done = 0;
            for (double share : RENEWALS) {
                int steps = (int) (share * warmup) - done;
                List<Scatter> seen = context.executor()
                        .map(count, chain -> walkers.get(chain).tune(steps, acceptance));
                // The first stretch still remembers the start.
                if (done > 0) {
                    seen.forEach(pooled::add);
                    Matrix root = root(pooled.blendedWith(atMode));
                    walkers.forEach(walker -> walker.reshape(root));
                }
                done += steps;
            }
            int rest = warmup - done;
            context.executor().map(count, chain -> walkers.get(chain).tune(rest, acceptance));
        }

        private Result report(List<Walker> walkers, List<Double> rates) {
            double[] accepted = rates.stream().mapToDouble(Double::doubleValue).toArray();
            double[] scales = walkers.stream().mapToDouble(Walker::scale).toArray();
            List<String> labels = new ArrayList<>();
            for (int chain = 1; chain <= count; chain++) {
                labels.add(Integer.toString(chain));
            }
            return Result.builder()
                    .put("sampler", Map.of("warmup", warmup))
                    .put("sampler", Map.of("acceptance", accepted))
                    .put("sampler", Map.of("scale", scales))
                    .table(Table.of("chains", "Chains")
                            .with("chain", labels)
                            .with("acceptance rate", accepted)
                            .with("proposal scale", scales)
                            .withNote("Each chain kept " + draws + " draws after " + warmup + " of warm-up."))
                    .build();
        }

        private static Matrix root(Matrix covariance) {
            return Decompositions.cholesky(covariance)
                    .orElseThrow(
                            () -> new IllegalArgumentException("The proposal covariance is not positive definite"));
        }
    }
}
