package org.saddlepath.estimators.moments.distance;

import java.util.Arrays;
import java.util.List;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.Outcome;
import org.saddlepath.numerics.algebra.Dense;

/**
 * A minimum-distance estimate.
 *
 * @param function the unweighted gaps
 * @param jacobian G, the derivatives of the gaps at the point
 * @param weight the one under which the point is a minimum
 * @param gapCovariance S / n at the point
 * @param sensitivity Λ = -(G'WG)⁻¹ G'W: the change in each parameter for a unit more of each data moment
 * @param statistic J; NaN if S is singular
 * @param updates how often the weight was estimated
 */
public record Fit(
        Residuals function,
        double[] point,
        double[] gaps,
        Matrix jacobian,
        Weight weight,
        Variance variance,
        Matrix gapCovariance,
        Matrix sensitivity,
        double statistic,
        int updates) {

    public Unknowns unknowns() {
        return function.unknowns();
    }

    /** Λ (S / n) Λ', which is (G' S⁻¹ G)⁻¹ / n under the efficient weight. */
    public Matrix covariance() {
        return Dense.scale(variance.correction(), Dense.sandwich(sensitivity, gapCovariance));
    }

    /** The weight that was minimised, or after a single step the inverse of the gaps' covariance. */
    Outcome<Weight> efficientWeight(List<String> names) {
        return updates > 0 ? Outcome.of(weight) : Weight.inverseOf(gapCovariance, names);
    }

    public double[] gapErrors() {
        return errors(gapCovariance);
    }

    public static double[] errors(Matrix covariance) {
        return Arrays.stream(Dense.diagonal(covariance)).map(Math::sqrt).toArray();
    }
}
