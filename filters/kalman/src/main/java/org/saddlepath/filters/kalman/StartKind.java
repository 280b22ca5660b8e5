package org.saddlepath.filters.kalman;

/** What is assumed about the state before any data are seen. */
enum StartKind {
    /** Its stationary distribution. */
    STATIONARY,
    /** Infinite variance along unit and explosive roots, and the stationary distribution for the rest. */
    DIFFUSE,
    /** In the first period, states and observed variables are independent with variance 10. */
    WIDE
}
