package org.saddlepath.estimators.moments.matching;

import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.NoAnswerException;
import org.saddlepath.api.Outcome;
import org.saddlepath.api.data.Dataset;
import org.saddlepath.estimators.moments.distance.LongRun;
import org.saddlepath.estimators.moments.distance.Resampler;
import org.saddlepath.estimators.moments.distance.Resampler.Replica;
import org.saddlepath.estimators.moments.distance.Residuals;
import org.saddlepath.estimators.moments.distance.Weight;
import org.saddlepath.estimators.moments.dynamics.Samples;
import org.saddlepath.numerics.algebra.Dense;

/**
 * Samples from the model, each in the role of the data.
 *
 * @param inflation the factor on the covariance for the noise of simulated moments
 */
record ArtificialData(
        Samples samples,
        Statistic statistic,
        Supplier<Optional<LongRun>> longRun,
        double inflation,
        Optional<Weight> givenWeight)
        implements Resampler {

    @Override
    public Function<double[], Outcome<Replica>> open(int number) {
        Function<double[], Outcome<Dataset>> sample = samples.one(number);
        return parameters -> sample.apply(parameters)
                .flatMap(statistic::on)
                .flatMap(own -> Residuals.finite(own.ofData(), statistic.names())
                        .map(values -> new Replica(values, () -> covariance(own, parameters))));
    }

    @Override
    public Outcome<Weight> firstWeight(Replica sample) {
        return givenWeight
                .map(Outcome::of)
                .orElseGet(() -> sample.covariance()
                        .get()
                        .flatMap(covariance -> Weight.diagonalOf(covariance, statistic.names())));
    }

    private Outcome<Matrix> covariance(Statistic own, double[] parameters) {
        try {
            return own.variance(longRun.get())
                    .at()
                    .apply(parameters)
                    .map(covariance -> Dense.scale(inflation, covariance));
        } catch (NoAnswerException e) {
            return Outcome.rejected("no covariance", () -> String.valueOf(e.getMessage()));
        }
    }
}
