package org.saddlepath.api.estimate;

import java.util.List;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.Seed;
import org.saddlepath.api.model.EstimatedParameter;

/** What a sampler sees of a problem: bounded parameters, a prior and a likelihood. */
public interface Posterior {
    List<EstimatedParameter> parameters();

    /** Found on the first call, so a sampler that needs no mode costs none. */
    Mode mode();

    Density open();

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
