package org.saddlepath.estimators.moments.distance;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.Outcome;
import org.saddlepath.numerics.algebra.Dense;

/** Minimises a sum of squares within bounds, by Gauss-Newton steps with Levenberg-Marquardt damping. */
public final class GaussNewton {
    private static final int MOST_ITERATIONS = 150;
    private static final double LEAST_DAMPING = 1e-7;
    private static final double MOST_DAMPING = 1e8;

    /** When no step helps, a search that is this close has met the noise in the residuals, and has converged. */
    private static final double NOISE = 1e-4;

    /** A search ends when a full step would gain less than a share of the sum, or move no parameter by a share. */
    public enum Precision {
        /** For a point that only starts another search. */
        ROUGH(1e-2, 1e-3, false),
        SIMULATED(1e-6, 1e-6, false),
        FULL(1e-13, 1e-10, true);

        private final double gain;
        private final double change;
        private final boolean central;

        Precision(double gain, double change, boolean central) {
            this.gain = gain;
            this.change = change;
            this.central = central;
        }
    }

    /** Where a search ended. */
    public record Minimum(double[] point, double[] residuals, boolean converged, int iterations) {
        public double value() {
            return Dense.dot(residuals, residuals);
        }
    }

    private final Residuals function;
    private final Unknowns unknowns;
    private final double[] longest;
    private double[] point;
    private double[] residuals;
    private double damping;

    private GaussNewton(Residuals function, double[] start) {
        this.function = function;
        unknowns = function.unknowns();
        longest = new double[start.length];
        point = start;
        residuals = function.at(start).orThrow();
    }

    /** The residuals exist at {@code start}. */
    public static Minimum minimize(Residuals function, double[] start, Precision precision) {
        return new GaussNewton(function, start).run(precision);
    }

    private Minimum run(Precision precision) {
        for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
            Matrix jacobian = function.jacobian(point, residuals, precision.central);
            Directions directions = directions(jacobian);
            double gain = directions.explained(residuals) / Dense.dot(residuals, residuals);
            double[] full = Dense.times(directions.inverse(0), residuals);
            double change = IntStream.range(0, full.length)
                    .mapToDouble(j -> Math.abs(full[j]) / unknowns.scale(j, point))
                    .max()
                    .orElse(0);
            if (change <= precision.change || gain <= precision.gain) {
                return new Minimum(point, residuals, true, iteration);
            }
            boolean close = gain <= NOISE || change <= NOISE;
            if (!advance(jacobian, directions, close)) {
                return new Minimum(point, residuals, close, iteration + 1);
            }
        }
        return new Minimum(point, residuals, false, MOST_ITERATIONS);
    }

    /** Leaves out parameters that press on a bound. A column keeps its greatest length so far, as Moré advises. */
    private Directions directions(Matrix jacobian) {
        double[] lengths = Directions.lengths(jacobian);
        for (int j = 0; j < lengths.length; j++) {
            longest[j] = Math.max(longest[j], lengths[j]);
            double slope = Dense.dot(jacobian.column(j), residuals);
            lengths[j] = unknowns.presses(j, point, slope) ? 0 : longest[j];
        }
        return new Directions(jacobian, lengths, 1e-10);
    }

    /** Damps the step until it lowers the sum of squares, and eases the damping as far as the linear model held. */
    private boolean advance(Matrix jacobian, Directions directions, boolean close) {
        double before = Dense.dot(residuals, residuals);
        while (damping <= MOST_DAMPING) {
            double[] step = Dense.times(directions.inverse(damping), residuals);
            double[] trial = new double[step.length];
            Arrays.setAll(trial, j -> unknowns.within(j, point[j] - step[j]));
            if (function.at(trial) instanceof Outcome.Accepted<double[]> found
                    && Dense.dot(found.value(), found.value()) < before) {
                Arrays.setAll(step, j -> trial[j] - point[j]);
                double[] linear = Dense.times(jacobian, step);
                double promised = -2 * Dense.dot(linear, residuals) - Dense.dot(linear, linear);
                double kept = (before - Dense.dot(found.value(), found.value())) / promised;
                if (kept > 0.75) {
                    damping = damping > LEAST_DAMPING ? damping / 10 : 0;
                } else if (kept < 0.25) {
                    damping = Math.max(LEAST_DAMPING, 3 * damping);
                }
                point = trial;
                residuals = found.value();
                return true;
            }
            damping = Math.max(close ? LEAST_DAMPING : 1e-4, (close ? 100 : 10) * damping);
        }
        return false;
    }
}
