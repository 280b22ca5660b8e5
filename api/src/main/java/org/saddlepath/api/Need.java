package org.saddlepath.api;

/** What a method requires of a study. All needs are checked before any computing starts. */
public enum Need {
    /** Any model. */
    MODEL,
    /** A model given by equilibrium conditions. */
    EQUILIBRIUM_MODEL,
    /** A data set. */
    DATA,
    /** A model with observables, data on each of them, and whatever the study's filter needs. */
    LIKELIHOOD,
    /** A solver whose decision rule is linear. */
    LINEAR_SOLUTION,
    /** A measurement error on every observable. */
    MEASUREMENT_ERROR,
    /** A state space with hidden regimes. */
    REGIMES,
    /** At least one parameter marked for estimation. */
    ESTIMATED_PARAMETERS,
    /** A prior on every estimated parameter. */
    PRIORS
}
