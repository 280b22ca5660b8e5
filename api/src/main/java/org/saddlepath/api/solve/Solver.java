package org.saddlepath.api.solve;

import org.saddlepath.api.Outcome;
import org.saddlepath.api.model.EquilibriumModel;

/** Turns equilibrium conditions into decision rules. */
public interface Solver {
    /** The reason for a rejection when there are many stable solutions. */
    String INDETERMINATE = "indeterminate";

    /** The reason for a rejection when there is no stable solution. */
    String EXPLOSIVE = "explosive";

    /**
     * Does the work that depends on the model's structure alone.
     *
     * @throws org.saddlepath.api.InputException if this solver does not apply to the model
     */
    Workspace open(EquilibriumModel model);

    /** Whether every solution is a {@link LinearSolution}. */
    default boolean isLinear() {
        return false;
    }

    /** Whether the rule comes from derivatives at the steady state alone, and so cannot see a kink. */
    default boolean isLocal() {
        return isLinear();
    }

    /** Solves one model again and again, for one thread. Results do not depend on earlier calls. */
    @FunctionalInterface
    interface Workspace {
        Outcome<Solution> solve(double[] parameters);
    }
}
