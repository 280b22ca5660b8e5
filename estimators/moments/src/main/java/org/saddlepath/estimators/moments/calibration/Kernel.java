package org.saddlepath.estimators.moments.calibration;

import java.util.Arrays;
import java.util.List;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.NoAnswerException;
import org.saddlepath.numerics.algebra.Decompositions;
import org.saddlepath.numerics.algebra.Dense;
import org.saddlepath.numerics.inference.NeweyWest;
import org.saddlepath.numerics.regression.Triangular;
import org.saddlepath.numerics.sampling.LogWeights;

/** Draws of some moments under a reference model, against which another model's draws are measured. */
final class Kernel {
    /** The log of a mean over a model's draws, and how many equally weighted draws that mean is worth. */
    record Mean(double log, double effective) {}

    private final List<double[]> reference;
    private final double[] means;
    private final Matrix covariance;

    Kernel(List<double[]> reference) {
        this.reference = reference;
        means = means(reference);
        double[][] centred = new double[means.length][];
        Arrays.setAll(
                centred,
                i -> reference.stream().mapToDouble(draw -> draw[i] - means[i]).toArray());
        covariance = NeweyWest.covariance(centred, 0);
    }

    /**
     * ∫ P(m) V(m) dm, with a Normal kernel of Silverman's width h in the shape of V. The reference draws are shrunk
     * towards their mean by √(1 - h²), so that smoothing does not widen V.
     */
    Mean overlap(List<double[]> model) {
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

    private static double[] means(List<double[]> draws) {
        double[] means = new double[draws.get(0).length];
        Arrays.setAll(
                means,
                i -> draws.stream().mapToDouble(draw -> draw[i]).average().orElseThrow());
        return means;
    }
}
