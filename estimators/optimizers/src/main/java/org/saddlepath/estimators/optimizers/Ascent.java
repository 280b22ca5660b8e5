package org.saddlepath.estimators.optimizers;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.saddlepath.api.Executor;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.estimate.Optimizer;
import org.saddlepath.numerics.algebra.Decompositions;
import org.saddlepath.numerics.algebra.Dense;
import org.saddlepath.numerics.internal.estimation.Evaluations;

/**
 * A point that climbs by projected Newton steps. Parameters that press on a bound are held there, and the rest move.
 * Working in the parameters' own units lets an estimate reach a bound exactly, and leave one that it started on.
 */
final class Ascent {
    /** The share of the gain promised by the slope that a step must deliver. */
    private static final double SUFFICIENT_GAIN = 1e-4;

    /** A promised gain that line searches cannot realise means a blocked search, once it is above this. */
    private static final double UNEXPLAINED_GAIN = 1e-5;

    /** A gain of this many rounding errors may be no more than that. */
    private static final double ROUNDING_ERRORS = 10;

    /** The moves that test a level point, as multiples of a parameter's size. */
    private static final double[] PROBES = {1e-2, 1e-1, 1, 1e1, 1e2, 1e3};

    private static final int MOST_HALVINGS = 40;
    private static final int MOST_DOUBLINGS = 10;

    private final Optimizer.Objective objective;
    private final Evaluations function;
    private double[] point = {};
    private double value;

    Ascent(Optimizer.Objective objective, Executor executor) {
        this.objective = objective;
        this.function = new Evaluations(objective, executor);
    }

    double[] point() {
        return point;
    }

    double value() {
        return value;
    }

    Evaluations function() {
        return function;
    }

    Optimizer.Optimum optimum(boolean converged) {
        return new Optimizer.Optimum(point, value, converged, function.count());
    }

    void moveTo(double[] other) {
        point = other.clone();
        value = function.at(point);
    }

    /** The gradient here, on steps that suit the curvature last measured. */
    Gradient gradient(Gradient last) {
        return Gradient.at(function, point, value, last.nextSteps(function, point));
    }

    Gradient firstGradient() {
        return Gradient.at(function, point, value, Gradient.firstSteps(function, point));
    }

    /** Where the curvature is small or has the wrong sign, enough of it to keep the step within the parameter's size. */
    double[] diagonalInformation(Gradient gradient) {
        double[] diagonal = new double[point.length];
        Arrays.setAll(diagonal, i -> {
            double floor = (Math.abs(gradient.slopes()[i]) + 1e-8 / size(i)) / size(i);
            return Math.max(Math.abs(gradient.curvatures()[i]), floor);
        });
        return diagonal;
    }

    /** Whether the gradient promises no gain worth having. */
    boolean isLevel(Gradient gradient, double tolerance) {
        double[] diagonal = diagonalInformation(gradient);
        double promised = Arrays.stream(free(gradient))
                .mapToDouble(i -> 0.5 * Math.pow(gradient.slopes()[i], 2) / diagonal[i])
                .sum();
        return promised <= leastGain() + tolerance;
    }

    /**
     * Whether a move along one axis gains, although the slope there is nil. A standard deviation or a loading of zero is
     * level by symmetry, even where it is the worst value. The first move that gains is taken.
     */
    boolean leavesTrough(Gradient gradient) {
        for (int i = 0; i < point.length; i++) {
            if (gradient.curvatures()[i] > 0 && Math.abs(point[i]) > PROBES[0] * size(i)) {
                continue;
            }
            double[] axis = new double[point.length];
            for (int k = 0; k < 2 * PROBES.length; k++) {
                axis[i] = (k % 2 == 0 ? 1 : -1) * PROBES[k / 2] * size(i);
                double[] trial = along(point, axis, 1);
                double reached = trial[i] == point[i] ? value : function.at(trial);
                if (reached > value + leastGain()) {
                    point = trial;
                    value = reached;
                    return true;
                }
            }
        }
        return false;
    }

    /** The parameters that the gradient does not press against a bound. */
    int[] free(Gradient gradient) {
        return IntStream.range(0, point.length)
                .filter(i -> !pressesOnBound(i, gradient.slopes()[i]))
                .toArray();
    }

    /** The Newton step among the free parameters. One that the step would push through its bound is held as well. */
    double[] direction(Matrix information, Gradient gradient) {
        // Units in which the diagonal is near one; as powers of two they add no rounding.
        double[] units = Arrays.stream(Dense.diagonal(information))
                .map(own -> Math.scalb(1.0, -Math.getExponent(own) / 2))
                .toArray();
        Matrix scaled = Matrix.of(units.length, units.length, (i, j) -> units[i] * information.get(i, j) * units[j]);
        Matrix slopes = Matrix.of(units.length, 1, (i, j) -> units[i] * gradient.slopes()[i]);
        int[] free = free(gradient);
        while (true) {
            double[] direction = new double[point.length];
            Optional<Matrix> step = Decompositions.solve(Dense.select(scaled, free, free), Dense.rows(slopes, free));
            for (int k = 0; k < free.length && step.isPresent(); k++) {
                direction[free[k]] = units[free[k]] * step.get().get(k, 0);
            }
            int[] still = Arrays.stream(free)
                    .filter(i -> !pressesOnBound(i, direction[i]))
                    .toArray();
            if (still.length == free.length) {
                return direction;
            }
            free = still;
        }
    }

    /** Backtracks until the gain is sufficient; stretches a first step that gains about as much as its slope promised. */
    boolean searchLine(double[] direction, double[] slopes) {
        double length = 1;
        for (int i = 0; i < point.length; i++) {
            length = Math.min(length, 0.5 * size(i) / Math.abs(direction[i]));
        }
        double[] from = point;
        double base = value;
        for (int halving = 0; halving < MOST_HALVINGS; halving++, length /= 2) {
            double[] trial = along(from, direction, length);
            double promised = Dense.dot(slopes, difference(trial, from));
            double reached = function.at(trial);
            double gain = reached - base;
            if (gain > 0 && gain >= SUFFICIENT_GAIN * promised) {
                point = trial;
                value = reached;
                if (halving == 0 && gain > 0.8 * promised) {
                    stretch(from, direction, length);
                }
                return true;
            }
            if (Math.abs(promised) < Math.ulp(base)) {
                break;
            }
        }
        return false;
    }

    /** Moves to the best of {@code from} plus 2, 4, 8, ... times a step, for as long as they rise. */
    void stretch(double[] from, double[] direction, double length) {
        for (int doubling = 1; doubling <= MOST_DOUBLINGS; doubling++) {
            double[] trial = along(from, direction, Math.scalb(length, doubling));
            double reached = function.at(trial);
            if (!(reached > value)) {
                return;
            }
            point = trial;
            value = reached;
        }
    }

    static double[] difference(double[] a, double[] b) {
        double[] difference = new double[a.length];
        Arrays.setAll(difference, i -> a[i] - b[i]);
        return difference;
    }

    private double leastGain() {
        return UNEXPLAINED_GAIN + ROUNDING_ERRORS * function.roundingError();
    }

    private boolean pressesOnBound(int i, double push) {
        return push < 0 ? point[i] <= objective.lower(i) : push > 0 && point[i] >= objective.upper(i);
    }

    private double[] along(double[] from, double[] direction, double length) {
        double[] trial = new double[from.length];
        Arrays.setAll(
                trial,
                i -> Math.max(objective.lower(i), Math.min(objective.upper(i), from[i] + length * direction[i])));
        return trial;
    }

    /** How far it is plausible for a parameter to move in one step. */
    private double size(int i) {
        return Math.min(function.size(point, i, 0.1), objective.upper(i) - objective.lower(i) + Double.MIN_NORMAL);
    }
}
