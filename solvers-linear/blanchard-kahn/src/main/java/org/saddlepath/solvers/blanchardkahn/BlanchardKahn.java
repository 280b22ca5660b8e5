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
import org.saddlepath.numerics.algebra.GeneralizedSchur;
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
    /** Rounding error in a larger W would swamp its small roots. */
    private static final double LARGEST_TRANSITION = 1e5;

    /** A point that no model has as a root. */
    private static final double SHIFT = -1.3719;

    @Override
    public Description<Solver> describe() {
        return Description.of(
                        Solver.class,
                        "blanchard-kahn",
                        "First order, by decoupling the unstable roots after King and Watson's reduction")
                .withEquations("""
                        E w(+1) = W w, for w = [states; jumps]
                        With [L₁ L₂] the left eigenvectors of the unstable roots, jumps = -L₂⁻¹ L₁ states""")
                .withLiterature(
                        "Blanchard and Kahn (1980), Econometrica", "King and Watson (2002), Computational Economics");
    }

    @Override
    public Solver create(Options options, Context context) {
        return FirstOrder.solver(quadratic -> rule ->
                KingWatson.reduce(quadratic).map(system -> solve(system, rule)).orElse(Verdict.UNDECIDED));
    }

    private static Verdict solve(KingWatson.Reduced system, Block rule) {
        int states = rule.columns();
        int jumps = system.now().rows() - states;
        Matrix unstable = Dense.transpose(unstableDirections(system));
        if (unstable.rows() != jumps) {
            return Verdict.ofCount(states + jumps - unstable.rows(), states);
        }
        Optional<Matrix> onStates = Decompositions.solve(
                Dense.part(unstable, 0, states, jumps, jumps),
                Dense.scale(-1, Dense.part(unstable, 0, 0, jumps, states)));
        onStates.ifPresent(x -> rule.set(Dense.times(system.forward(), Dense.above(Matrix.identity(states), x))));
        return onStates.isPresent() ? Verdict.UNIQUE : Verdict.UNDECIDED;
    }

    /** With a nearly singular lead matrix, (W - μ I)⁻¹ stands in for W: it has its eigenvectors, for roots 1 / (λ - μ). */
    private static Matrix unstableDirections(KingWatson.Reduced system) {
        Optional<Matrix> transition =
                Decompositions.solve(system.next(), system.now()).filter(w -> Dense.maxAbs(w) < LARGEST_TRANSITION);
        if (transition.isPresent()) {
            return Schur.above(Dense.transpose(transition.get()), LinearSolution.STABILITY_LIMIT)
                    .leadingBasis();
        }
        Matrix shifted = Decompositions.solve(
                        Dense.minus(system.now(), Dense.scale(SHIFT, system.next())), system.next())
                .orElseThrow(() -> new ArithmeticException("The reduced system is singular"));
        GeneralizedSchur form = GeneralizedSchur.of(
                Dense.transpose(shifted),
                Matrix.identity(shifted.rows()),
                root -> StrictMath.hypot(1 + SHIFT * root.real(), SHIFT * root.imaginary())
                        > LinearSolution.STABILITY_LIMIT * root.modulus());
        return Dense.part(form.z(), 0, 0, shifted.rows(), form.chosen());
    }
}
