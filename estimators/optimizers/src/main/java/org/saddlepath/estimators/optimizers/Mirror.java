package org.saddlepath.estimators.optimizers;

import org.saddlepath.api.estimate.Optimizer;

/** Reflects a value at the bounds until it lies between them, so that a random search loses no draw and piles up none. */
final class Mirror {
    private Mirror() {}

    static double inside(Optimizer.Objective objective, int index, double value) {
        double lower = objective.lower(index);
        double upper = objective.upper(index);
        if (value >= lower && value <= upper || lower == upper) {
            return Math.max(lower, Math.min(upper, value));
        }
        double width = upper - lower;
        double beyond = (value < lower ? lower - value : value - upper) % (2 * width);
        double back = beyond > width ? 2 * width - beyond : beyond;
        return value < lower ? Math.min(upper, lower + back) : Math.max(lower, upper - back);
    }
}
