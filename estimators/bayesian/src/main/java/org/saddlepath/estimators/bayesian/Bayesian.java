package org.saddlepath.estimators.bayesian;

import java.util.List;
import java.util.Optional;
import org.saddlepath.api.Context;
import org.saddlepath.api.Description;
import org.saddlepath.api.Method;
import org.saddlepath.api.Need;
import org.saddlepath.api.Option;
import org.saddlepath.api.OptionType;
import org.saddlepath.api.Options;
import org.saddlepath.api.estimate.Estimate;
import org.saddlepath.api.estimate.Estimator;
import org.saddlepath.api.estimate.Sampler;
import org.saddlepath.api.result.Result;
import org.saddlepath.numerics.estimation.Criterion;
import org.saddlepath.numerics.estimation.Peak;

/** Bayesian estimation: the posterior mode, then draws from any sampler, with their summaries and diagnostics. */
public final class Bayesian implements Method<Estimator> {
    private static final Option<Optional<Sampler>> SAMPLER = Option.of(
            "sampler",
            OptionType.method(Sampler.class).orNone(),
            "rwmh",
            "draws from the posterior; none stops at the mode");

    /** How many draws later tasks get for their bands, and the table of draws holds. */
    private static final int THINNED_DRAWS = 4000;

    @Override
    public Description<Estimator> describe() {
        return Description.of(Estimator.class, "bayesian", "Posterior mode and draws, with the marginal likelihood")
                .withOptions(SAMPLER, Peak.OPTIMIZER)
                .withNeeds(Need.LIKELIHOOD, Need.ESTIMATED_PARAMETERS, Need.PRIORS);
    }

    @Override
    public Estimator create(Options options, Context context) {
        return problem -> {
            Criterion criterion = Criterion.posterior(problem, context.seed().derive("likelihood"));
            ModelPosterior posterior = new ModelPosterior(criterion, options.get(Peak.OPTIMIZER), context);
            return options.get(SAMPLER)
                    .map(sampler -> sampled(criterion, posterior, sampler, context))
                    .orElseGet(() -> atMode(criterion, posterior, context));
        };
    }

    private static Estimate atMode(Criterion criterion, ModelPosterior posterior, Context context) {
        Peak peak = posterior.peak();
        peak.requireConvergence(criterion);
        return new Estimate(
                criterion.names(),
                peak.point(),
                Optional.of(peak.curvature().covariance()),
                List.of(),
                PosteriorReport.ofMode(criterion, peak, context.monitor()));
    }

    private static Estimate sampled(Criterion criterion, ModelPosterior posterior, Sampler sampler, Context context) {
        DrawStore draws = new DrawStore(criterion.names().size());
        Result fromSampler = sampler.sample(posterior, draws, context.seed().derive("sampler"));
        PosteriorSummary summary = PosteriorSummary.of(draws, context.executor());
        List<DrawStore.Draw> thinned = draws.thinned(THINNED_DRAWS);
        Result report = Result.builder()
                .include(PosteriorReport.ofDraws(criterion, posterior.peakIfFound(), summary, context.monitor()))
                .include(PosteriorCharts.of(criterion.parameters(), thinned))
                .include(fromSampler)
                .include(criterion.rejections())
                .build();
        return new Estimate(
                criterion.names(),
                summary.means(),
                Optional.of(summary.covariance()),
                thinned.stream().map(DrawStore.Draw::point).toList(),
                report);
    }
}
