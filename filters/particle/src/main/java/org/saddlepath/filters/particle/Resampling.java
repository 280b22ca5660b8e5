package org.saddlepath.filters.particle;

/** How ancestors are drawn in proportion to their weights. */
enum Resampling {
    /** Independently. */
    MULTINOMIAL,
    /** At evenly spaced points, shifted by one uniform number. */
    SYSTEMATIC,
    /** At one uniform point in each of N equal strata. */
    STRATIFIED,
    /** The whole part of each expected number of copies, and the rest independently. */
    RESIDUAL,
    /** Never: sequential importance sampling. */
    NONE
}
