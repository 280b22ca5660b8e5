package org.saddlepath.models.compiler;

import static org.saddlepath.models.compiler.Newton.norm;
import static org.saddlepath.models.compiler.Newton.sum;

import java.util.Arrays;
import org.saddlepath.numerics.algebra.Dense;

/** The path down the gradient of |W (f + J d)|² to its lowest point, and from there straight to the Newton step. */
record Dogleg(Linearization jacobian, double[] f, double[] weights, double[] newton) {
    /** A step with a smaller gain is not taken. */
    static final double LEAST_GAIN = 1e-4;

    /** The trust region grows after a step that did much as predicted, and shrinks after a poor one. */
    static double nextRadius(double radius, double[] step, double gain) {
        return gain > 0.5 ? Math.max(radius, 2 * norm(step)) : gain > 0.1 ? radius : 0.5 * norm(step);
    }

    /** The furthest point of the path within the radius. */
    double[] step(double radius) {
        if (norm(newton) <= radius) {
            return newton;
        }
        double[] gradient = jacobian.transposedTimes(weighted(weighted(f)));
        double[] cauchy = scaled(-Dense.dot(gradient, gradient) / merit(jacobian.times(gradient)), gradient);
        if (!(norm(cauchy) < radius)) {
            return scaled(-radius / norm(gradient), gradient);
        }
        double[] leg = sum(newton, scaled(-1, cauchy));
        double along = Dense.dot(cauchy, leg);
        double room = radius * radius - Dense.dot(cauchy, cauchy);
        return sum(cauchy, scaled(room / (along + Math.sqrt(along * along + Dense.dot(leg, leg) * room)), leg));
    }

    /** The actual fall in the sum of squares as a share of the predicted one; NaN outside the domain. */
    double gain(double[] step, double[] reached) {
        double predicted = merit(f) - merit(sum(f, jacobian.times(step)));
        return predicted > 0 ? (merit(f) - merit(reached)) / predicted : -1;
    }

    private double merit(double[] residuals) {
        double[] weighted = weighted(residuals);
        return Dense.dot(weighted, weighted);
    }

    private double[] weighted(double[] x) {
        double[] product = new double[x.length];
        Arrays.setAll(product, i -> weights[i] * x[i]);
        return product;
    }

    private static double[] scaled(double factor, double[] x) {
        return Arrays.stream(x).map(value -> factor * value).toArray();
    }
}
