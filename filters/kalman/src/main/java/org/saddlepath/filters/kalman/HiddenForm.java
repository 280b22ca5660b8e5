package org.saddlepath.filters.kalman;

import java.util.Arrays;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.filter.LinearSystem;
import org.saddlepath.numerics.algebra.Dense;

/**
 * Everything hidden in a period: ξ = (x, e, u) = constant + D s(-1) + noise.
 *
 * @param transition D
 * @param noise the covariance of the noise
 * @param transposed G', of the joint form z = J ξ
 * @param noiseWithJoint the covariance of the noise with that of z
 */
record HiddenForm(double[] constant, Matrix transition, Matrix noise, Matrix transposed, Matrix noiseWithJoint) {
    /** {@code widening} is added to the variance of x. */
    static HiddenForm of(LinearSystem system, JointForm form, Matrix widening) {
        int variables = system.drift().length;
        int sources = system.impact().columns() + form.p;
        int size = variables + sources;
        Matrix transition = Dense.above(Dense.columns(system.transition(), form.states), Matrix.zeros(sources, form.n));
        Matrix impact =
                Dense.above(Dense.beside(system.impact(), Matrix.zeros(variables, form.p)), Matrix.identity(sources));
        Matrix fromSources = Dense.sandwich(impact, disturbances(system));
        Matrix noise = Matrix.of(
                size,
                size,
                (i, j) -> fromSources.get(i, j) + (Math.max(i, j) < widening.rows() ? widening.get(i, j) : 0));
        Matrix selection = form.selection(system);
        return new HiddenForm(
                Arrays.copyOf(system.drift(), size),
                transition,
                noise,
                Dense.transpose(Dense.times(selection, transition)),
                Dense.times(noise, Dense.transpose(selection)));
    }

    /** The same for M ξ. */
    HiddenForm mapped(Matrix m) {
        return new HiddenForm(
                Dense.times(m, constant),
                Dense.times(m, transition),
                Dense.sandwich(m, noise),
                transposed,
                Dense.times(m, noiseWithJoint));
    }

    /** Var(e, u). */
    static Matrix disturbances(LinearSystem system) {
        int sources = system.impact().columns() + system.loadings().rows();
        return Matrix.of(sources, sources, (i, j) -> JointForm.disturbanceCovariance(system, i, j));
    }
}
