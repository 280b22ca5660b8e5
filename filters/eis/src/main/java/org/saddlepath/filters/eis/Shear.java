package org.saddlepath.filters.eis;

import java.util.Arrays;
import org.saddlepath.numerics.filtering.Gaussian;
import org.saddlepath.numerics.filtering.Lanes;
import org.saddlepath.numerics.filtering.Linearisation;
import org.saddlepath.numerics.filtering.Motion;
import org.saddlepath.numerics.filtering.Reading;
import org.saddlepath.numerics.filtering.Triangles;

/**
 * A change of variables that straightens the posterior of x = (u, ε). Tight measurements confine it to a curved ridge,
 * on which the shocks make up for whatever the state leaves unexplained, and no Normal sampler can follow a curve.
 *
 * <p>Let B span the directions of ε that move the standardised errors z. Each point is shifted within B, by a Kalman
 * gain K times the nonlinear part of z on the linearised ridge. That shift depends only on the point's coordinates
 * outside B, so the Jacobian is 1. Where shocks are additive and measured tightly this amounts to sampling the new state
 * in place of the shock, and it needs no inverse of the transition.
 */
final class Shear {
    /** A slope adds no direction if less than this share of it is new, or if it is below the square of this. */
    private static final double NEGLIGIBLE = 1e-3;

    private final Motion motion;
    private final int states;
    private final int shocks;
    private final double[] centre;
    private final double[] errors;
    private final double[][] slopes;
    private final double[][] gain;
    private final double[][] toRidge;
    private final double[][] alongRidge;
    private final double[][] ridge;
    private final double[][] curved;
    private final double[] scratch;
    private boolean active;

    Shear(Motion motion, int capacity) {
        this.motion = motion;
        states = motion.states.length;
        shocks = motion.innovations.length;
        int d = states + shocks;
        int p = motion.means.length;
        centre = new double[d];
        errors = new double[p];
        slopes = new double[p][d];
        gain = new double[shocks][p];
        toRidge = new double[shocks][d];
        alongRidge = new double[p][d];
        ridge = new double[d][capacity];
        curved = new double[p][capacity];
        scratch = new double[capacity];
    }

    /** Takes the point, the errors and the slopes that {@code at} has just evaluated. */
    void fit(Reading reading, Linearisation at) {
        int p = reading.size();
        Arrays.setAll(centre, j -> at.points[j][0]);
        for (int i = 0; i < p; i++) {
            errors[i] = at.error(i, 0);
            for (int j = 0; j < centre.length; j++) {
                slopes[i][j] = at.slope(i, j, 0);
            }
        }
        double[][] basis = basis(p);
        active = basis.length > 0 && setGain(reading, basis);
        for (int j = 0; active && j < centre.length; j++) {
            // Axis j loses its part in B, and then follows the linearised ridge.
            double[] axis = new double[centre.length];
            axis[j] = 1;
            for (double[] direction : basis) {
                Lanes.add(axis, -direction[j], direction, axis.length);
            }
            for (int i = 0; i < p; i++) {
                scratch[i] = Lanes.dot(slopes[i], axis, axis.length);
            }
            for (int l = 0; l < shocks; l++) {
                axis[states + l] -= Lanes.dot(gain[l], scratch, p);
                toRidge[l][j] = axis[states + l];
            }
            for (int i = 0; i < p; i++) {
                alongRidge[i][j] = Lanes.dot(slopes[i], axis, axis.length);
            }
        }
    }

    /** Shifts the points in place. */
    void apply(double[][] points, Gaussian prior, Reading reading, int period, int count) {
        if (!active) {
            return;
        }
        int d = centre.length;
        System.arraycopy(points, 0, ridge, 0, states);
        for (int l = 0; l < shocks; l++) {
            double constant = centre[states + l] - Lanes.dot(toRidge[l], centre, d);
            Lanes.combine(ridge[states + l], constant, toRidge[l], points, count);
        }
        motion.stepFrom(prior, ridge, period, count);
        reading.standardise(motion, curved, scratch, count);
        for (int i = 0; i < reading.size(); i++) {
            Lanes.combine(scratch, errors[i] - Lanes.dot(alongRidge[i], centre, d), alongRidge[i], points, count);
            double[] part = curved[i];
            for (int m = 0; m < count; m++) {
                double nonlinear = part[m] - scratch[m];
                part[m] = Double.isFinite(nonlinear) ? nonlinear : 0;
            }
        }
        for (int l = 0; l < shocks; l++) {
            for (int i = 0; i < reading.size(); i++) {
                Lanes.add(points[states + l], -gain[l][i], curved[i], count);
            }
        }
    }

    /** Orthonormal rows that span B, by Gram and Schmidt's method, twice over. */
    private double[][] basis(int observed) {
        int d = centre.length;
        double[][] basis = new double[shocks][];
        int rank = 0;
        for (int i = 0; i < observed && rank < shocks; i++) {
            double[] direction = slopes[i].clone();
            Arrays.fill(direction, 0, states, 0);
            double before = Math.sqrt(Lanes.dot(direction, direction, d));
            for (int b = 0; b < 2 * rank; b++) {
                Lanes.add(direction, -Lanes.dot(direction, basis[b % rank], d), basis[b % rank], d);
            }
            double length = Math.sqrt(Lanes.dot(direction, direction, d));
            if (length > NEGLIGIBLE * Math.max(before, NEGLIGIBLE)) {
                Lanes.rescale(direction, 1 / length, direction, 0, d);
                basis[rank++] = direction;
            }
        }
        return Arrays.copyOf(basis, rank);
    }

    /** K = B (I + G'WG)⁻¹ G'W, where G holds the slopes along B. */
    private boolean setGain(Reading reading, double[][] basis) {
        double[][] weighted = new double[reading.size()][basis.length];
        double[][] precision = new double[basis.length][basis.length];
        for (int b = 0; b < basis.length; b++) {
            precision[b][b] = 1;
        }
        for (int i = 0; i < reading.size(); i++) {
            for (int b = 0; b < basis.length; b++) {
                double slope = Lanes.dot(slopes[i], basis[b], centre.length);
                weighted[i][b] = reading.precision(i, errors[i]) * slope;
                Lanes.add(precision[b], slope, weighted[i], b + 1);
            }
        }
        if (!Triangles.factor(precision)) {
            return false;
        }
        for (int i = 0; i < reading.size(); i++) {
            Triangles.forward(precision, weighted[i]);
            Triangles.backward(precision, weighted[i]);
            for (int l = 0; l < shocks; l++) {
                gain[l][i] = 0;
                for (int b = 0; b < basis.length; b++) {
                    gain[l][i] += basis[b][states + l] * weighted[i][b];
                }
            }
        }
        return true;
    }
}
