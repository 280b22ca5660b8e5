package org.saddlepath.estimators.bayesian;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.saddlepath.api.Context;
import org.saddlepath.api.Description;
import org.saddlepath.api.Method;
import org.saddlepath.api.Need;
import org.saddlepath.api.Option;
import org.saddlepath.api.OptionType;
import org.saddlepath.api.Options;
import org.saddlepath.api.estimate.Estimate;
import org.saddlepath.api.estimate.Estimator;
import org.saddlepath.api.estimate.Problem;
import org.saddlepath.api.estimate.Sampler;
import org.saddlepath.api.result.Result;
import org.saddlepath.numerics.estimation.Criterion;
import org.saddlepath.numerics.internal.estimation.Peak;
import org.saddlepath.numerics.internal.inference.Quantiles;

/** Bayesian estimation: the posterior mode, then draws from any sampler, with their summaries and diagnostics. */
public final class Bayesian implements Method<Estimator> {
    private static final Option<Optional<Sampler>> SAMPLER = Option.of(
            "sampler",
            OptionType.method(Sampler.class).orNone(),
            "pcn",
            "draws from the posterior; none stops at the mode");

    static final double USUAL_LEVEL = 0.9;

    private static final Option<Double> LEVEL =
            Option.of("level", Quantiles.LEVEL, USUAL_LEVEL, "the probability of each parameter's HPD interval");

    /** How many draws later tasks get for their bands, and the table of draws holds. */
    private static final int THINNED_DRAWS = 4000;

    @Override
    public Description<Estimator> describe() {
        return Description.of(Estimator.class, "bayesian", "Posterior mode and draws, with the marginal likelihood")
                .withOptions(SAMPLER, Peak.OPTIMIZER, LEVEL, Evidence.METHODS, Evidence.DRAWS, PriorMass.NORMALIZE)
                .withNeeds(Need.LIKELIHOOD, Need.ESTIMATED_PARAMETERS, Need.PRIORS)
                .withEquations("""
                        p(θ | y) = p(y | θ) p(θ) / p(y)
                        The marginal likelihood is p(y) = ∫ p(y | θ) p(θ) dθ""")
                .withLiterature(
                        "An and Schorfheide (2007), Econometric Reviews",
                        "Geweke (1999), Econometric Reviews",
                        "Sims, Waggoner and Zha (2008), Journal of Econometrics");
    }

    @Override
    public Estimator create(Options options, Context context) {
        return new Estimation(options, context);
    }

    private record Estimation(Options options, Context context) implements Estimator {
        @Override
        public void check(Problem problem) {
            Peak.check(Criterion.penalised(problem, context.seed()), options.get(Peak.OPTIMIZER));
            options.get(SAMPLER).ifPresent(sampler -> sampler.check(problem));
        }

        @Override
        public Estimate estimate(Problem problem) {
            return run(problem, Optional.empty());
        }

        @Override
        public Estimate estimate(Problem problem, Supplier<Path> archive) {
            return run(problem, Optional.of(archive));
        }

        private Estimate run(Problem problem, Optional<Supplier<Path>> archive) {
            ModelPosterior posterior = new ModelPosterior(problem, options.get(Peak.OPTIMIZER), context);
            return options.get(SAMPLER)
                    .map(sampler -> sampled(posterior, sampler, archive.map(Supplier::get)))
                    .orElseGet(() -> atMode(posterior));
        }

        private Estimate atMode(ModelPosterior posterior) {
            Peak peak = posterior.peak();
            peak.requireConvergence(posterior.criterion());
            Result rejections = posterior.criterion().rejections();
            Result report = Result.builder()
                    .include(PosteriorReport.ofMode(posterior, peak, context.monitor()))
                    .include(new Evidence(posterior, options, context).report())
                    .include(rejections)
                    .build();
            return new Estimate(
                    posterior.names(),
                    peak.point(),
                    Optional.of(peak.curvature().covariance()),
                    List.of(),
                    report);
        }

        private Estimate sampled(ModelPosterior posterior, Sampler sampler, Optional<Path> folder) {
            DrawStore store = new DrawStore(posterior.names(), folder, posterior::effort, context.monitor());
            Result fromSampler = sampler.sample(posterior, store, context.seed().derive("sampler"));
            Effort effort = store.finish();
            Draws draws = store.draws();
            PosteriorSummary summary = PosteriorSummary.of(draws, options.get(LEVEL), context.executor());
            Verdict verdict = Verdict.of(posterior.names(), summary.marginals(), fromSampler);
            Evidence evidence = new Evidence(posterior, options, context);
            evidence.addDraws(draws, fromSampler, verdict.converged());
            List<Draws.Draw> thinned = draws.thinned(THINNED_DRAWS);
            Result report = Result.builder()
                    .include(PosteriorReport.ofDraws(posterior, summary, verdict, context.monitor()))
                    .include(evidence.report())
                    .include(PosteriorCharts.of(posterior.parameters(), thinned, context.executor()))
                    .include(DiagnosticsReport.of(posterior.names(), summary.marginals(), draws, effort))
                    .include(Evidence.without(fromSampler))
                    .include(effort.report())
                    .build();
            verdict.announce(context.monitor());
            return new Estimate(
                    posterior.names(),
                    summary.means(),
                    Optional.of(summary.covariance()),
                    thinned.stream().map(Draws.Draw::point).toList(),
                    report);
        }
    }
}
