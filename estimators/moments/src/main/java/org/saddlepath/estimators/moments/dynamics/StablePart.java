package org.saddlepath.estimators.moments.dynamics;

import java.util.Optional;
import java.util.function.Predicate;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.Outcome;
import org.saddlepath.api.solve.LinearSolution;
import org.saddlepath.numerics.algebra.Decompositions;
import org.saddlepath.numerics.algebra.Dense;
import org.saddlepath.numerics.algebra.GeneralizedSchur;
import org.saddlepath.numerics.algebra.Root;
import org.saddlepath.numerics.kernel.Lyapunov;

/**
 * The distribution of the states once the part that moves with unit roots is projected out.
 *
 * @param unitBasis orthonormal columns that span that part
 */
public record StablePart(double[] mean, Matrix covariance, Matrix unitBasis) {
    public static Outcome<StablePart> of(LinearForm form) {
        int n = form.a().rows();
        return projected(form, Matrix.identity(n), Matrix.zeros(n, 0))
                .or(() -> withoutUnitRoots(form))
                .map(Outcome::of)
                .orElseGet(() -> Outcome.rejected(
                        "not stationary",
                        () -> "The variances did not converge: the model has repeated roots near the unit circle."));
    }

    private static Optional<StablePart> withoutUnitRoots(LinearForm form) {
        int n = form.a().rows();
        Predicate<Root> unit = root -> root.modulus() > LinearSolution.STATIONARITY_LIMIT;
        Matrix stable = basis(form.a(), unit.negate());
        Matrix wandering = basis(form.a(), unit);
        return Optional.of(Dense.beside(stable, wandering))
                .filter(both -> both.columns() == n)
                .flatMap(Decompositions::inverse)
                .flatMap(inverse -> projected(
                        form, Dense.times(stable, Dense.part(inverse, 0, 0, stable.columns(), n)), wandering));
    }

    private static Optional<StablePart> projected(LinearForm form, Matrix projection, Matrix unitBasis) {
        Matrix transition = Dense.times(projection, form.a());
        Matrix impact = Dense.times(projection, form.b());
        return Lyapunov.solve(transition, Dense.times(impact, Dense.transpose(impact)))
                .flatMap(covariance -> Decompositions.solve(
                                Dense.minus(Matrix.identity(transition.rows()), transition),
                                Dense.column(Dense.times(projection, form.drift())))
                        .map(mean -> new StablePart(mean.toArray(), covariance, unitBasis)));
    }

    private static Matrix basis(Matrix a, Predicate<Root> chosen) {
        GeneralizedSchur schur = GeneralizedSchur.of(a, Matrix.identity(a.rows()), chosen);
        return Dense.part(schur.z(), 0, 0, a.rows(), schur.chosen());
    }
}
