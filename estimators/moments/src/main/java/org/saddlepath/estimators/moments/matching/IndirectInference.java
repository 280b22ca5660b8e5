package org.saddlepath.estimators.moments.matching;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.saddlepath.api.Context;
import org.saddlepath.api.Description;
import org.saddlepath.api.Method;
import org.saddlepath.api.Need;
import org.saddlepath.api.Options;
import org.saddlepath.api.Outcome;
import org.saddlepath.api.data.Dataset;
import org.saddlepath.api.estimate.Estimator;
import org.saddlepath.estimators.moments.distance.LongRun;
import org.saddlepath.estimators.moments.distance.MinimumDistance;
import org.saddlepath.estimators.moments.distance.Variance;
import org.saddlepath.estimators.moments.dynamics.Auxiliary;
import org.saddlepath.estimators.moments.dynamics.Dynamics;
import org.saddlepath.estimators.moments.dynamics.Samples;

/** Indirect inference: an auxiliary model should have the same estimates on simulated samples as on the data. */
public final class IndirectInference implements Method<Estimator> {
    @Override
    public Description<Estimator> describe() {
        return Matching.describe(
                        Description.of(
                                        Estimator.class,
                                        "indirect-inference",
                                        "Matches an auxiliary model's estimates on the data and on simulated samples")
                                .withOptions(Auxiliary.option(1), Auxiliary.SERIES, Samples.COUNT),
                        "two-step")
                .withNeeds(Need.DATA)
                .withEquations("g is the auxiliary estimate on the data less its mean over N simulated samples. Its"
                        + " covariance is (1 + 1/N) H⁻¹ S H⁻¹, from the auxiliary likelihood's Hessian and scores.")
                .withLiterature(
                        "Gouriéroux, Monfort and Renault (1993), Journal of Applied Econometrics",
                        "Smith (1993), Journal of Applied Econometrics",
                        "DeJong and Dave (2011), Structural Macroeconometrics, chapter 12");
    }

    @Override
    public Estimator create(Options options, Context context) {
        Auxiliary auxiliary = new Auxiliary(options, context);
        return new MinimumDistance("Indirect inference", options, context, new Matching(options, context, problem -> {
            Dynamics dynamics = new Dynamics(problem, auxiliary.series(problem));
            return new Matching.Targets(
                    dynamics, dynamics.data(), data -> new Estimates(auxiliary, auxiliary.ofData(data)));
        }));
    }

    private record Estimates(Auxiliary auxiliary, Auxiliary.Fitted fitted) implements Statistic {
        @Override
        public List<String> names() {
            return fitted.names();
        }

        @Override
        public double[] ofData() {
            return fitted.point();
        }

        @Override
        public Outcome<double[]> of(Dataset sample) {
            return auxiliary.fitLike(fitted, sample).map(found -> found.point().clone());
        }

        @Override
        public Outcome<Statistic> on(Dataset sample) {
            return auxiliary.fitLike(fitted, sample).map(found -> new Estimates(auxiliary, found));
        }

        @Override
        public Variance variance(Optional<LongRun> longRun) {
            return auxiliary.variance(fitted, longRun);
        }

        @Override
        public Optional<Supplier<Function<double[], Outcome<double[]>>>> formula() {
            return Optional.empty();
        }
    }
}
