package org.saddlepath.data.transforms;

import java.util.Arrays;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Matrix;
import org.saddlepath.numerics.algebra.Decompositions;
import org.saddlepath.numerics.algebra.Dense;
import org.saddlepath.numerics.kernel.Lyapunov;

/** A stationary ARMA as s = T s(-1) + R e, whose first state is growth less its mean. */
final class ArmaGrowth {

    private final Matrix transition;
    private final Matrix noise;

    ArmaGrowth(double[] ar, double[] ma) {
        int size = Math.max(ar.length, ma.length + 1);
        transition = Matrix.of(size, size, (i, j) -> j == 0 && i < ar.length ? ar[i] : j == i + 1 ? 1 : 0);
        Matrix impact = Matrix.of(size, 1, (i, j) -> i == 0 ? 1 : i <= ma.length ? ma[i - 1] : 0);
        noise = Dense.times(impact, Dense.transpose(impact));
    }

    /** The first row of -T (I - T)⁻¹ times the state, which the Kalman filter gives from a stationary start. */
    double[] cycle(double[] growth, double mean) {
        int size = transition.rows();
        double[] weights = Decompositions.solve(Dense.minus(Matrix.identity(size), transition), transition)
                .orElseThrow()
                .row(0);
        double[] cycle = new double[growth.length];
        double[] state = new double[size];
        Matrix variance = Lyapunov.solve(transition, noise)
                .orElseThrow(() -> new InputException("'ar' is too close to a unit root."));
        cycle[0] = Double.NaN;
        for (int t = 1; t < growth.length; t++) {
            if (!Double.isNaN(growth[t])) {
                Matrix before = variance;
                double[] predicted = state;
                double surprise = (growth[t] - mean - state[0]) / before.get(0, 0);
                Arrays.setAll(state, i -> predicted[i] + before.get(i, 0) * surprise);
                variance = Matrix.of(
                        size,
                        size,
                        (i, j) -> before.get(i, j) - before.get(i, 0) * before.get(j, 0) / before.get(0, 0));
            }
            cycle[t] = Double.isNaN(growth[t]) ? Double.NaN : -Dense.dot(weights, state);
            state = Dense.times(transition, state);
            variance = Dense.plus(Dense.sandwich(transition, variance), noise);
        }
        return cycle;
    }
}
