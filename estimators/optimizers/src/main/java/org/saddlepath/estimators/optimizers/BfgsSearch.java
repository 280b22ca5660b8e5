package org.saddlepath.estimators.optimizers;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.saddlepath.api.Executor;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.estimate.Optimizer;
import org.saddlepath.numerics.algebra.Decompositions;
import org.saddlepath.numerics.algebra.Dense;
import org.saddlepath.numerics.estimation.Evaluations;

/**
 * Projected BFGS. Parameters that press on a bound are held there, and the rest take a quasi-Newton step. Working in the
 * parameters' own units lets an estimate reach a bound exactly, and leave one that it started on.
 *
 * <p>Each run begins from the diagonal of the Hessian. Runs repeat until one gains nothing, since a stale Hessian can
 * make a point look like a peak.
 */
final class BfgsSearch {
    enum End {
        CONVERGED,
        /** No step gains, although the gradient says that one should. */
        BLOCKED,
        OUT_OF_ITERATIONS
    }

    /** The share of the gain promised by the slope that a step must deliver. */
    private static final double SUFFICIENT_GAIN = 1e-4;

    /** A promised gain that line searches cannot realise means a blocked search, once it is above this. */
    private static final double UNEXPLAINED_GAIN = 1e-5;

    private static final int MOST_HALVINGS = 40;
    private static final int MOST_DOUBLINGS = 10;

    private final Optimizer.Objective objective;
    private final Evaluations function;
    private final double tolerance;
    private int iterationsLeft;
    private double[] point = {};
    private double value;

    BfgsSearch(Optimizer.Objective objective, Executor executor, int iterations, double tolerance) {
        this.objective = objective;
        this.function = new Evaluations(objective, executor);
        this.iterationsLeft = iterations;
        this.tolerance = tolerance;
    }

    double[] point() {
        return point;
    }

    double value() {
        return value;
    }

    long evaluations() {
        return function.count();
    }

    End climb(double[] start) {
        point = start.clone();
        value = function.at(point);
        Gradient gradient = Gradient.at(function, point, value, Gradient.firstSteps(point));
        while (iterationsLeft > 0) {
            double before = value;
            gradient = run(Gradient.at(function, point, value, gradient.nextSteps(point)));
            if (iterationsLeft > 0 && value - before <= tolerance + 1e-13 * Math.abs(value)) {
                return promisedGain(gradient) > UNEXPLAINED_GAIN + tolerance ? End.BLOCKED : End.CONVERGED;
            }
        }
        return End.OUT_OF_ITERATIONS;
    }

    /** Steps until no more is to be gained, and returns the last gradient. */
    private Gradient run(Gradient first) {
        Gradient gradient = first;
        Matrix information = Matrix.diagonal(diagonalInformation(gradient));
        for (int step = 0; iterationsLeft > 0; step++) {
            iterationsLeft--;
            double[] direction = direction(information, gradient);
            double promised = Dense.dot(direction, gradient.slopes());
            double[] from = point;
            // A young Hessian misses long ridges, so its promise is not believed for the first steps.
            boolean arrived = promised < (step > point.length ? 1e-2 : 1e-6) * tolerance;
            if (arrived || !searchLine(direction, gradient.slopes())) {
                break;
            }
            Gradient next = Gradient.at(function, point, value, gradient.nextSteps(point));
            information = updated(information, difference(point, from), difference(gradient.slopes(), next.slopes()));
            gradient = next;
        }
        return gradient;
    }

    /** Where the curvature is small or has the wrong sign, enough of it to keep the step within the parameter's size. */
    private double[] diagonalInformation(Gradient gradient) {
        double[] diagonal = new double[point.length];
        Arrays.setAll(diagonal, i -> {
            double floor = (Math.abs(gradient.slopes()[i]) + 1e-8 / size(i)) / size(i);
            return Math.max(Math.abs(gradient.curvatures()[i]), floor);
        });
        return diagonal;
    }

    private double promisedGain(Gradient gradient) {
        double[] diagonal = diagonalInformation(gradient);
        return IntStream.range(0, point.length)
                .filter(i -> !pressesOnBound(i, gradient.slopes()[i]))
                .mapToDouble(i -> 0.5 * Math.pow(gradient.slopes()[i], 2) / diagonal[i])
                .sum();
    }

    /** The Newton step among the free parameters. One that the step would push through its bound is held as well. */
    private double[] direction(Matrix information, Gradient gradient) {
        int[] free = IntStream.range(0, point.length)
                .filter(i -> !pressesOnBound(i, gradient.slopes()[i]))
                .toArray();
        while (true) {
            double[] direction = new double[point.length];
            Optional<Matrix> step = Decompositions.solve(
                    Dense.select(information, free, free), Dense.rows(Dense.column(gradient.slopes()), free));
            for (int k = 0; k < free.length && step.isPresent(); k++) {
                direction[free[k]] = step.get().get(k, 0);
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

    private boolean pressesOnBound(int i, double push) {
        return push < 0 ? point[i] <= objective.lower(i) : push > 0 && point[i] >= objective.upper(i);
    }

    /** Backtracks until the gain is sufficient; stretches a first step that gains about as much as its slope promised. */
    private boolean searchLine(double[] direction, double[] slopes) {
        double length = 1;
        for (int i = 0; i < point.length; i++) {
            length = Math.min(length, 0.5 * size(i) / Math.abs(direction[i]));
        }
        double[] from = point;
        double base = value;
        for (int halving = 0; halving < MOST_HALVINGS; halving++, length /= 2) {
            double[] trial = along(from, direction, length);
            double promised = Dense.dot(slopes, difference(trial, from));
            double gain = function.at(trial) - base;
            if (gain > 0 && gain >= SUFFICIENT_GAIN * promised) {
                point = trial;
                value = base + gain;
                if (halving == 0 && gain > 0.8 * promised) {
                    stretch(from, direction, length);
                }
                return true;
            }
        }
        return false;
    }

    private void stretch(double[] from, double[] direction, double length) {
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

    private double[] along(double[] from, double[] direction, double length) {
        double[] trial = new double[from.length];
        Arrays.setAll(
                trial,
                i -> Math.max(objective.lower(i), Math.min(objective.upper(i), from[i] + length * direction[i])));
        return trial;
    }

    /** How far it is plausible for a parameter to move in one step. */
    private double size(int i) {
        return Math.min(Math.max(Math.abs(point[i]), 0.1), objective.upper(i) - objective.lower(i) + Double.MIN_NORMAL);
    }

    /** The BFGS update with Powell's damping, which keeps B positive definite where the surface is not concave. */
    private static Matrix updated(Matrix b, double[] step, double[] fall) {
        double[] expected = Dense.times(b, step);
        double assumed = Dense.dot(step, expected);
        double seen = Dense.dot(step, fall);
        double weight = seen >= 0.2 * assumed ? 1 : 0.8 * assumed / (assumed - seen);
        double[] y = new double[step.length];
        Arrays.setAll(y, i -> weight * fall[i] + (1 - weight) * expected[i]);
        double along = Dense.dot(step, y);
        if (!(assumed > 0 && along > 0)) {
            return b;
        }
        return Matrix.of(
                y.length, y.length, (i, j) -> b.get(i, j) - expected[i] * expected[j] / assumed + y[i] * y[j] / along);
    }

    private static double[] difference(double[] a, double[] b) {
        double[] difference = new double[a.length];
        Arrays.setAll(difference, i -> a[i] - b[i]);
        return difference;
    }
}
