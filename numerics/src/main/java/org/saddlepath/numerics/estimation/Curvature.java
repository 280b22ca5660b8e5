package org.saddlepath.numerics.estimation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.saddlepath.api.Executor;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.estimate.Optimizer;
import org.saddlepath.numerics.algebra.Decompositions;
import org.saddlepath.numerics.algebra.Dense;
import org.saddlepath.numerics.internal.estimation.Evaluations;
import org.saddlepath.numerics.internal.estimation.FiniteHessian;
import org.saddlepath.numerics.internal.estimation.Ridges;
import org.saddlepath.numerics.internal.estimation.Scales;

/**
 * The curvature of a log-density at its peak, and what follows from it.
 *
 * <p>If minus the Hessian is positive definite, the covariance is its inverse. If not, parameters at an edge are held
 * fixed; and if it still is not, those that move along a flat or rising direction get no standard error.
 */
public final class Curvature {
    /** The squared loading from which a parameter counts as part of a flat direction. */
    private static final double INVOLVED = 1e-4;

    private final List<String> names;
    private final FiniteHessian hessian;
    private final Inverse inverse;

    /** The inverse over some parameters, on the directions that curve down. */
    private record Inverse(int[] among, Matrix covariance, boolean[] flat, double logDeterminant) {
        boolean isRegular() {
            return !Double.isNaN(logDeterminant);
        }
    }

    private Curvature(List<String> names, FiniteHessian hessian) {
        this.names = names;
        this.hessian = hessian;
        Matrix information = hessian.information();
        int[] inside = indices(i -> !hessian.atEdge()[i]);
        Inverse whole = invert(information, Double.isFinite(Dense.maxAbs(information)) ? indices(i -> true) : inside);
        this.inverse = whole.isRegular() ? whole : invert(information, inside);
    }

    public static Curvature at(Optimizer.Objective objective, double[] point, Executor executor) {
        Evaluations function = new Evaluations(Scales.suited(objective, point, executor), executor);
        List<String> names = IntStream.range(0, point.length)
                .mapToObj(i -> objective.parameter(i).name())
                .toList();
        FiniteHessian hessian = FiniteHessian.at(function, point, function.at(point), objective.isSmooth());
        return new Curvature(names, Ridges.resolved(hessian, objective, point, executor));
    }

    /** The same point and edges under another estimate of the information matrix. */
    public Curvature withInformation(Matrix information) {
        return new Curvature(
                names,
                new FiniteHessian(
                        information, hessian.slopes(), hessian.atEdge(), hessian.steps(), hessian.resolution()));
    }

    /** V M V for the {@link #covariance} V, with NaN in the same places. */
    public Matrix sandwich(Matrix middle) {
        int[] among = inverse.among();
        return masked(Dense.sandwich(inverse.covariance(), Dense.select(middle, among, among)));
    }

    /** The differencing step that suits each parameter here. */
    public double[] steps() {
        return hessian.steps().clone();
    }

    public double information(int parameter) {
        return hessian.information().get(parameter, parameter);
    }

    public List<String> names() {
        return names;
    }

    public boolean isPositiveDefinite() {
        return inverse.isRegular() && inverse.among().length == size();
    }

    /** NaN in the row and column of a parameter that has no standard error. */
    public Matrix covariance() {
        return masked(inverse.covariance());
    }

    public double[] standardErrors() {
        return Arrays.stream(Dense.diagonal(covariance())).map(Math::sqrt).toArray();
    }

    /** The log-determinant of minus the Hessian; NaN unless that is positive definite. */
    public double logDeterminant() {
        return isPositiveDefinite() ? inverse.logDeterminant() : Double.NaN;
    }

    /** Whether a parameter is on a bound, or next to values that the model rejects. */
    public boolean isAtEdge(int parameter) {
        return hessian.atEdge()[parameter];
    }

    /** Whether a parameter moves along a direction in which the density does not fall. */
    public boolean isFlat(int parameter) {
        return inverse.flat()[parameter];
    }

    /**
     * A positive definite covariance for a sampler to start from. Where the curvature says nothing, a parameter gets
     * the given spread; at an edge, no more than the distance over which its slope costs one unit of log-density.
     */
    public Matrix proposalCovariance(double[] spreads) {
        return Matrix.of(size(), size(), (i, j) -> {
            if (!isAtEdge(i) && !isAtEdge(j) && (i != j || !isFlat(i))) {
                return inverted(i, j);
            }
            if (i != j) {
                return 0;
            }
            double curvature = hessian.information().get(i, i);
            double slope = isAtEdge(i) ? hessian.slopes()[i] : 0;
            double precision = (curvature > 0 ? curvature : 0) + slope * slope + 1 / (spreads[i] * spreads[i]);
            return 1 / precision + (isAtEdge(i) ? 0 : inverted(i, i));
        });
    }

    /** What a user should know about the edges and flat directions of a {@code surface}, such as "likelihood". */
    public List<String> warnings(List<String> names, String surface) {
        List<String> warnings = new ArrayList<>();
        int[] edge = indices(this::isAtEdge);
        if (edge.length > 0) {
            warnings.add("On a bound, or next to values that the model rejects: " + listed(names, edge) + ". "
                    + (isPositiveDefinite()
                            ? "The Hessian is taken just inside, but the usual Normal approximation fails there."
                            : "The Hessian is not positive definite, so these have no standard error and the other"
                                    + " errors hold them fixed."));
        }
        int[] flat = indices(this::isFlat);
        if (flat.length > 0) {
            warnings.add("The Hessian is not positive definite: the " + surface + " is flat, or rises, along "
                    + listed(names, flat) + ", so these have no standard error. Either they are not identified (fix one"
                    + " of them, or tighten its prior), or the point is not a maximum. If one is a constant beside a series with a"
                    + " large level, centre that series.");
        }
        return warnings;
    }

    private boolean hasError(int parameter) {
        return !isFlat(parameter) && Arrays.binarySearch(inverse.among(), parameter) >= 0;
    }

    private Matrix masked(Matrix part) {
        return Matrix.of(size(), size(), (i, j) -> hasError(i) && hasError(j) ? element(part, i, j) : Double.NaN);
    }

    private double inverted(int i, int j) {
        return element(inverse.covariance(), i, j);
    }

    private double element(Matrix part, int i, int j) {
        return part.get(Arrays.binarySearch(inverse.among(), i), Arrays.binarySearch(inverse.among(), j));
    }

    private int size() {
        return hessian.slopes().length;
    }

    private int[] indices(IntPredicate chosen) {
        return IntStream.range(0, size()).filter(chosen).toArray();
    }

    private static String listed(List<String> names, int[] indices) {
        return String.join(", ", Arrays.stream(indices).mapToObj(names::get).toList());
    }

    private Inverse invert(Matrix information, int[] among) {
        double least = hessian.resolution();
        Matrix part = Dense.select(information, among, among);
        int n = among.length;
        // A parameter without curvature of its own is flat whatever its cross terms, which are then mere noise.
        double[] scales = Arrays.stream(Dense.diagonal(part))
                .map(curvature -> curvature > 0 ? 1 / Math.sqrt(curvature) : 0)
                .toArray();
        Decompositions.Spectral spectral =
                Decompositions.spectral(Matrix.of(n, n, (i, j) -> scales[i] * part.get(i, j) * scales[j]));
        boolean[] flat = new boolean[information.rows()];
        double[] variances = new double[n];
        double logDeterminant = 0;
        for (int k = 0; k < n; k++) {
            double value = spectral.values()[k];
            variances[k] = value > least ? 1 / value : 0;
            logDeterminant += value > least ? Math.log(value) - 2 * Math.log(scales[k]) : Double.NaN;
            for (int i = 0; i < n && value <= least; i++) {
                flat[among[i]] |= Math.pow(spectral.vectors().get(i, k), 2) > INVOLVED;
            }
        }
        Matrix directions = Dense.times(Matrix.diagonal(scales), spectral.vectors());
        return new Inverse(among, Dense.sandwich(directions, Matrix.diagonal(variances)), flat, logDeterminant);
    }
}
