package org.saddlepath.estimators.moments.distance;

import java.util.Arrays;
import java.util.List;
import org.saddlepath.api.Matrix;
import org.saddlepath.numerics.internal.inference.NeweyWest;
import org.saddlepath.numerics.internal.inference.Quantiles;

/**
 * What a {@link Bootstrap} found.
 *
 * @param points for each sample, the parameters at which it gives the estimate
 * @param probability the p-value of J; NaN if the samples have none
 * @param unmatched how many samples gave that estimate at none of the parameters tried, and stand at the closest
 */
record BootstrapDraws(double[] estimate, List<double[]> points, double probability, int unmatched) {
    /** The p-value of a Monte Carlo test, which counts the data as one more sample. */
    static double probability(double observed, double[] simulated) {
        long above =
                Arrays.stream(simulated).filter(value -> !(value < observed)).count();
        return Double.isNaN(observed) ? Double.NaN : (above + 1.0) / (simulated.length + 1);
    }

    /**
     * Twice the smaller tail. The test then rejects what the interval leaves out, also where the errors are lopsided or
     * cut off by a bound on the other side.
     */
    static double equalTailed(double observed, double[] simulated) {
        double[] mirrored = Arrays.stream(simulated).map(value -> -value).toArray();
        return Math.min(1, 2 * Math.min(probability(observed, simulated), probability(-observed, mirrored)));
    }

    /** The mean of the outer products of some errors. */
    static Matrix meanSquare(List<double[]> errors) {
        double[][] series = new double[errors.get(0).length][];
        Arrays.setAll(
                series, j -> errors.stream().mapToDouble(error -> error[j]).toArray());
        return NeweyWest.covariance(series, 0);
    }

    /** The mean squared error around the estimate, which includes its bias. */
    Matrix covariance() {
        return meanSquare(
                points.stream().map(point -> Broyden.minus(point, estimate)).toList());
    }

    /** A quantile of each parameter. */
    double[] quantiles(double probability) {
        double[] quantiles = new double[estimate.length];
        Arrays.setAll(
                quantiles,
                j -> Quantiles.of(
                        points.stream().mapToDouble(point -> point[j]).sorted().toArray(), probability));
        return quantiles;
    }
}
