package org.saddlepath.estimators.optimizers;

import java.util.Arrays;
import org.saddlepath.api.Context;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.estimate.Optimizer;
import org.saddlepath.numerics.algebra.Dense;
import org.saddlepath.numerics.random.RandomStream;

/**
 * A quasi-Newton climb with Sims's restarts. Each run begins from the diagonal of the Hessian, and runs repeat until one
 * gains nothing, since a stale Hessian can make a point look like a peak. At a cliff it tries randomly bent directions,
 * and then the chord through the points that they reach, which lies along the cliff.
 */
final class BfgsSearch {
    enum End {
        CONVERGED,
        /** No step gains, although the gradient says that one should. */
        BLOCKED,
        OUT_OF_ITERATIONS
    }

    private static final int BENT_DIRECTIONS = 4;

    /** A smaller gain along a cliff is not worth another run. */
    private static final double CLIFF_GAIN = 1e-3;

    private final Ascent ascent;
    private final Update update;
    private final RandomStream random;
    private final double tolerance;
    private int iterationsLeft;

    BfgsSearch(Optimizer.Objective objective, Context context, Update update, int iterations, double tolerance) {
        this.ascent = new Ascent(objective, context.executor());
        this.update = update;
        this.random = new RandomStream(context.seed().derive("cliffs"));
        this.iterationsLeft = iterations;
        this.tolerance = tolerance;
    }

    Ascent ascent() {
        return ascent;
    }

    End climb(double[] start) {
        ascent.moveTo(start);
        Gradient gradient = ascent.firstGradient();
        while (iterationsLeft > 0) {
            double before = ascent.value();
            gradient = run(ascent.gradient(gradient));
            if (iterationsLeft > 0 && ascent.value() - before <= tolerance + 1e-13 * Math.abs(before)) {
                boolean level = ascent.isLevel(gradient, tolerance);
                if (level && !ascent.leavesTrough(gradient)) {
                    return End.CONVERGED;
                }
                if (!level && !skirtCliff(gradient)) {
                    return End.BLOCKED;
                }
            }
        }
        return End.OUT_OF_ITERATIONS;
    }

    /** Steps until no more is to be gained, and returns the last gradient. */
    private Gradient run(Gradient first) {
        Gradient gradient = first;
        Matrix information = Matrix.diagonal(ascent.diagonalInformation(gradient));
        for (int step = 0; iterationsLeft > 0; step++) {
            iterationsLeft--;
            double[] direction = ascent.direction(information, gradient);
            double promised = Dense.dot(direction, gradient.slopes());
            double[] from = ascent.point();
            // A young Hessian misses long ridges, so its promise is not believed for the first steps.
            boolean arrived = promised < (step > from.length ? 1e-2 : 1e-6) * tolerance;
            if (arrived || !ascent.searchLine(direction, gradient.slopes())) {
                break;
            }
            Gradient next = ascent.gradient(gradient);
            information = update.of(
                    information,
                    Ascent.difference(ascent.point(), from),
                    Ascent.difference(gradient.slopes(), next.slopes()));
            gradient = next;
        }
        return gradient;
    }

    private boolean skirtCliff(Gradient gradient) {
        double[] from = ascent.point();
        double before = ascent.value();
        for (int attempt = 0; attempt < BENT_DIRECTIONS; attempt++) {
            double[] diagonal = ascent.diagonalInformation(gradient);
            Arrays.setAll(diagonal, i -> diagonal[i] * StrictMath.exp(3 * random.nextGaussian()));
            // Holding half the parameters still may hold the one that runs into the cliff.
            double[] bent = ascent.direction(Matrix.diagonal(diagonal), gradient);
            Arrays.setAll(bent, i -> random.nextBoolean() ? bent[i] : 0);
            ascent.searchLine(bent, gradient.slopes());
        }
        ascent.stretch(from, Ascent.difference(ascent.point(), from), 1);
        return ascent.value() - before > CLIFF_GAIN;
    }
}
