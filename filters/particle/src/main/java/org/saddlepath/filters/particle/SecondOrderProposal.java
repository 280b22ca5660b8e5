package org.saddlepath.filters.particle;

import org.saddlepath.numerics.filtering.Lanes;
import org.saddlepath.numerics.filtering.Linearisation;
import org.saddlepath.numerics.filtering.Motion;
import org.saddlepath.numerics.filtering.Reading;
import org.saddlepath.numerics.filtering.Triangles;

/**
 * Expands ln p(y | s, ε) to second order, with its true Hessian. The expansion is around the particle's likeliest shocks:
 * around zero, its error would be many log points wherever measurements are tight.
 */
final class SecondOrderProposal extends GuidedProposal {
    /** Where the expansion is this much flatter than the linearisation, as in a Student-t's tail, the latter stays. */
    private static final double FLATTEST = 0.5;

    private static final double STEP = Linearisation.STEP;

    /** Row j holds the log densities after a step along j and along each l ≤ j, and last after that along j alone. */
    private final double[][][] moved;

    private final double[][] kept;
    private final double[] step;
    private double[][] precision;

    SecondOrderProposal(Motion motion, int capacity, int steps) {
        super(motion, capacity, steps);
        int k = motion.innovations.length;
        moved = new double[k][][];
        for (int j = 0; j < k; j++) {
            moved[j] = new double[j + 2][capacity];
        }
        kept = new double[2][capacity];
        step = new double[k];
        precision = new double[k][k];
    }

    @Override
    void approximate(Reading reading, int period, int count) {
        super.approximate(reading, period, count);
        local.evaluate(reading, () -> motion.step(period, count), count);
        double[][] points = local.points;
        for (int j = 0; j < points.length; j++) {
            shift(points[j], kept[0], count);
            motion.step(period, count);
            reading.logDensity(motion, errors, moved[j][j + 1], count);
            for (int l = 0; l <= j; l++) {
                shift(points[l], kept[1], count);
                motion.step(period, count);
                reading.logDensity(motion, errors, moved[j][l], count);
                System.arraycopy(kept[1], 0, points[l], 0, count);
            }
            System.arraycopy(kept[0], 0, points[j], 0, count);
        }
        for (int m = 0; m < count; m++) {
            expand(m);
        }
    }

    private static void shift(double[] point, double[] before, int count) {
        System.arraycopy(point, 0, before, 0, count);
        Lanes.rescale(point, 1, before, -STEP, count);
    }

    private void expand(int member) {
        Linearisation.setIdentity(precision);
        for (int j = 0; j < step.length; j++) {
            step[j] = local.gradient[j][member] - local.points[j][member];
            for (int l = 0; l <= j; l++) {
                precision[j][l] -= (moved[j][l][member]
                                - moved[j][j + 1][member]
                                - (moved[l][l + 1][member] - local.logDensity[member]))
                        / (STEP * STEP);
            }
        }
        double[][] linearised = local.factors[member];
        boolean peaked = Triangles.factor(precision);
        for (int j = 0; j < step.length; j++) {
            peaked &= precision[j][j] > FLATTEST * linearised[j][j];
        }
        if (peaked) {
            Triangles.forward(precision, step);
            Triangles.backward(precision, step);
            for (int j = 0; j < step.length; j++) {
                local.points[j][member] += step[j];
            }
            local.factors[member] = precision;
            precision = linearised;
        }
    }
}
