package org.saddlepath.numerics.internal.estimation;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.saddlepath.api.Executor;
import org.saddlepath.api.estimate.Optimizer.Objective;

/**
 * Finds the units of the arguments of a log-density. A search judges its steps by an argument's size, and near zero by
 * its {@link Objective#scale}, which may be a mere guess of 1. Where the density shows that guess to be far off, as for
 * a mean in dollars that starts at zero, the scale becomes the distance over which the density changes markedly.
 */
public final class Scales {
    /** A scale is too small if a move by it, or by the argument's own size, changes the density by less. */
    private static final double NEGLIGIBLE_CHANGE = 1e-3;

    /** A scale is too large if a move by this share of it changes the density markedly. */
    private static final double TINY_MOVE = 1e-6;

    /** A marked change, as a share of the density's value, which at a poor start is huge. */
    private static final double MARKED_CHANGE = 0.01;

    /** An argument above this share of its scale is judged by its own size. */
    private static final double NEAR_ZERO = 1e-3;

    private static final int MOST_DECADES = 30;

    private final Evaluations function;
    private final double[] point;
    private final double value;

    private Scales(Objective objective, double[] point, Executor executor) {
        this.function = new Evaluations(objective, executor);
        this.point = point;
        this.value = function.at(point);
    }

    /** The objective itself if its scales suit the point, or if it jumps and so cannot tell. */
    public static Objective suited(Objective objective, double[] point, Executor executor) {
        if (!objective.isSmooth()) {
            return objective;
        }
        Scales probe = new Scales(objective, point, executor);
        double[] given =
                IntStream.range(0, point.length).mapToDouble(objective::scale).toArray();
        double[] scales = IntStream.range(0, point.length)
                .mapToDouble(i -> probe.scale(i, given[i]))
                .toArray();
        if (Arrays.equals(scales, given)) {
            return objective;
        }
        return new Substitution(
                objective,
                IntStream.range(0, point.length).mapToObj(objective::parameter).toList(),
                scales,
                UnaryOperator::identity,
                objective.otherStarts());
    }

    private double scale(int i, double given) {
        double size = Math.max(Math.abs(point[i]), given);
        if (change(i, size) < NEGLIGIBLE_CHANGE) {
            return widened(i, size, given);
        }
        return Math.abs(point[i]) < NEAR_ZERO * given ? narrowed(i, given) : given;
    }

    private double widened(int i, double size, double given) {
        double step = size;
        for (int decade = 0; decade < MOST_DECADES; decade++) {
            step *= 10;
            double change = change(i, step);
            if (!(change < 1)) {
                // Bounds may end the probing first. A parameter without any effect keeps its scale.
                return isPowerLaw(i, step / 100) ? step : given;
            }
        }
        return given;
    }

    private double narrowed(int i, double given) {
        double marked = MARKED_CHANGE * Math.max(1, Math.abs(value));
        double step = TINY_MOVE * given;
        for (int decade = 0; decade < MOST_DECADES; decade++, step /= 10) {
            if (change(i, step) < marked) {
                return decade == 0 ? given : 10 * step;
            }
        }
        return given;
    }

    /** Whether the change grows like the first to the fourth power of the move, as rounding error does not. */
    private boolean isPowerLaw(int i, double step) {
        double whole = change(i, step);
        return DoubleStream.of(0.9, 0.7).allMatch(share -> {
            double power = Math.log(change(i, share * step) / whole) / Math.log(share);
            return power > 0.5 && power < 4.5;
        });
    }

    /** The larger change from a move either way; NaN if the density has a value on neither side. */
    private double change(int i, double step) {
        return Arrays.stream(function.at(2, k -> Evaluations.moved(point, i, k == 0 ? -step : step)))
                .filter(Double::isFinite)
                .map(reached -> Math.abs(reached - value))
                .max()
                .orElse(Double.NaN);
    }
}
