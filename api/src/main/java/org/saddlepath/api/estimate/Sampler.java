package org.saddlepath.api.estimate;

import org.saddlepath.api.Seed;
import org.saddlepath.api.result.Result;

/** Draws from a posterior. The draws depend on the seed, and never on the number of threads. */
public interface Sampler {
    /**
     * Sends the kept draws to {@code chains}.
     *
     * @return the sampler's own diagnostics, which join the estimator's results: acceptance rates under {@code
     *     sampler}, and any marginal likelihood under {@code marginal}
     */
    Result sample(Posterior posterior, Chains chains, Seed seed);

    /** Receives draws as they are made, so that a sampler need not hold them. */
    interface Chains {
        /** Opens chain 0, 1, ... Each may be filled by its own thread, and all get the same number of draws. */
        Chain open(int index);
    }

    /** One sequence of equally weighted draws. A weighted sampler resamples before it adds them. */
    interface Chain {
        /** Copies the point. {@code logPosterior} is its log prior plus its log-likelihood. */
        void add(double[] point, double logPosterior);
    }
}
