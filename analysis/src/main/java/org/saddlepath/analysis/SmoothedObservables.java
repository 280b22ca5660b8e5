package org.saddlepath.analysis;

import java.util.Optional;
import java.util.stream.IntStream;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.data.Dataset;
import org.saddlepath.api.filter.HiddenPaths;
import org.saddlepath.api.filter.LinearStateSpace;
import org.saddlepath.api.filter.ObservedSolution;
import org.saddlepath.api.model.Measurement;
import org.saddlepath.numerics.algebra.Dense;

/**
 * Each observable without its measurement error, given the whole sample. Trends and constants are included, so where
 * there is no such error it equals the data, and it fills their gaps.
 */
final class SmoothedObservables {
    private SmoothedObservables() {}

    static Figure of(History history, Dataset data) {
        HiddenPaths mean = history.smoothed().mean();
        HiddenPaths variance = history.smoothed().variance();
        int count = data.names().size();
        if (history.space() instanceof ObservedSolution solved) {
            Measurement measurement = solved.measurement();
            Matrix levels = Dense.columns(mean.variables(), measurement.variables());
            return Figure.uncertain(
                    Matrix.of(data.periods(), count, (t, i) -> levels.get(t, i) + measurement.trend(i, t)),
                    Dense.columns(variance.variables(), measurement.variables()));
        }
        Optional<LinearStateSpace> linear = history.space().linear();
        double[][] values = new double[data.periods()][count];
        double[][] variances = new double[data.periods()][count];
        for (int t = 0; t < data.periods(); t++) {
            for (int i = 0; i < count; i++) {
                values[t][i] = data.get(t, i) - mean.errors().get(t, i);
                variances[t][i] = Double.isNaN(values[t][i])
                        ? Double.NaN
                        : variance.errors().get(t, i);
                if (Double.isNaN(values[t][i]) && linear.isPresent()) {
                    double[] loadings = linear.get().system(t).loadings().row(i);
                    values[t][i] = Dense.dot(loadings, mean.variables().row(t))
                            + linear.get().offset(t, i);
                    variances[t][i] =
                            varianceOfSum(loadings, variance.variables().row(t));
                }
            }
        }
        return Figure.uncertain(Matrix.of(values), Matrix.of(variances));
    }

    /** Missing for a sum of several uncertain variables, since a smoother does not report their covariances. */
    private static double varianceOfSum(double[] weights, double[] variances) {
        double[] terms = IntStream.range(0, weights.length)
                .mapToDouble(j -> weights[j] == 0 ? 0 : weights[j] * weights[j] * variances[j])
                .filter(term -> term != 0)
                .toArray();
        return terms.length == 0 ? 0 : terms.length == 1 ? terms[0] : Double.NaN;
    }
}
