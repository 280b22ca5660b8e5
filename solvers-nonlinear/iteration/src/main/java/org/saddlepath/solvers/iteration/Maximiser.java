package org.saddlepath.solvers.iteration;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Maximises R + W over the choices at one state, under the constraints, by sequential quadratic programming. */
final class Maximiser {
    private static final int MOST_STEPS = 100;
    private static final int MOST_HALVINGS = 40;

    /** After a Newton step of this relative size the error is its square. */
    private static final double ENOUGH = 1e-7;

    private final Setup setup;
    private final Stage stage;
    private final @Nullable Continuation future;

    /** The grids that the new states may not leave; none if they are free. */
    private final double[][] walls;

    /** The choices before this one stay as they are. */
    private final int fixed;

    private final QuadraticStep model;
    private final double[] sizes;
    private final double[] from;
    private final double[] statesBefore;
    private final double[] slopesBefore;

    /** Without a {@code future} the chosen states are given, and the other choices maximise the reward. */
    Maximiser(Setup setup, Stage stage, @Nullable Continuation future, double[][] walls) {
        this.setup = setup;
        this.stage = stage;
        this.future = future;
        this.walls = walls;
        fixed = future == null ? setup.chosenStates : 0;
        model = new QuadraticStep(setup.choices - fixed, setup.constraints + 2 * walls.length);
        sizes = new double[setup.choices - fixed];
        from = new double[setup.choices];
        statesBefore = new double[setup.states];
        slopesBefore = new double[setup.states];
    }

    /** Moves x to a local maximum, at which the stage and the future are left; false if none is found. */
    boolean maximise(double[] x) {
        if (!enter(x)) {
            return false;
        }
        Arrays.fill(model.multipliers, 0);
        for (int k = 0; k < MOST_STEPS; k++) {
            expand(x, true);
            if (!model.isPositiveDefinite()) {
                // Where W is convex its tangent gives a safer step.
                expand(x, false);
            }
            if (!model.solve(sizes)) {
                return false;
            }
            double size = 0;
            for (int j = 0; j < sizes.length; j++) {
                size = Math.max(size, Math.abs(model.step[j]) / sizes[j]);
            }
            if (!advance(x, size <= ENOUGH)) {
                return false;
            }
            if (size <= ENOUGH) {
                return true;
            }
        }
        return false;
    }

    /** Of a constraint that may bind, at the last maximum. */
    double multiplier(int constraint) {
        return model.multipliers[constraint];
    }

    /** Evaluates at x, after moving it to where all that must be positive is so; false if that fails. */
    boolean enter(double[] x) {
        for (int k = 0; k < MOST_STEPS; k++) {
            if (visit(x)) {
                return true;
            }
            int guard = stage.firstGuard();
            while (guard < stage.values.length && !(stage.values[guard] <= 0)) {
                guard++;
            }
            if (guard == stage.values.length || !cross(guard, x, 1 + 0.5 / (k + 1))) {
                return false;
            }
        }
        return false;
    }

    /** Goes along a guard's gradient somewhat beyond its zero. */
    private boolean cross(int guard, double[] x, double overshoot) {
        stage.differentiate();
        double squares = 0;
        for (int j = fixed; j < x.length; j++) {
            squares += stage.slope(guard, j) * stage.slope(guard, j);
        }
        double distance = (1e-9 - stage.values[guard] * overshoot) / squares;
        for (int j = fixed; j < x.length && Double.isFinite(distance); j++) {
            x[j] += distance * stage.slope(guard, j);
        }
        return Double.isFinite(distance);
    }

    private boolean visit(double[] x) {
        boolean defined = stage.evaluate(x);
        if (defined && future != null) {
            future.moveTo(stage.values);
        }
        return defined;
    }

    /** The second-order expansion of the Lagrangian, and the first-order one of the constraints. */
    private void expand(double[] x, boolean curved) {
        stage.differentiateTwice();
        for (int i = fixed; i < x.length; i++) {
            sizes[i - fixed] = Math.max(0.01, Math.abs(x[i]));
            double slope = stage.slope(0, i);
            for (int s = 0; future != null && s < setup.states; s++) {
                slope += future.slopes[s] * stage.slope(1 + s, i);
            }
            model.gradient[i - fixed] = slope;
            for (int j = fixed; j < x.length; j++) {
                model.concavity[i - fixed][j - fixed] = -curvature(i, j, curved);
            }
        }
        for (int c = 0; c < model.slacks.length; c++) {
            int wall = c - setup.constraints;
            model.slacks[c] = slack(c);
            for (int j = fixed; j < x.length; j++) {
                model.normals[c][j - fixed] = wall < 0
                        ? stage.slope(1 + setup.states + c, j)
                        : (wall % 2 == 0 ? 1 : -1) * stage.slope(1 + wall / 2, j);
            }
        }
    }

    private double curvature(int i, int j, boolean curved) {
        double sum = stage.curvature(0, i, j);
        for (int c = 0; c < setup.constraints; c++) {
            sum += model.multipliers[c] * stage.curvature(1 + setup.states + c, i, j);
        }
        for (int s = 0; future != null && s < setup.states; s++) {
            sum += future.slopes[s] * stage.curvature(1 + s, i, j);
            for (int t = 0; curved && t < setup.states; t++) {
                sum += stage.slope(1 + s, i) * future.curvatures[s][t] * stage.slope(1 + t, j);
            }
        }
        return sum;
    }

    private double slack(int c) {
        int wall = c - setup.constraints;
        if (wall < 0) {
            return stage.values[1 + setup.states + c];
        }
        double[] grid = walls[wall / 2];
        double state = stage.values[1 + wall / 2];
        return wall % 2 == 0 ? state - grid[0] : grid[grid.length - 1] - state;
    }

    /** Halves the step until it raises the objective less a penalty on violated constraints. */
    private boolean advance(double[] x, boolean tiny) {
        double price = 0;
        for (double multiplier : model.multipliers) {
            price = Math.max(price, 2 * multiplier);
        }
        double before = penalised(price);
        double valueBefore = future == null ? 0 : future.value;
        System.arraycopy(x, 0, from, 0, x.length);
        System.arraycopy(stage.values, 1, statesBefore, 0, setup.states);
        if (future != null) {
            System.arraycopy(future.slopes, 0, slopesBefore, 0, setup.states);
        }
        double rounding = 1e-13 * (1 + Math.abs(before) + (Double.isNaN(valueBefore) ? 0 : Math.abs(valueBefore)));
        double share = 1;
        for (int halving = 0; halving < MOST_HALVINGS; halving++, share /= 2) {
            for (int j = fixed; j < x.length; j++) {
                x[j] = from[j] + share * model.step[j - fixed];
            }
            if (visit(x) && (tiny || penalised(price) - before + futureGain(valueBefore) >= -rounding)) {
                return true;
            }
        }
        return false;
    }

    private double penalised(double price) {
        double sum = stage.values[0];
        for (int c = 0; c < model.slacks.length; c++) {
            sum += price * Math.min(0, slack(c));
        }
        return sum;
    }

    /** By the trapezoid rule where only the slope of W is known. */
    private double futureGain(double valueBefore) {
        if (future == null) {
            return 0;
        }
        return Double.isNaN(valueBefore)
                ? (slopesBefore[0] + future.slopes[0]) / 2 * (stage.values[1] - statesBefore[0])
                : future.value - valueBefore;
    }
}
