package org.saddlepath.api.model;

/** A prior distribution of one parameter. */
public interface Prior {
    /** The family as users read it, such as "beta". */
    String shape();

    double mean();

    /** May be infinite. */
    double standardDeviation();

    /** The normalised log density; minus infinity outside the support. */
    double logDensity(double value);

    /** The inverse distribution function; 0 and 1 give the ends of the support. */
    double quantile(double probability);
}
