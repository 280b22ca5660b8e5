package org.saddlepath.estimators.bayesian;

import java.util.List;
import org.saddlepath.api.Executor;
import org.saddlepath.api.Matrix;

/**
 * Statistics over all kept draws.
 *
 * @param harmonic the log marginal likelihood by the modified harmonic mean
 * @param highest the largest log-posterior drawn
 */
record PosteriorSummary(List<Marginal> marginals, Matrix covariance, double harmonic, double highest) {
    /** One parameter's posterior. */
    record Marginal(double mean, double sd, double q05, double median, double q95, Convergence convergence) {
        static Marginal of(double[][] chains) {
            double[] sorted = Convergence.sorted(chains);
            return new Marginal(
                    Convergence.mean(sorted),
                    Math.sqrt(Convergence.variance(sorted)),
                    quantile(sorted, 0.05),
                    quantile(sorted, 0.5),
                    quantile(sorted, 0.95),
                    Convergence.of(chains));
        }
    }

    static PosteriorSummary of(DrawStore draws, Executor executor) {
        int length = draws.length();
        int size = draws.parameters();
        List<Marginal> marginals = executor.map(size, parameter -> Marginal.of(draws.series(parameter)));
        double[] means = marginals.stream().mapToDouble(Marginal::mean).toArray();
        double[] products = new double[size * size];
        double highest = Double.NEGATIVE_INFINITY;
        for (int chain = 0; chain < draws.chains(); chain++) {
            for (int number = 0; number < length; number++) {
                DrawStore.Draw draw = draws.get(chain, number);
                addProducts(products, draw.point(), means);
                highest = Math.max(highest, draw.logPosterior());
            }
        }
        double divisor = (double) length * draws.chains() - 1;
        Matrix covariance = Matrix.of(size, size, (i, j) -> products[Math.max(i, j) * size + Math.min(i, j)] / divisor);
        return new PosteriorSummary(
                marginals, covariance, HarmonicMean.logMarginal(draws, means, covariance, highest), highest);
    }

    double[] means() {
        return marginals.stream().mapToDouble(Marginal::mean).toArray();
    }

    /** Linear interpolation between order statistics. */
    static double quantile(double[] sorted, double probability) {
        double position = probability * (sorted.length - 1);
        int below = (int) position;
        int above = Math.min(below + 1, sorted.length - 1);
        return sorted[below] + (position - below) * (sorted[above] - sorted[below]);
    }

    private static void addProducts(double[] products, double[] point, double[] means) {
        for (int i = 0; i < point.length; i++) {
            for (int j = 0; j <= i; j++) {
                products[i * point.length + j] += (point[i] - means[i]) * (point[j] - means[j]);
            }
        }
    }
}
