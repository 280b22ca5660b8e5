package org.saddlepath.estimators.moments.distance;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.saddlepath.api.Executor;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.NoAnswerException;
import org.saddlepath.api.Outcome;
import org.saddlepath.estimators.moments.distance.GaussNewton.Precision;
import org.saddlepath.numerics.algebra.Dense;

/** The steps from conditions to an estimate, under one way of weighting them. */
public record Procedure(Weighting weighting, Search search) {
    private static final int MOST_UPDATES = 500;

    /** How the weight matrix is chosen. */
    public enum Weighting {
        ONE_STEP,
        TWO_STEP,
        ITERATED,
        CUE
    }

    private record Weighted(double[] point, Weight weight, int updates) {}

    Fit fit(Conditions conditions, Unknowns unknowns, double[] start, Executor executor) {
        Residuals gaps = Residuals.of(conditions, unknowns, search.step(conditions.isSimulated()), executor);
        Search.requireStart(gaps, start);
        Precision precision = precision(conditions);
        Weight first = conditions.firstWeight(unknowns.complete(start));
        boolean oneStep = weighting == Weighting.ONE_STEP;
        boolean onlyStarts =
                !oneStep && conditions.variance(unknowns.complete(start)).fixed();
        double[] point = search.minimize(gaps.weighted(first), start, onlyStarts ? Precision.ROUGH : precision)
                .point();
        Variance variance = conditions.variance(unknowns.complete(point));
        Weighted last = oneStep ? new Weighted(point, first, 0) : update(conditions, gaps, variance, point);
        return conclude(conditions, gaps, variance, last);
    }

    static Precision precision(Conditions conditions) {
        return conditions.isSimulated() ? Precision.SIMULATED : Precision.FULL;
    }

    private Weighted update(Conditions conditions, Residuals gaps, Variance variance, double[] from) {
        Unknowns unknowns = gaps.unknowns();
        Precision precision = precision(conditions);
        boolean once = weighting == Weighting.TWO_STEP || variance.fixed();
        double[] point = from;
        for (int updates = 1; ; updates++) {
            Weight weight =
                    efficient(conditions, variance, unknowns.complete(point)).orThrow();
            double[] before = point;
            double[] after =
                    search.minimize(gaps.weighted(weight), point, precision).point();
            point = after;
            boolean settled = IntStream.range(0, after.length)
                    .allMatch(j -> Math.abs(after[j] - before[j]) <= 1e-8 * unknowns.scale(j, after));
            if (weighting == Weighting.CUE && !once && (settled || updates == MOST_UPDATES / 10)) {
                // Starting from the iterated estimate keeps the search from the far, flat tails of this criterion.
                Residuals updated =
                        gaps.then((trial, values) -> efficient(conditions, variance, unknowns.complete(trial))
                                .map(own -> own.apply(values)));
                point = search.minimize(updated, point, precision).point();
                return new Weighted(
                        point,
                        efficient(conditions, variance, unknowns.complete(point))
                                .orThrow(),
                        updates);
            }
            if (once || settled) {
                return new Weighted(point, weight, updates);
            }
            if (updates == MOST_UPDATES) {
                throw new NoAnswerException("The iterated weights did not settle in " + MOST_UPDATES
                        + " rounds; the last estimate was " + unknowns.written(point)
                        + ". Use 'weighting: two-step' or 'cue'.");
            }
        }
    }

    private static Outcome<Weight> efficient(Conditions conditions, Variance variance, double[] parameters) {
        return variance.at().apply(parameters).flatMap(covariance -> Weight.inverseOf(covariance, conditions.names()));
    }

    private Fit conclude(Conditions conditions, Residuals function, Variance variance, Weighted last) {
        Unknowns unknowns = function.unknowns();
        double[] point = last.point();
        double[] gaps = function.at(point).orThrow();
        Matrix jacobian = function.jacobian(point, gaps, true);
        Matrix covariance = variance.at().apply(unknowns.complete(point)).orThrow();
        Outcome<Weight> efficient = Weight.inverseOf(covariance, conditions.names());
        boolean oneStep = weighting == Weighting.ONE_STEP;
        Weight inForce = oneStep ? last.weight() : efficient.orThrow();
        double[] data = conditions.data(gaps);
        double[] levels = new double[gaps.length];
        Arrays.setAll(levels, i -> Math.abs(data[i]) + Math.abs(data[i] - gaps[i]));
        Directions directions = Directions.at(function, point, jacobian, levels, inForce);
        Matrix sensitivity = Dense.scale(-1, Dense.times(directions.inverse(0), inForce.root()));
        List<String> names = unknowns.names();
        String deficiency = directions.deficiency(names, "moments");
        if (!deficiency.isEmpty()) {
            if (search.moves()) {
                throw new NoAnswerException(deficiency + " The search ended at " + unknowns.written(point) + ".");
            }
            search.context().monitor().warn(deficiency);
            sensitivity = Matrix.of(names.size(), gaps.length, (j, i) -> Double.NaN);
        }
        double statistic = last.weight().distance(gaps);
        if (oneStep) {
            statistic = efficient instanceof Outcome.Accepted<Weight> best
                    ? unexplained(best.value(), jacobian, gaps)
                    : Double.NaN;
        }
        return new Fit(
                function,
                point,
                gaps,
                jacobian,
                last.weight(),
                oneStep ? variance : variance.asWeight(Math.max(0, gaps.length - point.length)),
                covariance,
                sensitivity,
                statistic,
                last.updates());
    }

    /** J after any weight (Newey 1985): the efficient distance that is left when the gaps are taken as linear. */
    double unexplained(Weight efficient, Matrix jacobian, double[] gaps) {
        return search.moves() ? new Linearised(jacobian, efficient).minimum(gaps) : efficient.distance(gaps);
    }
}
