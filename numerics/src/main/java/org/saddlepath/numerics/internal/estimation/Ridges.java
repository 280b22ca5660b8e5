package org.saddlepath.numerics.internal.estimation;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.saddlepath.api.Executor;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.estimate.Optimizer.Objective;
import org.saddlepath.numerics.algebra.Decompositions;
import org.saddlepath.numerics.algebra.Dense;

/**
 * Measures a Hessian again along its own eigenvectors, where it has a narrow ridge. A constant and the slope on a series
 * with a large level make one: they trade off so closely that steps in one parameter at a time miss the curvature along it.
 */
public final class Ridges {
    /** An eigenvalue within this multiple of the resolution has an error of a percent or more. */
    private static final double DOUBTFUL = 100;

    /** Below this eigenvalue, the rounding of the scores and of the matrix itself would show. */
    private static final double RESOLUTION = 1e-10;

    /** Along an unidentified ridge that bends, the density falls as the fourth power, and this share is exceeded. */
    private static final double NOT_QUADRATIC = 0.05;

    /** A point from which a ridge still rises by more is not its top. */
    private static final double MOST_GAIN = 1e-3;

    private Ridges() {}

    /** The Hessian as given, unless it has a ridge and every direction proves to curve down from a maximum. */
    public static FiniteHessian resolved(FiniteHessian first, Objective objective, double[] point, Executor executor) {
        int n = point.length;
        double[] roots = Arrays.stream(Dense.diagonal(first.information()))
                .map(Math::sqrt)
                .toArray();
        if (n < 2
                || !objective.isSmooth()
                || !isInside(first)
                || !Arrays.stream(roots).allMatch(root -> root > 0)) {
            return first;
        }
        Decompositions.Spectral spectral = correlations(first.information());
        if (Math.abs(least(spectral)) > DOUBTFUL * first.resolution()) {
            return first;
        }
        double[] widths = Arrays.stream(spectral.values())
                .map(value -> 1 / Math.sqrt(Math.max(Math.abs(value), RESOLUTION)))
                .toArray();
        Matrix axes = Matrix.of(n, n, (i, k) -> spectral.vectors().get(i, k) * widths[k] / roots[i]);
        Evaluations function = new Evaluations(new Rotated(objective, point, axes), executor);
        double value = function.at(new double[n]);
        FiniteHessian second = FiniteHessian.at(function, new double[n], value, true);
        if (!isInside(second) || !IntStream.range(0, n).allMatch(k -> isQuadraticTop(function, second, value, k))) {
            return first;
        }
        Matrix back = Matrix.of(n, n, (i, k) -> spectral.vectors().get(i, k) * roots[i] / widths[k]);
        Matrix information = Dense.sandwich(back, second.information());
        return least(correlations(information)) > RESOLUTION
                        && least(correlations(second.information())) > DOUBTFUL * second.resolution()
                ? new FiniteHessian(information, first.slopes(), first.atEdge(), first.steps(), RESOLUTION)
                : first;
    }

    private static boolean isInside(FiniteHessian hessian) {
        return IntStream.range(0, hessian.atEdge().length).noneMatch(i -> hessian.atEdge()[i]);
    }

    private static boolean isQuadraticTop(Evaluations function, FiniteHessian hessian, double value, int axis) {
        double[] origin = new double[hessian.steps().length];
        double step = 2 * hessian.steps()[axis];
        double curvature = hessian.information().get(axis, axis);
        double[] far = function.at(2, k -> Evaluations.moved(origin, axis, k == 0 ? -step : step));
        return curvature > 0
                && Math.abs((2 * value - far[0] - far[1]) / (step * step * curvature) - 1) < NOT_QUADRATIC
                && 0.5 * Math.pow(hessian.slopes()[axis], 2) / curvature < MOST_GAIN;
    }

    /** Of a matrix that is scaled to a unit diagonal. */
    private static Decompositions.Spectral correlations(Matrix m) {
        return Decompositions.spectral(
                Matrix.of(m.rows(), m.rows(), (i, j) -> m.get(i, j) / Math.sqrt(m.get(i, i)) / Math.sqrt(m.get(j, j))));
    }

    private static double least(Decompositions.Spectral spectral) {
        return Arrays.stream(spectral.values()).min().orElseThrow();
    }

    /** The objective at centre + axes z. */
    private record Rotated(Objective original, double[] centre, Matrix axes) implements Objective {
        /** A unit of z is a standard deviation as first measured, which may be a thousand times too short. */
        private static final double SCALE = 1e4;

        @Override
        public double lower(int index) {
            return Double.NEGATIVE_INFINITY;
        }

        @Override
        public double upper(int index) {
            return Double.POSITIVE_INFINITY;
        }

        @Override
        public double scale(int index) {
            return SCALE;
        }

        @Override
        public double roundingError() {
            return original.roundingError();
        }

        @Override
        public ToDoubleFunction<double[]> open() {
            Evaluations bounded = new Evaluations(original, Executor.SEQUENTIAL);
            return z -> {
                double[] point = Dense.times(axes, z);
                Arrays.setAll(point, i -> centre[i] + point[i]);
                return bounded.at(point);
            };
        }
    }
}
