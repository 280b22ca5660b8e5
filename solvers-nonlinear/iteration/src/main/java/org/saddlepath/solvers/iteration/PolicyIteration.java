package org.saddlepath.solvers.iteration;

import org.saddlepath.api.Context;
import org.saddlepath.api.Description;
import org.saddlepath.api.Method;
import org.saddlepath.api.Need;
import org.saddlepath.api.Option;
import org.saddlepath.api.OptionType;
import org.saddlepath.api.Options;
import org.saddlepath.api.solve.Solver;

/** Howard's (1960) method: find the value of following a policy for ever, then improve the policy against it. */
public final class PolicyIteration implements Method<Solver> {
    private static final String NAME = "pfi";
    private static final Option<Integer> STEPS = Option.of(
            "evaluation_steps",
            OptionType.integer(1),
            10_000,
            "The most substitutions in finding a policy's value; a few dozen give modified policy iteration.");

    @Override
    public Description<Solver> describe() {
        return Description.of(Solver.class, NAME, "Global: Howard's policy iteration on the model's dynamic programme")
                .withOptions(Setup.options(BellmanSolver.CHOICE, STEPS))
                .withNeeds(Need.EQUILIBRIUM_MODEL)
                .withEquations("""
                        Improve: g(s(-1), z) = argmax { reward + discount · E V(s, z(+1)) }
                        Evaluate: V = reward(g) + discount · E V(g, z(+1))""")
                .withLiterature("Howard (1960), Dynamic Programming and Markov Processes");
    }

    @Override
    public Solver create(Options options, Context context) {
        return new BellmanSolver(NAME, options, context, options.get(STEPS));
    }
}
