package org.saddlepath.solvers.uhlig;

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
 * Uhlig's undetermined coefficients. Guessing y = P y(-1) gives Ψ P² - Γ P - Θ = 0, with no need to say which variables
 * are predetermined. An eigenvector of Ξ = [Γ Θ; I 0] against Δ = [Ψ 0; 0 I] is [λ x; x], so the stable ones span [P;
 * I]. Schur vectors stand in for the eigenvectors, which repeated roots would make dependent.
 */
public final class Uhlig implements Method<Solver> {
    @Override
    public Description<Solver> describe() {
        return Description.of(
                        Solver.class,
                        "uhlig",
                        "First order, by undetermined coefficients and the matrix quadratic's roots")
                .withEquations("""
                        The rule y = P y(-1) + Q e solves Ψ P² - Γ P - Θ = 0
                        The stable eigenvectors of [Γ Θ; I 0] against [Ψ 0; 0 I] span [P; I]""")
                .withLiterature("Uhlig (1999), Computational Methods for the Study of Dynamic Economies");
    }

    @Override
    public Solver create(Options options, Context context) {
        return FirstOrder.solver(quadratic -> rule -> solve(quadratic, rule));
    }

    private static Verdict solve(Quadratic quadratic, Block rule) {
        int m = quadratic.size();
        Matrix psi = Dense.beside(
                Matrix.zeros(m, quadratic.firstForward()), quadratic.lead().toMatrix());
        Matrix gamma = Dense.scale(-1, quadratic.current().toMatrix());
        Matrix theta =
                Dense.beside(Dense.scale(-1, quadratic.lag().toMatrix()), Matrix.zeros(m, m - quadratic.states()));
        Matrix zero = Matrix.zeros(m, m);
        Matrix xi = Dense.above(Dense.beside(gamma, theta), Dense.beside(Matrix.identity(m), zero));
        Matrix delta = Dense.above(Dense.beside(psi, zero), Dense.beside(zero, Matrix.identity(m)));

        GeneralizedSchur form = GeneralizedSchur.of(xi, delta, Roots::isStable);
        if (form.chosen() != m) {
            return Verdict.ofCount(form.chosen(), m);
        }
        Matrix vectors = Dense.transpose(form.z());
        Optional<Matrix> transposed =
                Decompositions.solve(Dense.part(vectors, 0, m, m, m), Dense.part(vectors, 0, 0, m, m));
        transposed
                .map(Dense::transpose)
                .map(p -> Dense.part(p, quadratic.firstForward(), 0, quadratic.forward(), quadratic.states()))
                .ifPresent(rule::set);
        return transposed.isPresent() ? Verdict.UNIQUE : Verdict.UNDECIDED;
    }
}
