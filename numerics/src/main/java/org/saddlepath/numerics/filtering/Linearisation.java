package org.saddlepath.numerics.filtering;

import java.util.Arrays;

/**
 * For each member of a swarm, a Normal approximation to the posterior of a standard Normal x given one period's data.
 * Each step linearises the standardised errors z in x and updates as the Kalman filter would: with J their slopes and W
 * their precisions, the precision of x is I + J'WJ. Repeated, that is Gauss-Newton's search for the mode. For one thread.
 */
public final class Linearisation {
    /** In standard deviations of x. */
    public static final double STEP = 1e-3;

    /** A step that lowers the log posterior by more than this is halved. */
    private static final double SETBACK = 0.01;

    /** The mean, one array for each element of x. The mover reads the points to evaluate from here. */
    public final double[][] points;

    /** The lower Cholesky factor of each member's precision. */
    public final double[][][] factors;

    /** The slopes of the log density of the data at the point last linearised, one array for each element of x. */
    public final double[][] gradient;

    /** The log density of the data at that point. */
    public final double[] logDensity;

    /** Each member's last step, in standard deviations of its approximation, squared. */
    public final double[] lastStep;

    private final Motion motion;
    private final double[][] errors;
    private final double[] rest;
    private final double[][][] movedErrors;
    private final double[][] movedRest;
    private final double[][] anchors;
    private final double[] heights;
    private final double[] kept;
    private final double[] slope;
    private final double[] step;
    private double[][] precision;

    /** {@code points} become this object's own; they may be the motion's innovations. */
    public Linearisation(Motion motion, double[][] points, int capacity) {
        int d = points.length;
        this.motion = motion;
        this.points = points;
        factors = new double[capacity][d][d];
        gradient = new double[d][capacity];
        logDensity = new double[capacity];
        lastStep = new double[capacity];
        errors = new double[motion.means.length][capacity];
        rest = new double[capacity];
        movedErrors = new double[d][motion.means.length][capacity];
        movedRest = new double[d][capacity];
        anchors = new double[d][capacity];
        heights = new double[capacity];
        kept = new double[capacity];
        slope = new double[d];
        step = new double[d];
        precision = new double[d][d];
    }

    /**
     * Takes some steps from x = 0. A member whose data have no density there keeps the standard Normal.
     *
     * @param mover steps the motion from {@link #points}
     */
    public void search(Reading reading, Runnable mover, int steps, int count) {
        for (int j = 0; j < points.length; j++) {
            Arrays.fill(points[j], 0, count, 0);
            Arrays.fill(anchors[j], 0, count, 0);
        }
        Arrays.fill(heights, 0, count, Double.NEGATIVE_INFINITY);
        for (int m = 0; m < count; m++) {
            setIdentity(factors[m]);
        }
        for (int taken = 0; taken < steps; taken++) {
            evaluate(reading, mover, count);
            for (int m = 0; m < count; m++) {
                if (!advance(reading, m, taken == 0)) {
                    lastStep[m] = Double.POSITIVE_INFINITY;
                    for (int j = 0; j < points.length; j++) {
                        points[j][m] = (points[j][m] + anchors[j][m]) / 2;
                    }
                }
            }
        }
    }

    /** Finds {@link #logDensity} and {@link #gradient} at the current points. */
    public void evaluate(Reading reading, Runnable mover, int count) {
        mover.run();
        reading.standardise(motion, errors, rest, count);
        System.arraycopy(rest, 0, logDensity, 0, count);
        reading.addLogKernel(errors, logDensity, count);
        for (int j = 0; j < points.length; j++) {
            System.arraycopy(points[j], 0, kept, 0, count);
            Lanes.rescale(points[j], 1, kept, -STEP, count);
            mover.run();
            System.arraycopy(kept, 0, points[j], 0, count);
            reading.standardise(motion, movedErrors[j], movedRest[j], count);
            double[] total = gradient[j];
            Lanes.rescale(total, 1 / STEP, movedRest[j], 0, count);
            Lanes.add(total, -1 / STEP, rest, count);
            for (int i = 0; i < reading.size(); i++) {
                double[] slopes = movedErrors[j][i];
                double[] z = errors[i];
                for (int m = 0; m < count; m++) {
                    slopes[m] = (slopes[m] - z[m]) * (1 / STEP);
                    total[m] -= reading.precision(i, z[m]) * z[m] * slopes[m];
                }
            }
        }
    }

    /** A member's i-th standardised error at the point last evaluated. */
    public double error(int i, int member) {
        return errors[i][member];
    }

    /** The slope of that error by element j of x. */
    public double slope(int i, int j, int member) {
        return movedErrors[j][i][member];
    }

    /** The first step treats every error as Normal: far from the mode, a Student-t would pass for an outlier. */
    private boolean advance(Reading reading, int member, boolean asNormal) {
        int d = points.length;
        double height = logDensity[member];
        for (int j = 0; j < d; j++) {
            height -= 0.5 * points[j][member] * points[j][member];
            step[j] = gradient[j][member] - points[j][member];
        }
        if (!(height > heights[member] - SETBACK)) {
            return false;
        }
        setIdentity(precision);
        for (int i = 0; i < reading.size(); i++) {
            double z = errors[i][member];
            double own = reading.precision(i, z);
            double weight = asNormal ? 1 : own;
            for (int j = 0; j < d; j++) {
                slope[j] = movedErrors[j][i][member];
                step[j] += (own - weight) * z * slope[j];
                for (int l = 0; l <= j; l++) {
                    precision[j][l] += weight * slope[j] * slope[l];
                }
            }
        }
        if (!Triangles.factor(precision)) {
            return false;
        }
        Triangles.forward(precision, step);
        lastStep[member] = Lanes.dot(step, step, d);
        if (!Double.isFinite(lastStep[member])) {
            return false;
        }
        Triangles.backward(precision, step);
        double[][] previous = factors[member];
        factors[member] = precision;
        precision = previous;
        heights[member] = height;
        for (int j = 0; j < d; j++) {
            anchors[j][member] = points[j][member];
            points[j][member] += step[j];
        }
        return true;
    }

    /** Writes the lower triangle only. */
    public static void setIdentity(double[][] square) {
        for (int j = 0; j < square.length; j++) {
            for (int l = 0; l < j; l++) {
                square[j][l] = 0;
            }
            square[j][j] = 1;
        }
    }
}
