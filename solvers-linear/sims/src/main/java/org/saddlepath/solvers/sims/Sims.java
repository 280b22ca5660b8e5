package org.saddlepath.solvers.sims;

import java.util.Arrays;
import java.util.Optional;
import org.saddlepath.api.Context;
import org.saddlepath.api.Description;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.Method;
import org.saddlepath.api.Options;
import org.saddlepath.api.solve.Solver;
import org.saddlepath.numerics.algebra.Decompositions;
import org.saddlepath.numerics.algebra.Dense;
import org.saddlepath.numerics.algebra.GeneralizedSchur;
import org.saddlepath.numerics.firstorder.FirstOrder;
import org.saddlepath.numerics.firstorder.Quadratic;
import org.saddlepath.numerics.firstorder.QuadraticSolver.Verdict;
import org.saddlepath.numerics.firstorder.Roots;
import org.saddlepath.numerics.kernel.Block;

/**
 * Sims's method, on Γ₀ z = Γ₁ z(-1) + Π η with z = [y; E f(+1)] and forecast errors η. No roots are counted: a solution
 * exists if the errors can offset any push on the unstable block, and is unique if that fixes their effect on the rest.
 */
public final class Sims implements Method<Solver> {
    /** Q and Π have orthonormal columns, so singular values of their product are on an absolute scale. */
    private static final double NEGLIGIBLE = 1e-10;

    @Override
    public Description<Solver> describe() {
        return Description.of(
                        Solver.class, "sims", "First order, with forecast errors; existence and uniqueness by rank")
                .withEquations("""
                        Γ₀ z = Γ₁ z(-1) + Ψ e + Π η, with forecast errors η
                        A solution exists if η can offset any push on the unstable block of the QZ form,
                        and is unique if that fixes the effect of η on the stable block""")
                .withLiterature("Sims (2002), Computational Economics");
    }

    @Override
    public Solver create(Options options, Context context) {
        return FirstOrder.solver(quadratic -> rule -> solve(quadratic, rule));
    }

    private static Verdict solve(Quadratic quadratic, Block rule) {
        int n = quadratic.size();
        int errors = quadratic.forward();
        Matrix past = past(quadratic);
        GeneralizedSchur form = GeneralizedSchur.withLeftBasis(past, present(quadratic), Roots::isStable);
        int stable = form.chosen();
        int unstable = n + errors - stable;
        Matrix rows = Dense.transpose(form.q());
        Matrix onStable = Dense.part(rows, 0, n, stable, errors);
        Decompositions.Singular onUnstable = Decompositions.singular(Dense.part(rows, stable, n, unstable, errors));
        int rank = (int) Arrays.stream(onUnstable.values())
                .filter(value -> value > NEGLIGIBLE)
                .count();

        boolean exists = rank == unstable;
        Matrix freeErrors = Dense.part(onUnstable.v(), 0, rank, errors, errors - rank);
        boolean unique = Dense.maxAbs(Dense.times(onStable, freeErrors)) <= NEGLIGIBLE;
        if (!exists) {
            return unique ? Verdict.EXPLOSIVE : Verdict.UNDECIDED;
        }
        if (!unique) {
            return Verdict.INDETERMINATE;
        }

        // Q₁ Π = Φ Q₂ Π, so the rows Q₁ - Φ Q₂ are free of η, and z = Z₁ T₁₁⁻¹ (Q₁ - Φ Q₂) Γ₁ z(-1).
        Matrix phi = Dense.times(
                onStable,
                Matrix.of(
                        errors,
                        rank,
                        (i, j) -> onUnstable.v().get(i, j) / onUnstable.values()[j]),
                Dense.transpose(onUnstable.u()));
        Matrix pushes = Dense.times(
                Dense.beside(Matrix.identity(stable), Dense.scale(-1, phi)),
                Dense.times(rows, Dense.part(past, 0, 0, n + errors, quadratic.states())));
        Optional<Matrix> coordinates = Decompositions.solve(Dense.part(form.t(), 0, 0, stable, stable), pushes);
        coordinates.ifPresent(
                w -> rule.set(Dense.times(Dense.part(form.z(), quadratic.firstForward(), 0, errors, stable), w)));
        return coordinates.isPresent() ? Verdict.UNIQUE : Verdict.UNDECIDED;
    }

    /** Γ₀: the model's equations, then f = E(-1) f + η. */
    private static Matrix present(Quadratic quadratic) {
        Matrix equations =
                Dense.beside(quadratic.current().toMatrix(), quadratic.lead().toMatrix());
        return Dense.above(
                equations,
                Matrix.of(
                        quadratic.forward(), equations.columns(), (i, j) -> j == quadratic.firstForward() + i ? 1 : 0));
    }

    /** Γ₁. */
    private static Matrix past(Quadratic quadratic) {
        int n = quadratic.size();
        int order = n + quadratic.forward();
        return Matrix.of(order, order, (i, j) -> {
            if (i >= n) {
                return i == j ? 1 : 0;
            }
            return j < quadratic.states() ? -quadratic.lag().get(i, j) : 0;
        });
    }
}
