package org.saddlepath.estimators.optimizers;

import java.util.Arrays;
import org.saddlepath.api.Context;
import org.saddlepath.numerics.internal.estimation.Evaluations;

/**
 * First derivatives by central differences, which also give minus the second derivative along each axis. Next to a bound
 * or a rejected value, both steps go to the other side.
 */
record Gradient(double[] slopes, double[] curvatures) {
    /** The step, in units of the distance over which the curvature costs half a unit of the objective. */
    private static final double STEP = 5e-4;

    /** The rounding error up to which that step serves. Beyond it, the step grows as the error's square root. */
    private static final double USUAL_ROUNDING = 2e-9;

    private static final double LEAST_SIZE = 0.01;

    /** As a share of the step that was asked for. */
    private static final double SHORTEST = 1e-10;

    static Gradient at(Evaluations function, double[] point, double value, double[] steps) {
        int n = point.length;
        double[] near = function.at(2 * n, k -> Evaluations.moved(point, k / 2, (k % 2 * 2 - 1) * steps[k / 2]));
        double[] slopes = new double[n];
        double[] curvatures = new double[n];
        for (int i = 0; i < n; i++) {
            double below = near[2 * i];
            double above = near[2 * i + 1];
            double step = steps[i];
            // Tight bounds around a large value may leave no room for the step on either side.
            while (!Double.isFinite(below)
                    && !Double.isFinite(above)
                    && shorter(point[i], step) < step
                    && step > SHORTEST * steps[i]) {
                step = shorter(point[i], step);
                below = function.at(Evaluations.moved(point, i, -step));
                above = function.at(Evaluations.moved(point, i, step));
            }
            double slope = (above - below) / (2 * step);
            double second = 2 * value - above - below;
            if (!Double.isFinite(slope)) {
                double side = Double.isFinite(above) ? step : -step;
                double one = Math.max(above, below);
                double two = function.at(Evaluations.moved(point, i, 2 * side));
                slope = (4 * one - 3 * value - two) / (2 * side);
                second = 2 * one - value - two;
            }
            slopes[i] = Double.isFinite(slope) ? slope : 0;
            curvatures[i] = Double.isFinite(second) ? second / (step * step) : 0;
        }
        return new Gradient(slopes, curvatures);
    }

    private static double shorter(double value, double step) {
        return Evaluations.exactStep(value, step / 100);
    }

    static void warnOfNoise(Context context) {
        context.monitor()
                .warn(
                        "The likelihood is noisy, so its numerical gradient is mostly noise and the search may stop anywhere. Use 'optimizer: nelder-mead', or a filter whose likelihood is smooth.");
    }

    static double[] firstSteps(Evaluations function, double[] point) {
        double[] steps = new double[point.length];
        Arrays.setAll(
                steps,
                i -> Evaluations.exactStep(point[i], 1e-5 * widening(function) * function.size(point, i, LEAST_SIZE)));
        return steps;
    }

    /** Steps that suit the curvature just measured, within limits set by each parameter's size. */
    double[] nextSteps(Evaluations function, double[] point) {
        double[] steps = new double[point.length];
        Arrays.setAll(steps, i -> {
            double suited = widening(function) * STEP / Math.sqrt(Math.abs(curvatures[i]));
            double size = function.size(point, i, LEAST_SIZE);
            // At a jump each step would be shorter than the last. The limit on that must not grow with a large level.
            double least = 1e-9 * Math.min(size, function.scale(i));
            return Evaluations.exactStep(point[i], Math.max(least, Math.min(suited, 1e-4 * widening(function) * size)));
        });
        return steps;
    }

    private static double widening(Evaluations function) {
        return Math.max(1, Math.sqrt(function.roundingError() / USUAL_ROUNDING));
    }
}
