package org.saddlepath.filters.gaussian;

import java.util.Arrays;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.Outcome;
import org.saddlepath.numerics.algebra.Dense;
import org.saddlepath.numerics.filtering.Gaussian;
import org.saddlepath.numerics.filtering.GaussianRecursion;
import org.saddlepath.numerics.filtering.Lanes;
import org.saddlepath.numerics.filtering.Motion;
import org.saddlepath.numerics.filtering.NonlinearStateSpace;
import org.saddlepath.numerics.filtering.Reading;
import org.saddlepath.numerics.filtering.Sample;
import org.saddlepath.numerics.filtering.SigmaPoints;
import org.saddlepath.numerics.filtering.Triangles;

/**
 * Conditions on one observed series after another, in square-root form. Each quantity is a row of loadings on
 * independent noises; seeing a series removes its direction from all other rows, so no variance can turn negative.
 */
final class KalmanUpdate implements GaussianRecursion.Update {
    /** A surprise below this share of the series' standard deviation, or of the next share of its level, is none. */
    private static final double NO_SURPRISE = 1e-7;

    private static final double ROUNDING = 1e-11;

    private final Sample sample;
    private final NonlinearStateSpace space;
    private final SigmaPoints rule;
    private final double[][] points;
    private final Motion motion;
    private final int unknowns;
    private final int columns;

    /** The rows of x, then of the new state, then of the observed series. */
    private final double[][] rows;

    private final double[] means;

    KalmanUpdate(Sample sample, NonlinearStateSpace space, SigmaPoints rule) {
        this.sample = sample;
        this.space = space;
        this.rule = rule;
        points = rule.points();
        motion = space.open(rule.count());
        unknowns = points.length + space.states();
        columns = 2 * points.length + motion.means.length;
        rows = new double[unknowns + motion.means.length][columns];
        means = new double[rows.length];
    }

    @Override
    public Outcome<GaussianRecursion.Posterior> at(int period, Gaussian prior) {
        int[] observed = Reading.observed(sample.data(), period);
        predict(period, prior, observed);
        double[] floors = new double[observed.length];
        Arrays.setAll(floors, i -> NO_SURPRISE * norm(unknowns + i) + ROUNDING * Math.abs(means[unknowns + i]));
        double logDensity = 0;
        for (int i = 0; i < observed.length; i++) {
            int seen = unknowns + i;
            double deviation = norm(seen);
            if (deviation <= floors[i]) {
                return singular(period, observed[i]);
            }
            double surprise = (sample.data().get(period, observed[i]) - means[seen]) / deviation;
            logDensity -= Reading.LOG_ROOT_TWO_PI + Math.log(deviation) + surprise * surprise / 2;
            for (int row = 0; row < unknowns + observed.length; row++) {
                if (row < unknowns || row > seen) {
                    double loading = Lanes.dot(rows[row], rows[seen], columns) / deviation;
                    means[row] += loading * surprise;
                    Lanes.add(rows[row], -loading / deviation, rows[seen], columns);
                }
            }
        }
        return Outcome.of(new GaussianRecursion.Posterior(logDensity, means, Arrays.copyOf(rows, unknowns), columns));
    }

    private void predict(int period, Gaussian prior, int[] observed) {
        int d = points.length;
        motion.stepFrom(prior, points, period, rule.count());
        for (int row = 0; row < unknowns; row++) {
            means[row] = rule.summarise(row < d ? points[row] : motion.next[row - d], rows[row]);
            Arrays.fill(rows[row], 2 * d, columns, 0);
        }
        Matrix errors = Dense.select(space.errors(period).covariance(), observed, observed);
        double[][] root = Triangles.root(Triangles.rows(errors));
        for (int i = 0; i < observed.length; i++) {
            double[] row = rows[unknowns + i];
            double scale = typicalScale(observed[i], row);
            means[unknowns + i] = rule.summarise(motion.means[observed[i]], row);
            Arrays.fill(row, 2 * d, columns, 0);
            for (int j = 0; j <= i; j++) {
                row[2 * d + j] = scale * root[i][j];
            }
        }
    }

    /** The root of the error's expected squared scale. */
    private double typicalScale(int observable, double[] scratch) {
        if (motion.scales.length == 0) {
            return 1;
        }
        double[] squares = new double[rule.count()];
        Lanes.addSquares(squares, 1, motion.scales[observable], squares.length);
        return Math.sqrt(rule.summarise(squares, scratch));
    }

    private double norm(int row) {
        return Math.sqrt(Lanes.dot(rows[row], rows[row], columns));
    }

    private Outcome<GaussianRecursion.Posterior> singular(int period, int observable) {
        return Outcome.rejected(
                "singular forecast errors",
                () -> "At " + sample.date(period) + ", '"
                        + sample.data().names().get(observable)
                        + "' follows exactly from the past and the other series, so the data have no likelihood. Add a"
                        + " measurement error or a shock, or observe fewer series.");
    }
}
