package org.saddlepath.solvers.blanchardkahn;

import java.util.Optional;
import org.saddlepath.api.Context;
import org.saddlepath.api.Description;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.Method;
import org.saddlepath.api.Options;
import org.saddlepath.api.solve.LinearSolution;
import org.saddlepath.api.solve.Solver;
import org.saddlepath.numerics.algebra.Decompositions;
import org.saddlepath.numerics.algebra.Dense;
import org.saddlepath.numerics.algebra.Schur;
import org.saddlepath.numerics.firstorder.FirstOrder;
import org.saddlepath.numerics.firstorder.QuadraticSolver.Verdict;
import org.saddlepath.numerics.kernel.Block;

/**
 * Blanchard and Kahn's method, on E w(+1) = W w with w = [states; jumps]. A bounded path is orthogonal to the left
 * eigenvectors of the unstable roots, which fixes the jumps. A Schur basis of their span stands in for the Jordan form,
 * which rounding error destroys.
 */
public final class BlanchardKahn implements Method<Solver> {
    @Override
    public Description<Solver> describe() {
        return Description.of(
                Solver.class,
                "blanchard-kahn",
                "First order, by decoupling the unstable roots after King and Watson's reduction.");
    }

    @Override
    public Solver create(Options options, Context context) {
        return FirstOrder.solver(quadratic -> rule ->
                KingWatson.reduce(quadratic).map(system -> solve(system, rule)).orElse(Verdict.UNDECIDED));
    }

    private static Verdict solve(KingWatson.Reduced system, Block rule) {
        int states = rule.columns();
        int jumps = system.transition().rows() - states;
        Schur form = Schur.above(Dense.transpose(system.transition()), LinearSolution.STABILITY_LIMIT);
        if (form.leading() != jumps) {
            return Verdict.ofCount(states + jumps - form.leading(), states);
        }
        Matrix unstable = Dense.transpose(form.leadingBasis());
        Optional<Matrix> onStates = Decompositions.solve(
                Dense.part(unstable, 0, states, jumps, jumps),
                Dense.scale(-1, Dense.part(unstable, 0, 0, jumps, states)));
        onStates.ifPresent(x -> rule.set(Dense.times(system.forward(), Dense.above(Matrix.identity(states), x))));
        return onStates.isPresent() ? Verdict.UNIQUE : Verdict.UNDECIDED;
    }
}
