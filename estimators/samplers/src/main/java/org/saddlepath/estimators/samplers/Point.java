package org.saddlepath.estimators.samplers;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/**
 * A point with its density. A simulated likelihood is kept with its point and never computed again, which makes the
 * draws exact whenever the estimate is unbiased (Andrieu and Roberts, 2009).
 *
 * @param free the point in coordinates without bounds
 * @param numbers names the random numbers behind the likelihood; it fits in a double
 */
record Point(double[] free, double logPrior, double logJacobian, double logLikelihood, long numbers)
        implements Serializable {
    private static final int EXTRA = 4;

    static Point unpack(double[] packed) {
        int size = packed.length - EXTRA;
        return new Point(
                Arrays.copyOf(packed, size), packed[size], packed[size + 1], packed[size + 2], (long) packed[size + 3]);
    }

    static double[] packAll(List<Point> points) {
        return Packed.join(points.stream().map(Point::pack).toArray(double[][]::new));
    }

    static List<Point> unpackAll(double[] packed) {
        return Arrays.stream(Packed.split(packed)).map(Point::unpack).toList();
    }

    double[] pack() {
        double[] packed = Arrays.copyOf(free, free.length + EXTRA);
        System.arraycopy(
                new double[] {logPrior, logJacobian, logLikelihood, (double) numbers}, 0, packed, free.length, EXTRA);
        return packed;
    }

    boolean isValid() {
        return logLikelihood > Double.NEGATIVE_INFINITY;
    }

    double logPosterior() {
        return logPrior + logLikelihood;
    }

    /** Of prior × likelihood^temperature, in free coordinates. */
    double logDensity(double temperature) {
        return isValid() ? logPrior + logJacobian + temperature * logLikelihood : Double.NEGATIVE_INFINITY;
    }
}
