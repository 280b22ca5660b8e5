package org.saddlepath.estimators.moments.distance;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.saddlepath.api.Context;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.Monitor;
import org.saddlepath.api.Outcome;
import org.saddlepath.estimators.moments.distance.Procedure.Weighting;
import org.saddlepath.estimators.moments.distance.Resampler.Replica;

/**
 * The implicit parametric bootstrap. For each set of innovations, it finds the parameters at which the model's sample
 * would have given the estimate that the data gave. If the estimate of a single parameter rises with its true value,
 * the quantiles of those parameters are the ends of Neyman's exact interval. So they allow for bias, for an estimated
 * weight, and for errors that grow with persistence, all of which a bootstrap at the estimate alone gets wrong.
 *
 * <p>No sample is estimated. It has the data's estimate θ̂ if it meets the first-order condition there, G' W g = 0,
 * with its own gaps g from the model's moments at θ̂, and its own weight W. The model's side and G are thus computed
 * once. Simulated moments keep the estimator's innovations, whose noise is corrected like any other bias.
 */
final class Bootstrap {
    /** A sample's estimate is sought to within this many asymptotic standard errors of the data's. */
    private static final double TOLERANCE = 0.1;

    /** Beyond this many, the sample counts as unmatched. */
    private static final double NEAR = 1;

    /** The share of samples that may have no answer, before the rest stop being representative. */
    private static final double MOST_LOST = 0.1;

    /** The parameters that one sample needs, how far its estimate still is from the data's, and its J if it has one. */
    private record Draw(double[] point, double miss, double statistic) {}

    private final Resampler resampler;
    private final Procedure procedure;
    private final Fit fit;
    private final List<String> names;
    private final double[] data;
    private final Linearised ofData;
    private final double[] target;

    Bootstrap(Conditions conditions, Resampler resampler, Procedure procedure, Fit fit) {
        this.resampler = resampler;
        this.procedure = procedure;
        this.fit = fit;
        names = conditions.names();
        data = conditions.data(fit.gaps());
        ofData = new Linearised(fit.jacobian(), fit.weight());
        // The data's own step is zero, but for a weight that is updated continuously. A step beyond a bound is
        // dropped, since to match it would shrink the interval to the bound itself.
        boolean onBound = IntStream.range(0, fit.point().length)
                .anyMatch(j -> fit.unknowns().isOnBound(j, fit.point()));
        target = onBound ? new double[fit.point().length] : ofData.step(fit.gaps());
    }

    /** Rejected if too many samples have no answer at the estimate. */
    Outcome<BootstrapDraws> run(int count, Context context) {
        Outcome<Weight> metric = procedure.search().moves()
                ? Weight.inverseOf(fit.covariance(), fit.unknowns().names())
                : Outcome.of(new Weight(Matrix.identity(fit.point().length)));
        return metric.flatMap(precision -> {
            try (Monitor.Progress progress = context.monitor().progress("bootstrap", count)) {
                return summary(context.executor().map(count, number -> {
                    Outcome<Draw> draw = draw(number, precision);
                    progress.advance(1);
                    return draw;
                }));
            }
        });
    }

    private Outcome<Draw> draw(int number, Weight metric) {
        Unknowns unknowns = fit.unknowns();
        Function<double[], Outcome<Replica>> samples = resampler.open(number).compose(unknowns::complete);
        if (!procedure.search().moves()) {
            return samples.apply(fit.point()).map(sample -> new Draw(fit.point(), 0, statistic(sample)));
        }
        Function<double[], Outcome<double[]>> excess = samples.andThen(outcome ->
                outcome.flatMap(sample -> problem(sample).map(own -> Broyden.minus(own.step(gaps(sample)), target))));
        return new Broyden(excess, unknowns, metric)
                .solve(fit.point(), TOLERANCE)
                .flatMap(root -> samples.apply(root.point())
                        .map(sample -> new Draw(root.point(), root.miss(), statistic(sample))));
    }

    private double[] gaps(Replica sample) {
        double[] gaps = new double[data.length];
        Arrays.setAll(gaps, i -> fit.gaps()[i] + (sample.values()[i] - data[i]));
        return gaps;
    }

    /** A weight that comes from the model depends on a sample only through its estimate, which is the data's. */
    private Outcome<Linearised> problem(Replica sample) {
        if (procedure.weighting() == Weighting.ONE_STEP) {
            return resampler.firstWeight(sample).map(weight -> new Linearised(fit.jacobian(), weight));
        }
        return fit.variance().fixed()
                ? efficient(sample).map(weight -> new Linearised(fit.jacobian(), weight))
                : Outcome.of(ofData);
    }

    private Outcome<Weight> efficient(Replica sample) {
        return fit.variance().fixed()
                ? sample.covariance().get().flatMap(covariance -> Weight.inverseOf(covariance, names))
                : fit.efficientWeight(names);
    }

    private double statistic(Replica sample) {
        return Double.isNaN(fit.statistic()) ? Double.NaN : statistic(efficient(sample), gaps(sample));
    }

    private double statistic(Outcome<Weight> efficient, double[] gaps) {
        return efficient instanceof Outcome.Accepted<Weight> weight
                ? procedure.unexplained(weight.value(), fit.jacobian(), gaps)
                : Double.NaN;
    }

    private Outcome<BootstrapDraws> summary(List<Outcome<Draw>> outcomes) {
        List<Draw> draws = outcomes.stream()
                .filter(Outcome::isAccepted)
                .map(Outcome::orThrow)
                .toList();
        double fewest = (1 - MOST_LOST) * outcomes.size();
        for (Outcome<Draw> outcome : outcomes) {
            if (draws.size() < fewest && outcome instanceof Outcome.Rejected<Draw> lost) {
                return Outcome.rejected(
                        lost.reason(),
                        () -> (outcomes.size() - draws.size()) + " of " + outcomes.size() + " samples from the model"
                                + " cannot be treated like the data. The first: "
                                + lost.explanation().get());
            }
        }
        double[] statistics = draws.stream()
                .mapToDouble(Draw::statistic)
                .filter(Double::isFinite)
                .toArray();
        return Outcome.of(new BootstrapDraws(
                fit.point(),
                draws.stream().map(Draw::point).toList(),
                statistics.length < fewest
                        ? Double.NaN
                        : BootstrapDraws.probability(statistic(fit.efficientWeight(names), fit.gaps()), statistics),
                (int) draws.stream().filter(draw -> draw.miss() > NEAR).count()));
    }
}
