package org.saddlepath.estimators.bayesian;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import org.saddlepath.api.Monitor;
import org.saddlepath.api.model.Prior;
import org.saddlepath.api.result.Result;
import org.saddlepath.api.result.Table;
import org.saddlepath.numerics.algebra.Dense;
import org.saddlepath.numerics.estimation.Criterion;
import org.saddlepath.numerics.internal.estimation.Peak;

/** Priors beside posteriors, and the fit at the mode. */
final class PosteriorReport {
    /** A draw must beat the mode by more than an optimiser's tolerance before that is worth a warning. */
    private static final double ABOVE_MODE = 0.01;

    private final Criterion criterion;
    private final Monitor monitor;
    private final Result.Builder result = Result.builder();
    private Result fit = Result.EMPTY;
    private Table table;

    private PosteriorReport(Criterion criterion, String title, Monitor monitor) {
        this.criterion = criterion;
        this.monitor = monitor;
        List<Prior> priors = criterion.parameters().stream()
                .map(parameter -> parameter.prior().orElseThrow())
                .toList();
        table = Table.of("parameters", title)
                .with("parameter", criterion.names())
                .with("prior", priors.stream().map(Prior::shape).toList());
        column("prior_mean", "prior mean", each(priors, Prior::mean));
        column("prior_sd", "prior s.d.", each(priors, Prior::standardDeviation));
    }

    static Result ofMode(ModelPosterior posterior, Peak peak, Monitor monitor) {
        String title = peak.searched() ? "Priors and posterior mode" : "Priors and initial values";
        PosteriorReport report = new PosteriorReport(posterior.criterion(), title, monitor);
        if (!posterior.criterion().isSmooth()) {
            monitor.warn("This filter's likelihood is jagged, so the mode and its standard errors are unreliable, and"
                    + " there is no Laplace approximation. Choose a sampler.");
        }
        report.addMode(peak);
        report.values("estimate", peak.point());
        report.column("se", "s.d.", peak.curvature().standardErrors());
        report.result.put("covariance", peak.curvature().covariance());
        report.result.put("sample", SampleStamp.of(posterior, peak.point(), monitor));
        return report.finish("The s.d. is from the Hessian at the mode.");
    }

    static Result ofDraws(ModelPosterior posterior, PosteriorSummary summary, Verdict verdict, Monitor monitor) {
        PosteriorReport report =
                new PosteriorReport(posterior.criterion(), verdict.title("Priors and posteriors"), monitor);
        posterior.peakIfFound().ifPresent(found -> {
            report.addMode(found);
            report.checkMode(found, summary.highest());
        });
        report.addDraws(summary);
        report.result.put("converged", verdict.converged());
        report.result.put("sample", SampleStamp.of(posterior, summary.example(), monitor));
        return report.finish("The HPD interval is the shortest with probability " + summary.level()
                + ". ESS is the bulk effective sample size, and R-hat is rank-normalised and split.");
    }

    private void addMode(Peak peak) {
        double logPrior = criterion.logPrior(peak.point());
        column("mode", peak.searched() ? "mode" : "initial", peak.point());
        String where = peak.searched() ? " at the mode" : " at the initial values";
        result.put("logposterior", peak.value())
                .put("loglik", peak.value() - logPrior)
                .put("logprior", logPrior);
        fit = Result.builder()
                .table(Table.of("fit", "Fit")
                        .with("measure", List.of("log-posterior" + where, "log-likelihood" + where))
                        .with("value", new double[] {peak.value(), peak.value() - logPrior}))
                .include(peak.report())
                .build();
    }

    private void checkMode(Peak peak, double highestDraw) {
        if (!criterion.isSmooth()) {
            monitor.note(
                    "This filter's likelihood is jagged, so the mode is only a rough start for the draws, and there"
                            + " is no Laplace approximation.");
        } else if (peak.hasFailed()) {
            monitor.warn("The search for the mode did not converge. The draws do not depend on that, but the mode and"
                    + " the Laplace approximation are unreliable.");
        } else if (peak.searched() && highestDraw > peak.value() + ABOVE_MODE) {
            monitor.warn(String.format(
                    Locale.ROOT,
                    "A draw reached a log-posterior of %.3f, above the mode's %.3f. Unless the likelihood is simulated,"
                            + " that mode is only a local one: estimate again from the posterior mean.",
                    highestDraw,
                    peak.value()));
        }
    }

    private void addDraws(PosteriorSummary summary) {
        List<Marginal> marginals = summary.marginals();
        double[] deviations = Arrays.stream(Dense.diagonal(summary.covariance()))
                .map(Math::sqrt)
                .toArray();
        values("estimate", summary.means());
        values("se", deviations);
        values("median", each(marginals, Marginal::median));
        column("mean", "mean", summary.means());
        column("sd", "s.d.", deviations);
        column("q05", "5%", each(marginals, Marginal::q05));
        column("q95", "95%", each(marginals, Marginal::q95));
        column(
                "hpd_lower",
                "HPD lower",
                each(marginals, marginal -> marginal.hpd().lower()));
        column(
                "hpd_upper",
                "HPD upper",
                each(marginals, marginal -> marginal.hpd().upper()));
        result.put("hpd_level", summary.level());
        table = table.with(
                        "ESS",
                        each(
                                marginals,
                                marginal -> Math.rint(marginal.convergence().ess())))
                .with(
                        "R-hat",
                        each(marginals, marginal -> marginal.convergence().rhat()));
        result.put("covariance", summary.covariance());
    }

    private Result finish(String note) {
        return result.table(table.withNote(note)).include(fit).build();
    }

    private void column(String key, String heading, double[] numbers) {
        values(key, numbers);
        table = table.with(heading, numbers);
    }

    private void values(String key, double[] numbers) {
        List<String> names = criterion.names();
        for (int i = 0; i < numbers.length; i++) {
            result.put(List.of("parameters", names.get(i), key), numbers[i]);
        }
    }

    private static <T> double[] each(List<T> items, ToDoubleFunction<T> number) {
        return items.stream().mapToDouble(number).toArray();
    }
}
