package org.saddlepath.estimators.moments.distance;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.Outcome;
import org.saddlepath.numerics.algebra.Decompositions;
import org.saddlepath.numerics.algebra.Dense;

/**
 * Solves F(θ) = 0 within the parameters' bounds by Broyden's (1965) secant method, for an F whose Jacobian is roughly
 * the identity. A step costs one evaluation however many parameters there are. F may be rugged and need not have a
 * root, so steps need not descend, and the answer is the closest point that was met.
 */
final class Broyden {
    private static final int MOST_STEPS = 20;
    private static final int MOST_HALVINGS = 6;

    /** A step may be this many times as long as the one before, unless that one overshot. */
    private static final double GROWTH = 3;

    /** The closest point, and the length of F there. An equation whose parameter presses on a bound counts as met. */
    record Root(double[] point, double miss) {}

    private record Trial(double[] point, double[] values) {}

    private final Function<double[], Outcome<double[]>> function;
    private final Unknowns unknowns;
    private final Weight metric;

    /** {@code metric} measures both steps and values of F. */
    Broyden(Function<double[], Outcome<double[]>> function, Unknowns unknowns, Weight metric) {
        this.function = function;
        this.unknowns = unknowns;
        this.metric = metric;
    }

    /** Rejected if F has no value at the start. */
    Outcome<Root> solve(double[] start, double tolerance) {
        return function.apply(start).map(values -> search(new Trial(start, values), tolerance));
    }

    private Root search(Trial start, double tolerance) {
        Trial now = start;
        Root best = new Root(now.point(), length(unmet(now)));
        Matrix jacobian = Matrix.identity(unknowns.size());
        double reach = best.miss();
        for (int steps = 0; steps < MOST_STEPS && best.miss() > tolerance; steps++) {
            double[] unmet = unmet(now);
            Optional<double[]> newton = newton(jacobian, now).filter(step -> inner(step, unmet) > 0);
            if (newton.isEmpty()) {
                jacobian = Matrix.identity(unknowns.size());
            }
            double[] step = newton.orElse(unmet);
            Trial next = advance(now, step, Math.min(1, reach / length(step))).orElse(null);
            if (next == null) {
                break;
            }
            double[] move = minus(next.point(), now.point());
            double miss = length(unmet(next));
            boolean overshot = miss > length(unmet) && inner(unmet(next), unmet) < 0;
            if (length(move) > 0) {
                jacobian = updated(jacobian, move, minus(next.values(), now.values()));
                reach = (overshot ? 1 : GROWTH) * length(move);
            } else {
                jacobian = Matrix.identity(unknowns.size());
            }
            best = miss < best.miss() ? new Root(next.point(), miss) : best;
            now = next;
        }
        return best;
    }

    /** The step to subtract, which leaves alone the parameters that press on a bound. */
    private Optional<double[]> newton(Matrix jacobian, Trial at) {
        int size = unknowns.size();
        // Each parameter is taken in its own scale, so that the test for singularity does not depend on units.
        double[] scales = new double[size];
        Arrays.setAll(scales, j -> unknowns.scale(j, at.point()));
        double[] unmet = unmet(at);
        Matrix scaled = Matrix.of(
                size, size, (i, j) -> presses(at, i) ? (i == j ? 1 : 0) : jacobian.get(i, j) * scales[j] / scales[i]);
        return Decompositions.solve(scaled, Matrix.of(size, 1, (i, j) -> unmet[i] / scales[i]))
                .map(step -> IntStream.range(0, size)
                        .mapToDouble(j -> step.get(j, 0) * scales[j])
                        .toArray());
    }

    /** Subtracts a share of the step, halving it until F has a value. */
    private Optional<Trial> advance(Trial from, double[] step, double share) {
        for (int halvings = 0; halvings <= MOST_HALVINGS; halvings++) {
            double size = Math.scalb(share, -halvings);
            double[] point = new double[step.length];
            Arrays.setAll(point, j -> unknowns.within(j, from.point()[j] - size * step[j]));
            if (function.apply(point) instanceof Outcome.Accepted<double[]> found) {
                return Optional.of(new Trial(point, found.value()));
            }
        }
        return Optional.empty();
    }

    /** The least change, in the metric, that maps the move to the change in F. */
    private Matrix updated(Matrix jacobian, double[] move, double[] change) {
        double[] surprise = minus(change, Dense.times(jacobian, move));
        double[] dual = Dense.times(Dense.transpose(metric.root()), metric.apply(move));
        double square = metric.distance(move);
        return Matrix.of(move.length, move.length, (i, j) -> jacobian.get(i, j) + surprise[i] * dual[j] / square);
    }

    private double[] unmet(Trial at) {
        double[] unmet = new double[unknowns.size()];
        Arrays.setAll(unmet, j -> presses(at, j) ? 0 : at.values()[j]);
        return unmet;
    }

    private boolean presses(Trial at, int j) {
        return unknowns.presses(j, at.point(), at.values()[j]);
    }

    private double inner(double[] x, double[] y) {
        return Dense.dot(metric.apply(x), metric.apply(y));
    }

    private double length(double[] x) {
        return Math.sqrt(metric.distance(x));
    }

    static double[] minus(double[] x, double[] y) {
        double[] difference = new double[x.length];
        Arrays.setAll(difference, j -> x[j] - y[j]);
        return difference;
    }
}
