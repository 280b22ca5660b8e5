package org.saddlepath.filters.kalman;

/** The ways to one likelihood, fastest first. Where one does not apply, the next is taken. */
enum Recursion {
    INVERSION,
    CHANDRASEKHAR,
    RICCATI
}
