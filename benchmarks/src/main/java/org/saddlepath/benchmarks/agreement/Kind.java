package org.saddlepath.benchmarks.agreement;

import java.util.Locale;

/** A kind of result. A difference is a share of the largest value in its series, or of the kind's floor if that is more. */
enum Kind {
    /** Whether both programs carry out the same commands. */
    COMMANDS(1),
    PARAMETERS(1e-3),
    STEADY_STATES(1e-3),
    DECISION_RULES(1e-3),
    RESPONSES(1e-4),
    MEANS(1e-3),
    /** Dynare sets a variance below 1e-12 to zero. */
    VARIANCES(1e-6),
    CORRELATIONS(1),
    VARIANCE_DECOMPOSITIONS(100),
    SPECTRA(1e-6),
    LIKELIHOODS(1),
    SMOOTHED_VALUES(1e-3),
    SHOCK_DECOMPOSITIONS(1e-3),
    FORECASTS(1e-3),
    PATHS(1e-3);

    private final double floor;

    Kind(double floor) {
        this.floor = floor;
    }

    double floor() {
        return floor;
    }

    String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
}
