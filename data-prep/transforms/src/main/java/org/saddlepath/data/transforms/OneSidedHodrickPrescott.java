package org.saddlepath.data.transforms;

import org.saddlepath.api.Context;
import org.saddlepath.api.Description;
import org.saddlepath.api.Method;
import org.saddlepath.api.Options;
import org.saddlepath.api.data.Transform;

/**
 * The last value of the H-P cycle of the data up to each date. That is the Kalman filter of y = level + noise, where
 * the level's slope is a random walk whose steps have 1/λ of the noise's variance, from an exact diffuse start.
 */
public final class OneSidedHodrickPrescott implements Method<Transform> {
    @Override
    public Description<Transform> describe() {
        return Description.of(
                        Transform.class,
                        "hp-one-sided",
                        "The H-P cycle from past values alone: hp_one_sided(x, lambda)")
                .withOptions(HodrickPrescott.LAMBDA)
                .withEquations("The cycle at t is the last value of the H-P cycle of x(1) … x(t)")
                .withLiterature(
                        "Hodrick and Prescott (1997), Journal of Money, Credit and Banking",
                        "Stock and Watson (1999), Journal of Monetary Economics");
    }

    @Override
    public Transform create(Options options, Context context) {
        return (series, dates) ->
                new Stretch(series.get(0), 3).map(y -> cycle(y, 1 / HodrickPrescott.lambda(options, dates)));
    }

    private static double[] cycle(double[] y, double step) {
        double[] cycle = new double[y.length];
        int second = 1;
        while (Double.isNaN(y[second])) {
            cycle[second++] = Double.NaN;
        }
        // The first two observations, `gap` periods apart, fix level and slope.
        double gap = second;
        double level = y[second];
        double slope = (y[second] - y[0]) / gap;
        double levelVariance = 1;
        double covariance = 1 / gap;
        double slopeVariance = (2 + step * (gap - 1) * gap * (2 * gap - 1) / 6) / (gap * gap);
        for (int t = second + 1; t < y.length; t++) {
            level += slope;
            slopeVariance += step;
            levelVariance += 2 * covariance + slopeVariance;
            covariance += slopeVariance;
            if (!Double.isNaN(y[t])) {
                double variance = levelVariance + 1;
                double surprise = (y[t] - level) / variance;
                level += levelVariance * surprise;
                slope += covariance * surprise;
                slopeVariance -= covariance * covariance / variance;
                covariance /= variance;
                levelVariance /= variance;
            }
            cycle[t] = y[t] - level;
        }
        return cycle;
    }
}
