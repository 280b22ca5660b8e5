package org.saddlepath.numerics.internal.estimation;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import org.saddlepath.api.Executor;
import org.saddlepath.api.estimate.Optimizer;

/** Evaluates an objective at many points on all threads, keeping a workspace for each. One caller at a time. */
public final class Evaluations {
    /** In units of an argument's last digit. */
    private static final int LEAST_STEP = 4;

    private final Optimizer.Objective objective;
    private final Executor executor;
    private final List<ToDoubleFunction<double[]>> workspaces = new ArrayList<>();
    private final double roundingError;
    private long count;

    public Evaluations(Optimizer.Objective objective, Executor executor) {
        this.objective = objective;
        this.executor = executor;
        roundingError = objective.roundingError();
        workspaces.add(objective.open());
    }

    /** Minus infinity outside the bounds, and where the objective is not finite. */
    public double at(double[] point) {
        count++;
        return value(0, point);
    }

    /** The values at points 0 to {@code size - 1}. */
    public double[] at(int size, IntFunction<double[]> points) {
        count += size;
        int workers = Math.min(size, executor.parallelism());
        while (workspaces.size() < workers) {
            workspaces.add(objective.open());
        }
        double[] values = new double[size];
        AtomicInteger next = new AtomicInteger();
        executor.map(workers, worker -> {
            for (int i = next.getAndIncrement(); i < size; i = next.getAndIncrement()) {
                values[i] = value(worker, points.apply(i));
            }
            return worker;
        });
        return values;
    }

    /** An argument's magnitude; near zero, a share of its scale. */
    public double size(double[] point, int index, double leastShare) {
        return Math.max(Math.abs(point[index]), leastShare * objective.scale(index));
    }

    public double scale(int index) {
        return objective.scale(index);
    }

    public double roundingError() {
        return roundingError;
    }

    /** The nearest step that an argument can take exactly, and that is well above its last digit. */
    public static double exactStep(double value, double step) {
        double size = Math.abs(value);
        return (size + Math.max(step, LEAST_STEP * Math.ulp(size))) - size;
    }

    /** How many points have been asked for. */
    public long count() {
        return count;
    }

    /** The index of the first of the highest values. */
    public static int highest(double[] values) {
        int best = 0;
        for (int k = 1; k < values.length; k++) {
            best = values[k] > values[best] ? k : best;
        }
        return best;
    }

    /** A copy of a point with one element moved. */
    public static double[] moved(double[] point, int index, double step) {
        double[] copy = point.clone();
        copy[index] += step;
        return copy;
    }

    private double value(int worker, double[] point) {
        for (int i = 0; i < point.length; i++) {
            if (!(point[i] >= objective.lower(i) && point[i] <= objective.upper(i))) {
                return Double.NEGATIVE_INFINITY;
            }
        }
        double value = workspaces.get(worker).applyAsDouble(point);
        return Double.isFinite(value) ? value : Double.NEGATIVE_INFINITY;
    }
}
