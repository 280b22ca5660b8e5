package org.saddlepath.solvers.iteration;

import org.saddlepath.api.Context;
import org.saddlepath.api.Description;
import org.saddlepath.api.Method;
import org.saddlepath.api.Need;
import org.saddlepath.api.Options;
import org.saddlepath.api.solve.Solver;

/** Applies the Bellman operator until the value function settles. */
public final class ValueIteration implements Method<Solver> {
    private static final String NAME = "vfi";

    @Override
    public Description<Solver> describe() {
        return Description.of(Solver.class, NAME, "Global: value function iteration on the model's dynamic programme")
                .withOptions(Setup.options(BellmanSolver.CHOICE))
                .withNeeds(Need.EQUILIBRIUM_MODEL)
                .withEquations("""
                        V′(s(-1), z) = max { reward + discount · E V(s, z(+1)) }, repeated until V′ - V is the same at all nodes""")
                .withLiterature(
                        "Bellman (1957), Dynamic Programming",
                        "Aruoba, Fernández-Villaverde and Rubio-Ramírez (2006), Journal of Economic Dynamics and Control");
    }

    @Override
    public Solver create(Options options, Context context) {
        return new BellmanSolver(NAME, options, context, 0);
    }
}
