package org.saddlepath.solvers.cyclicreduction;

import org.saddlepath.api.Context;
import org.saddlepath.api.Description;
import org.saddlepath.api.Method;
import org.saddlepath.api.Options;
import org.saddlepath.api.solve.Solver;
import org.saddlepath.numerics.firstorder.FirstOrder;

/** The fastest first-order solver: see {@link Doubling}. */
public final class CyclicReduction implements Method<Solver> {
    @Override
    public Description<Solver> describe() {
        return Description.of(
                        Solver.class,
                        "cyclic-reduction",
                        "First order, by cyclic reduction; its iterates prove stability and uniqueness")
                .withEquations("""
                        For A y(-1) + B y + C E y(+1) = 0, the rule y = P y(-1) solves A + B P + C P² = 0
                        Each step eliminates every other period, which squares the roots""")
                .withLiterature("Bini and Meini (1996), SIAM Journal on Matrix Analysis and Applications");
    }

    @Override
    public Solver create(Options options, Context context) {
        return FirstOrder.solver(Doubling::new);
    }
}
