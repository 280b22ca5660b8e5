package org.saddlepath.solvers.klein;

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
 * Klein's method. With the stable roots first in the QZ form, a bounded path has w = [s(-1); f] in the span of the
 * first columns of Z, so f = Z₂₁ Z₁₁⁻¹ s(-1).
 */
public final class Klein implements Method<Solver> {
    @Override
    public Description<Solver> describe() {
        return Description.of(Solver.class, "klein", "First order, by the ordered generalised Schur (QZ) form")
                .withEquations("""
                        A E w(+1) = B w, for w = [s(-1); f] of the states and the forward-looking variables
                        With the stable roots first in the QZ form, f = Z₂₁ Z₁₁⁻¹ s(-1)""")
                .withLiterature("Klein (2000), Journal of Economic Dynamics and Control");
    }

    @Override
    public Solver create(Options options, Context context) {
        return FirstOrder.solver(quadratic -> rule -> solve(quadratic, rule));
    }

    private static Verdict solve(Quadratic quadratic, Block rule) {
        Quadratic.Pencil pencil = quadratic.pencil();
        GeneralizedSchur form = GeneralizedSchur.of(pencil.now(), pencil.next(), Roots::isStable);
        int states = quadratic.states();
        if (form.chosen() != states) {
            return Verdict.ofCount(form.chosen(), states);
        }
        Matrix stable = Dense.transpose(form.z());
        Optional<Matrix> transposed = Decompositions.solve(
                Dense.part(stable, 0, 0, states, states), Dense.part(stable, 0, states, states, quadratic.forward()));
        transposed.map(Dense::transpose).ifPresent(rule::set);
        return transposed.isPresent() ? Verdict.UNIQUE : Verdict.UNDECIDED;
    }
}
