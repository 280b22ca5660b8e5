package org.saddlepath.estimators.moments.draws;

import java.util.Arrays;
import java.util.List;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.NoAnswerException;
import org.saddlepath.numerics.algebra.Decompositions;
import org.saddlepath.numerics.algebra.Dense;
import org.saddlepath.numerics.internal.inference.NeweyWest;
import org.saddlepath.numerics.internal.inference.Quantiles;
import org.saddlepath.numerics.internal.regression.Triangular;
import org.saddlepath.numerics.internal.sampling.LogWeights;

/** Draws of some moments under a reference model, against which another model's draws are measured. */
final class Kernel {
    /** The log of a mean over a model's draws, and how many equally weighted draws that mean is worth. */
    record Mean(double log, double effective) {}

    /** The kernel's shape counts a draw as at most this many interquartile ranges from the median: 4 Normal s.d. */
    private static final double FURTHEST = 3;

    private final List<double[]> reference;
    private final double[] means;
    private final Matrix covariance;

    Kernel(List<double[]> reference) {
        this(reference, reference);
    }

    private Kernel(List<double[]> reference, List<double[]> shape) {
        this.reference = reference;
        means = means(shape);
        double[][] centred = new double[means.length][];
        Arrays.setAll(
                centred,
                i -> shape.stream().mapToDouble(draw -> draw[i] - means[i]).toArray());
        covariance = NeweyWest.covariance(centred, 0);
    }

    /**
     * ∫ P(m) V(m) dm, with a Normal kernel of Silverman's width h in the shape of V. The reference draws are shrunk
     * towards their mean by √(1 - h²), so that smoothing does not widen V. Near a unit root a variance has a tail without a
     * mean, whose few largest draws must not set the width.
     */
    Mean overlap(List<double[]> model) {
        return new Kernel(reference, clipped(reference)).smoothed(model);
    }

    private Mean smoothed(List<double[]> model) {
        int size = means.length;
        double width = StrictMath.pow(4.0 / (size + 2) / reference.size(), 1.0 / (size + 4));
        Matrix root = Decompositions.cholesky(Dense.scale(width * width, covariance))
                .orElseThrow(() ->
                        new NoAnswerException("One of the moments is constant, or follows from the others. Drop it."));
        Mean mean = meanKernel(model, Decompositions.inverse(root).orElseThrow(), Math.sqrt(1 - width * width));
        return new Mean(
                mean.log() - Triangular.logDiagonal(root, 0, size) - 0.5 * size * StrictMath.log(2 * Math.PI),
                mean.effective());
    }

    /** E exp(-loss / 2), where the loss is the weighted sum of squared gaps in the reference's standard deviations. */
    Mean weightedOverlap(List<double[]> model, double[] weights) {
        return meanKernel(model, scales(weights), 1);
    }

    /** What the expected loss gains if the model's mean is used in place of the reference's own. */
    double risk(List<double[]> model, double[] weights) {
        double[] gaps = standardised(means(model), scales(weights), 1);
        return Dense.dot(gaps, gaps);
    }

    private Matrix scales(double[] weights) {
        return Matrix.of(
                means.length, means.length, (i, j) -> i == j ? Math.sqrt(weights[i] / covariance.get(i, i)) : 0);
    }

    private Mean meanKernel(List<double[]> model, Matrix whitening, double shrink) {
        List<double[]> centres = reference.stream()
                .map(draw -> standardised(draw, whitening, shrink))
                .toList();
        double[] logs = model.stream()
                .map(draw -> standardised(draw, whitening, 1))
                .mapToDouble(draw -> LogWeights.logMean(centres.stream()
                        .mapToDouble(centre -> {
                            double squares = 0;
                            for (int i = 0; i < draw.length; i++) {
                                squares += (draw[i] - centre[i]) * (draw[i] - centre[i]);
                            }
                            return -squares / 2;
                        })
                        .toArray()))
                .toArray();
        return new Mean(LogWeights.logMean(logs), logs.length * LogWeights.efficiency(logs, 1));
    }

    private double[] standardised(double[] draw, Matrix whitening, double shrink) {
        double[] gaps = new double[draw.length];
        Arrays.setAll(gaps, i -> shrink * (draw[i] - means[i]));
        return Dense.times(whitening, gaps);
    }

    private static List<double[]> clipped(List<double[]> draws) {
        List<double[]> clipped = draws.stream().map(double[]::clone).toList();
        for (int i = 0; i < draws.get(0).length; i++) {
            double[] sorted = Summary.sorted(draws, i);
            double median = Quantiles.of(sorted, 0.5);
            double reach = FURTHEST * (Quantiles.of(sorted, 0.75) - Quantiles.of(sorted, 0.25));
            for (double[] draw : clipped) {
                draw[i] = Math.max(median - reach, Math.min(median + reach, draw[i]));
            }
        }
        return clipped;
    }

    private static double[] means(List<double[]> draws) {
        double[] means = new double[draws.get(0).length];
        Arrays.setAll(
                means,
                i -> draws.stream().mapToDouble(draw -> draw[i]).average().orElseThrow());
        return means;
    }
}
