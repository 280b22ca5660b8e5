package org.saddlepath.api.estimate;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import org.saddlepath.api.Executor;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.Seed;
import org.saddlepath.api.model.EstimatedParameter;

/** What a sampler sees of a problem: bounded parameters, a prior and a likelihood. */
public interface Posterior {
    List<EstimatedParameter> parameters();

    /** Found on the first call, so a sampler that needs no mode costs none. */
    Mode mode();

    Density open();

    /** The problem behind this posterior, for a sampler that uses the structure of some kind of model. */
    default Optional<Problem> problem() {
        return Optional.empty();
    }

    /** Runs units of work that each need a density. They go to a cluster if the executor and this posterior allow. */
    default <T> List<T> spread(Executor executor, int units, Work<T> work) {
        return executor.map(units, unit -> work.on(unit, open()));
    }

    /** It and its result are serializable, as for {@link Executor.Portable}. */
    @FunctionalInterface
    interface Work<T> extends Serializable {
        T on(int unit, Density density);
    }

    /** Evaluates the posterior for one thread. It neither keeps nor changes its arguments. */
    interface Density {
        /** Minus infinity outside the bounds. */
        double logPrior(double[] point);

        /**
         * Minus infinity where the model rejects the point; the reasons are counted for the report. Call it only where
         * the prior is finite, and with a fresh seed for each proposal, since the likelihood may be simulated.
         */
        double logLikelihood(double[] point, Seed seed);
    }

    /**
     * The posterior's peak.
     *
     * @param covariance the inverse curvature there, made positive definite where the posterior is flat or cut off
     */
    record Mode(double[] point, Matrix covariance) {}
}
