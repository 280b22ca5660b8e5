package org.saddlepath.solvers.perfectforesight;

import org.saddlepath.api.Matrix;

/**
 * How the stacked system ends.
 *
 * @param horizon the periods in which the model's equations hold
 * @param periods those that are stacked. In the others the declared variables are terminal, and the auxiliary ones keep
 *     to their definitions, which may reach back before the horizon.
 * @param onStates after those, the variables' deviations from their terminal values as multiples of the states'.
 *     It has no columns if there are no such deviations.
 */
record Ending(int horizon, int periods, Matrix onStates) {
    /** One period, with given leads. After the horizon only its auxiliary variables are unknown. */
    static Ending single(Pattern pattern, boolean afterHorizon) {
        return new Ending(afterHorizon ? 0 : 1, 1, Matrix.zeros(pattern.size(), 0));
    }

    /** The variables are at their terminal values from the period after the horizon. */
    static Ending fixed(Pattern pattern, int horizon) {
        return new Ending(horizon, horizon + pattern.ledAuxiliaries(), Matrix.zeros(pattern.size(), 0));
    }
}
