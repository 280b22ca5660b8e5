package org.saddlepath.estimators.optimizers;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.saddlepath.api.estimate.Optimizer;

/** A function on [-5, 5] in every argument, with all that an objective can say of itself. */
record Surfaces(
        ToDoubleFunction<double[]> open, List<double[]> otherStarts, boolean invitesExploration, boolean isSmooth)
        implements Optimizer.Objective {
    /** A peak of height 0 at (3, 1), and a narrower one of height -1.5 at (-3, 1). */
    static double twoPeaks(double[] x) {
        return Math.max(-Math.pow(x[0] - 3, 2), -1.5 - 4 * Math.pow(x[0] + 3, 2)) - Math.pow(x[1] - 1, 2);
    }

    /** A function of the square of the first argument, and so level at 0. Its peak is at (2, 1). */
    static double inVariance(double[] x) {
        return -Math.pow(x[0] * x[0] - 4, 2) - Math.pow(x[1] - 1, 2);
    }

    static Surfaces twoPeaks() {
        return new Surfaces(Surfaces::twoPeaks, List.of(), true, true);
    }

    @Override
    public double lower(int index) {
        return -5;
    }

    @Override
    public double upper(int index) {
        return 5;
    }
}
