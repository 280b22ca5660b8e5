package org.saddlepath.api.estimate;

import java.util.List;
import java.util.Map;
import org.saddlepath.api.Seed;
import org.saddlepath.api.model.EstimatedParameter;
import org.saddlepath.api.result.Result;

/** Draws from a posterior. The draws depend on the seed, and never on the number of threads. */
public interface Sampler {
    /**
     * Sends the kept draws to {@code chains}.
     *
     * @return the sampler's own diagnostics, which join the estimator's results: acceptance rates under {@code
     *     sampler}, any log marginal likelihood under {@code marginal} with its standard error under {@code
     *     marginal_se}, and any reasons to distrust the draws as a list of phrases under {@code sampler.faults}
     */
    Result sample(Posterior posterior, Chains chains, Seed seed);

    /**
     * Validates the options against the parameters, without computing.
     *
     * @throws org.saddlepath.api.InputException if this sampler does not apply
     */
    default void check(List<EstimatedParameter> parameters) {}

    /** The same against the whole problem, for a sampler that suits only some models. */
    default void check(Problem problem) {
        check(problem.model().estimated());
    }

    /** Receives draws as they are made, so that a sampler need not hold them. */
    interface Chains {
        /** Opens chain 0, 1, ... Each may be filled by its own thread, and all get the same number of draws. */
        Chain open(int index);

        /**
         * Offers a point from which the run can go on: this state, and the draws added so far. Call it often, while no
         * thread is adding draws, and leave the arrays unchanged afterwards. A sampler that never does starts afresh.
         */
        default void save(Map<String, double[]> state) {}

        /**
         * The state from which to go on; empty at a fresh start. The chains hold the draws added before it was saved.
         * The problem, the seed and the options are as they were, except perhaps an option named {@code draws}.
         */
        default Map<String, double[]> saved() {
            return Map.of();
        }
    }

    /** One sequence of equally weighted draws. A weighted sampler resamples before it adds them. */
    interface Chain {
        /** Copies the point. {@code logPosterior} is its log prior plus its log-likelihood. */
        void add(double[] point, double logPosterior);
    }
}
