package org.saddlepath.estimators.moments.distance;

import java.util.Arrays;
import org.saddlepath.api.Matrix;
import org.saddlepath.numerics.algebra.Dense;

/** The problem of minimising g' W g, with the gaps taken as linear in the parameters around a point. */
final class Linearised {
    /** A singular value below this share of the largest is rounding error. */
    private static final double NEGLIGIBLE = 1e-12;

    private final Weight weight;
    private final Directions directions;

    Linearised(Matrix jacobian, Weight weight) {
        this.weight = weight;
        Matrix weighted = Dense.times(weight.root(), jacobian);
        directions = new Directions(weighted, Directions.lengths(weighted), NEGLIGIBLE);
    }

    /** The way from the point to the minimum, -(G'WG)⁻¹ G'W g. */
    double[] step(double[] gaps) {
        double[] step = Dense.times(directions.inverse(0), weight.apply(gaps));
        Arrays.setAll(step, j -> -step[j]);
        return step;
    }

    /** The distance that is left at the minimum. Under the efficient weight it is Newey's (1985) form of J. */
    double minimum(double[] gaps) {
        return Math.max(0, weight.distance(gaps) - directions.explained(weight.apply(gaps)));
    }
}
