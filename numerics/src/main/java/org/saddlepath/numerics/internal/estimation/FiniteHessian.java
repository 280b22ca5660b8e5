package org.saddlepath.numerics.internal.estimation;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.saddlepath.api.Matrix;

/**
 * Minus the Hessian of a log-density, by central differences. Each step is a fixed small share of the parameter's own
 * conditional standard deviation, so units do not matter. A parameter at an edge is differenced just inside it.
 *
 * @param information NaN in the row and column of a parameter that cannot move either way
 * @param slopes first derivatives
 * @param atEdge whether a step one way leaves the bounds, or the region where the model has a likelihood
 * @param resolution the eigenvalue of the information, scaled to a unit diagonal, that cannot be told from zero
 */
public record FiniteHessian(Matrix information, double[] slopes, boolean[] atEdge, double[] steps, double resolution) {
    /** The step in conditional standard deviations: truncation and rounding errors are then both near 1e-6. */
    private static final double STEP = 0.005;

    /** The rounding error up to which that step serves. Beyond it, the best step grows as the error's fourth root. */
    private static final double USUAL_ROUNDING = 2e-11;

    /** At that step. Both errors grow as the square of a step that is widened to suit more rounding. */
    private static final double RESOLUTION = 2e-6;

    /** The step on a function that jumps, long enough for the curvature to stand out from the noise. */
    private static final double WIDE_STEP = 2;

    private static final int STEP_ROUNDS = 10;

    /** Second differences below this share of the value are rounding error. */
    private static final double NOISE = 1e-13;

    /** Differences along one axis, about a centre {@code shift} steps from the point. */
    private record Axis(double step, int shift, double slope, double curvature) {}

    public static FiniteHessian at(Evaluations function, double[] point, double value, boolean smooth) {
        int n = point.length;
        Axis[] axes = new Axis[n];
        Arrays.setAll(axes, i -> axis(function, point, value, i, smooth));
        double[] centre = point.clone();
        boolean[] atEdge = new boolean[n];
        for (int i = 0; i < n; i++) {
            // The margin keeps a step back from the centre inside the edge, whatever the rounding.
            centre[i] += 1.001 * axes[i].shift() * axes[i].step();
            atEdge[i] = axes[i].shift() != 0 || Double.isNaN(axes[i].curvature());
        }
        int[] pairs = IntStream.range(0, n * n).filter(k -> k / n < k % n).toArray();
        double[] corners = function.at(4 * pairs.length, k -> {
            int i = pairs[k / 4] / n;
            int j = pairs[k / 4] % n;
            double[] corner = point.clone();
            corner[i] = centre[i] + (k % 4 < 2 ? 1 : -1) * axes[i].step();
            corner[j] = centre[j] + (k % 2 == 0 ? 1 : -1) * axes[j].step();
            return corner;
        });
        double[] information = new double[n * n];
        for (int k = 0; k < pairs.length; k++) {
            int i = pairs[k] / n;
            int j = pairs[k] % n;
            double cross = -(corners[4 * k] - corners[4 * k + 1] - corners[4 * k + 2] + corners[4 * k + 3])
                    / (4 * axes[i].step() * axes[j].step());
            if (!Double.isFinite(cross)) {
                boolean explained = atEdge[i] || atEdge[j];
                atEdge[i] |= !explained;
                atEdge[j] |= !explained;
                cross = Double.NaN;
            }
            information[i * n + j] = cross;
            information[j * n + i] = cross;
        }
        for (int i = 0; i < n; i++) {
            information[i * n + i] = axes[i].curvature();
        }
        return new FiniteHessian(
                Matrix.wrap(n, n, information),
                Arrays.stream(axes).mapToDouble(Axis::slope).toArray(),
                atEdge,
                Arrays.stream(axes).mapToDouble(Axis::step).toArray(),
                RESOLUTION * (smooth ? Math.pow(widening(function), 2) : 1));
    }

    private static double widening(Evaluations function) {
        return Math.max(1, Math.sqrt(Math.sqrt(function.roundingError() / USUAL_ROUNDING)));
    }

    private static Axis axis(Evaluations function, double[] point, double value, int i, boolean smooth) {
        double size = function.size(point, i, 0.01);
        double widening = widening(function);
        Axis axis = differences(function, point, value, i, (smooth ? 1e-4 * widening : 0.1) * size);
        for (int round = 0; round < STEP_ROUNDS; round++) {
            double ideal = Double.isNaN(axis.curvature())
                    ? axis.step() / 100
                    : Math.min(
                            (smooth ? STEP * widening : WIDE_STEP) / Math.sqrt(Math.abs(axis.curvature())),
                            (smooth ? 0.1 * widening : 1) * size);
            double step = Math.max(axis.step() / 100, Math.min(ideal, 100 * axis.step()));
            if (step > axis.step() / 1.5 && step < axis.step() * 1.5) {
                break;
            }
            Axis next = differences(function, point, value, i, step);
            // A parameter without any effect is flat, and must not seem to be at the edge that a long step reaches.
            boolean strayed = next.curvature() == 0 && next.shift() != 0 && axis.shift() == 0;
            if (strayed || Double.isNaN(next.curvature()) && !Double.isNaN(axis.curvature())) {
                break;
            }
            axis = next;
        }
        return axis;
    }

    private static Axis differences(Evaluations function, double[] point, double value, int i, double wanted) {
        double step = Evaluations.exactStep(point[i], wanted);
        double[] near = function.at(2, k -> Evaluations.moved(point, i, k == 0 ? -step : step));
        if (Double.isFinite(near[0]) && Double.isFinite(near[1])) {
            return fromThree(step, 0, near[0], value, near[1]);
        }
        if (Double.isFinite(near[1])) {
            return fromThree(step, 1, value, near[1], function.at(Evaluations.moved(point, i, 2 * step)));
        }
        return fromThree(step, -1, function.at(Evaluations.moved(point, i, -2 * step)), near[0], value);
    }

    private static Axis fromThree(double step, int shift, double below, double middle, double above) {
        double second = 2 * middle - below - above;
        if (!Double.isFinite(second)) {
            return new Axis(step, shift, 0, Double.NaN);
        }
        boolean noise = Math.abs(second) <= NOISE * Math.abs(middle);
        return new Axis(step, shift, (above - below) / (2 * step), noise ? 0 : second / (step * step));
    }
}
