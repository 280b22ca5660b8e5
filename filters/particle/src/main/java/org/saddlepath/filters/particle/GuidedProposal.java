package org.saddlepath.filters.particle;

import org.saddlepath.api.Option;
import org.saddlepath.api.OptionType;
import org.saddlepath.numerics.filtering.Lanes;
import org.saddlepath.numerics.filtering.Linearisation;
import org.saddlepath.numerics.filtering.Motion;
import org.saddlepath.numerics.filtering.Reading;
import org.saddlepath.numerics.filtering.Triangles;
import org.saddlepath.numerics.random.RandomStream;

/**
 * Draws each particle's innovations from a Normal approximation to their posterior, here that of linearised
 * measurements. Unless it is exact, a few draws come from the transition instead. That bounds the weights, which a
 * fat tail or a second mode would otherwise give an infinite variance.
 */
class GuidedProposal implements Proposal {
    static final Option<Integer> LINEARISATIONS = Option.of(
            "linearisations",
            OptionType.integer(1, 100),
            2,
            "steps towards each particle's likeliest shocks, the first from zero");

    private static final double BLIND_SHARE = 0.05;

    /** A second linearisation whose squared step is below this has confirmed the first. */
    private static final double CONFIRMED = 1e-8;

    final Motion motion;

    /** Holds each particle's mean, in the motion's innovations, and the factor of its precision. */
    final Linearisation local;

    final double[][] errors;
    final double[] densities;

    private final int steps;
    private final double[][] noise;
    private final double[] draw;

    GuidedProposal(Motion motion, int capacity, int steps) {
        this.motion = motion;
        this.steps = steps;
        local = new Linearisation(motion, motion.innovations, capacity);
        errors = new double[motion.means.length][capacity];
        densities = new double[capacity];
        noise = new double[motion.innovations.length][capacity];
        draw = new double[motion.innovations.length];
    }

    /** Fits each particle's approximation. */
    void approximate(Reading reading, int period, int count) {
        local.search(reading, () -> motion.step(period, count), steps, count);
    }

    /** Laplace's approximation: the integrand at the mean, over the approximation's own density there. */
    @Override
    public void predict(Reading reading, int period, double[] logDensities, int count) {
        approximate(reading, period, count);
        motion.step(period, count);
        reading.logDensity(motion, errors, logDensities, count);
        for (double[] mean : local.points) {
            Lanes.addSquares(logDensities, -0.5, mean, count);
        }
        for (int m = 0; m < count; m++) {
            logDensities[m] -= Triangles.logDeterminant(local.factors[m]);
        }
    }

    @Override
    public final void move(Reading reading, int period, RandomStream random, double[] logWeights, int count) {
        approximate(reading, period, count);
        random.fillNormal(noise, count);
        boolean mayBeExact = steps > 1 && motion.scales.length == 0 && reading.isNormal();
        for (int m = 0; m < count; m++) {
            if (mayBeExact && local.lastStep[m] < CONFIRMED) {
                logWeights[m] = -place(m, false);
            } else {
                double logRatio = place(m, random.nextDouble() < BLIND_SHARE);
                logWeights[m] = logRatio > 0
                        ? -logRatio - Math.log(1 - BLIND_SHARE + BLIND_SHARE * Math.exp(-logRatio))
                        : -Math.log(BLIND_SHARE + (1 - BLIND_SHARE) * Math.exp(logRatio));
            }
        }
        motion.step(period, count);
        reading.logDensity(motion, errors, densities, count);
        Lanes.add(logWeights, 1, densities, count);
    }

    /** Replaces a particle's mean by its draw, and returns the log of the approximation over N(0, I) there. */
    private double place(int member, boolean blindly) {
        double[][] factor = local.factors[member];
        double[][] points = local.points;
        for (int j = 0; j < draw.length; j++) {
            draw[j] = noise[j][member] - (blindly ? points[j][member] : 0);
        }
        if (!blindly) {
            Triangles.backward(factor, draw);
        }
        double logRatio = Triangles.logDeterminant(factor);
        for (int j = 0; j < draw.length; j++) {
            double standardised = 0;
            for (int l = j; l < draw.length; l++) {
                standardised += factor[l][j] * draw[l];
            }
            double innovation = points[j][member] + draw[j];
            points[j][member] = innovation;
            logRatio += (innovation * innovation - standardised * standardised) / 2;
        }
        return logRatio;
    }
}
