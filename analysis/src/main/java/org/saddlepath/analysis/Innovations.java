package org.saddlepath.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.solve.LinearSolution;
import org.saddlepath.numerics.algebra.Decompositions;
import org.saddlepath.numerics.algebra.Dense;
import org.saddlepath.numerics.kernel.Lyapunov;

/**
 * The observables as a VAR of infinite order: x = A x(-1) + K u and y = C x(-1) + u, where u is the error of forecasting
 * y from its own past.
 *
 * @param gain K
 * @param covariance of u
 * @param doubt the covariance of the states, given y up to their own period
 */
record Innovations(LinearProcess process, Matrix gain, Matrix covariance, Matrix doubt) {
    private static final int MOST_STEPS = 100_000;
    private static final double CONVERGED = 1e-13;

    /** The form whose weights on old observations do not explode. Empty if the errors are singular or have no limit. */
    static Optional<Innovations> of(LinearProcess process) {
        return ofRevealedShocks(process)
                .filter(form -> Arrays.stream(LinearProcess.moduli(form.decay()))
                        .allMatch(modulus -> modulus <= LinearSolution.STABILITY_LIMIT))
                .or(() -> ofFilter(process));
    }

    /** When the observables reveal the states: K = B D⁻¹. Empty unless D is square and invertible. */
    static Optional<Innovations> ofRevealedShocks(LinearProcess process) {
        if (process.shocks() != process.variables()) {
            return Optional.empty();
        }
        Matrix covariance = Dense.times(process.d(), Dense.transpose(process.d()));
        return Decompositions.cholesky(covariance)
                .flatMap(regular -> Decompositions.inverse(process.d()))
                .map(inverse -> new Innovations(
                        process,
                        Dense.times(process.b(), inverse),
                        covariance,
                        Matrix.zeros(process.a().rows(), process.a().rows())));
    }

    /** In general, the limit of the Kalman filter. */
    private static Optional<Innovations> ofFilter(LinearProcess process) {
        Matrix own = Dense.times(process.b(), Dense.transpose(process.b()));
        Matrix direct = Dense.times(process.d(), Dense.transpose(process.d()));
        Matrix linked = Dense.times(process.b(), Dense.transpose(process.d()));
        Matrix doubt =
                Lyapunov.solve(process.a(), own).orElse(Dense.scale(Dense.maxAbs(own), Matrix.identity(own.rows())));
        long affordable = (long) (2e10 / Math.pow(own.rows() + 1.0, 3));
        for (int step = 0; step < Math.min(MOST_STEPS, Math.max(1000, affordable)); step++) {
            Matrix covariance = Dense.plus(Dense.sandwich(process.c(), doubt), direct);
            Optional<Matrix> inverse =
                    Decompositions.cholesky(covariance).flatMap(regular -> Decompositions.inverse(covariance));
            if (inverse.isEmpty()) {
                return Optional.empty();
            }
            Matrix gain = Dense.times(
                    Dense.plus(Dense.times(process.a(), doubt, Dense.transpose(process.c())), linked), inverse.get());
            Matrix predicted = Dense.plus(Dense.sandwich(process.a(), doubt), own);
            Matrix next = Dense.minus(predicted, Dense.sandwich(gain, covariance));
            if (Dense.maxAbs(Dense.minus(next, doubt)) <= CONVERGED * Dense.maxAbs(predicted)) {
                return Optional.of(new Innovations(process, gain, covariance, doubt));
            }
            doubt = next;
        }
        return Optional.empty();
    }

    /** A - K C, by which the weight of old observations decays. */
    Matrix decay() {
        return Dense.minus(process.a(), Dense.times(gain, process.c()));
    }

    /** The coefficient on y(-k) is C (A - K C)^(k - 1) K. */
    List<Matrix> coefficients(int lags) {
        return carriedBy(decay(), lags);
    }

    /** The weight on u(-k) in the moving average is C A^(k - 1) K. */
    List<Matrix> weights(int lags) {
        return carriedBy(process.a(), lags);
    }

    private List<Matrix> carriedBy(Matrix step, int lags) {
        return Stream.iterate(gain, carried -> Dense.times(step, carried))
                .limit(lags)
                .map(carried -> Dense.times(process.c(), carried))
                .toList();
    }
}
