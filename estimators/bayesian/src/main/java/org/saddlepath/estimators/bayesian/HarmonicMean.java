package org.saddlepath.estimators.bayesian;

import java.util.Arrays;
import java.util.Optional;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.saddlepath.api.Matrix;
import org.saddlepath.numerics.algebra.Decompositions;
import org.saddlepath.numerics.algebra.Dense;

/**
 * Geweke's modified harmonic mean. For a density f inside the posterior's support, the posterior mean of f / (likelihood
 * × prior) is the <i>inverse</i> of the marginal likelihood. Here f is the Normal fitted to the draws, cut to an ellipsoid
 * of probability p; the log estimates for p = 0.1, ..., 0.9 are averaged, as in Dynare.
 */
final class HarmonicMean {
    private static final double[] PROBABILITIES = {0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9};

    private HarmonicMean() {}

    /** NaN if the draws are too few to fit a Normal. {@code highest} only keeps the exponentials in range. */
    static double logMarginal(DrawStore draws, double[] means, Matrix covariance, double highest) {
        Optional<Matrix> factor = Decompositions.cholesky(covariance);
        if (factor.isEmpty()) {
            return Double.NaN;
        }
        double[] limits = Arrays.stream(PROBABILITIES)
                .map(new ChiSquaredDistribution(means.length)::inverseCumulativeProbability)
                .toArray();
        double[] sums = new double[limits.length];
        int length = draws.length();
        for (int chain = 0; chain < draws.chains(); chain++) {
            for (int number = 0; number < length; number++) {
                DrawStore.Draw draw = draws.get(chain, number);
                double distance = squaredDistance(factor.get(), draw.point(), means);
                double ratio = Math.exp(highest - draw.logPosterior() - distance / 2);
                for (int k = 0; k < limits.length; k++) {
                    sums[k] += distance <= limits[k] ? ratio : 0;
                }
            }
        }
        double logNormaliser = 0.5 * means.length * Math.log(2 * Math.PI)
                + Arrays.stream(Dense.diagonal(factor.get())).map(Math::log).sum();
        double total = 0;
        for (int k = 0; k < limits.length; k++) {
            total += highest + logNormaliser - Math.log(sums[k] / PROBABILITIES[k] / length / draws.chains());
        }
        return Double.isFinite(total) ? total / limits.length : Double.NaN;
    }

    private static double squaredDistance(Matrix factor, double[] point, double[] means) {
        double[] standard = new double[point.length];
        for (int i = 0; i < point.length; i++) {
            double rest = point[i] - means[i];
            for (int j = 0; j < i; j++) {
                rest -= factor.get(i, j) * standard[j];
            }
            standard[i] = rest / factor.get(i, i);
        }
        return Dense.dot(standard, standard);
    }
}
