package org.saddlepath.estimators.moments.matching;

import org.saddlepath.api.Context;
import org.saddlepath.api.Description;
import org.saddlepath.api.Method;
import org.saddlepath.api.Options;
import org.saddlepath.api.estimate.Estimator;
import org.saddlepath.estimators.moments.distance.MinimumDistance;
import org.saddlepath.estimators.moments.dynamics.Samples;
import org.saddlepath.estimators.moments.formula.MomentSet;

/** The simulated method of moments. Samples as long as the data share its end effects and small-sample bias. */
public final class Smm implements Method<Estimator> {
    @Override
    public Description<Estimator> describe() {
        return Matching.describe(
                        Description.of(Estimator.class, "smm", "Simulated method of moments, under any solver")
                                .withOptions(MomentStatistic.MOMENTS, MomentSet.WINDOW, Samples.COUNT, Samples.PERIODS),
                        "two-step")
                .withEquations("g is the data's moments less their mean over N simulated samples with fixed shocks."
                        + " Its covariance is (1 + 1/N) S / n.")
                .withLiterature(
                        "Lee and Ingram (1991), Journal of Econometrics",
                        "Duffie and Singleton (1993), Econometrica",
                        "DeJong and Dave (2011), Structural Macroeconometrics, chapter 12");
    }

    @Override
    public Estimator create(Options options, Context context) {
        return new MinimumDistance(
                "Simulated method of moments",
                options,
                context,
                new Matching(options, context, problem -> MomentStatistic.targets(problem, options, context, false)));
    }
}
