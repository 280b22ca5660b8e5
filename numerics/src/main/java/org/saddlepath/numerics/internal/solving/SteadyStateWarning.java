package org.saddlepath.numerics.internal.solving;

import java.util.List;
import org.saddlepath.api.Monitor;
import org.saddlepath.api.model.EquilibriumModel;

/** Warns that a steady state is not unique, always in the same words, so that a run shows them once. */
public final class SteadyStateWarning {
    private static final int MOST_NAMES = 20;

    private SteadyStateWarning() {}

    public static void give(EquilibriumModel model, double[] parameters, Monitor monitor) {
        List<String> free = model.freeVariables(parameters);
        if (!free.isEmpty()) {
            monitor.warn("The steady state is not unique: the equations leave "
                    + String.join(", ", free.subList(0, Math.min(MOST_NAMES, free.size())))
                    + (free.size() > MOST_NAMES ? " and " + (free.size() - MOST_NAMES) + " more" : "")
                    + " free, as a unit root does, or steady_state(x) in the law of x. The levels used come from initval"
                    + " or steady_state_model, or lie near them, and other levels may give other results.");
        }
    }
}
