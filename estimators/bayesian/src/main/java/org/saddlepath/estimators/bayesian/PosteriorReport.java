package org.saddlepath.estimators.bayesian;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.saddlepath.api.Monitor;
import org.saddlepath.api.model.Prior;
import org.saddlepath.api.result.Result;
import org.saddlepath.api.result.Table;
import org.saddlepath.estimators.bayesian.PosteriorSummary.Marginal;
import org.saddlepath.numerics.estimation.Criterion;
import org.saddlepath.numerics.estimation.Peak;

/** Priors beside posteriors, the marginal likelihood, and the warnings that go with them. */
final class PosteriorReport {
    private static final double LARGEST_RHAT = 1.05;
    private static final double LEAST_ESS = 100;

    /** A draw must beat the mode by more than an optimiser's tolerance before that is worth a warning. */
    private static final double ABOVE_MODE = 0.01;

    private final Criterion criterion;
    private final Monitor monitor;
    private final Result.Builder result = Result.builder();
    private final Map<String, Double> fit = new LinkedHashMap<>();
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

    static Result ofMode(Criterion criterion, Peak peak, Monitor monitor) {
        String title = peak.searched() ? "Priors and posterior mode" : "Priors and initial values";
        PosteriorReport report = new PosteriorReport(criterion, title, monitor);
        report.addMode(peak);
        report.values("estimate", peak.point());
        report.column("se", "s.d.", peak.curvature().standardErrors());
        report.result.put("covariance", peak.curvature().covariance());
        return report.finish("The s.d. is from the Hessian at the mode.")
                .include(criterion.rejections())
                .build();
    }

    static Result ofDraws(Criterion criterion, Optional<Peak> peak, PosteriorSummary summary, Monitor monitor) {
        PosteriorReport report = new PosteriorReport(criterion, "Priors and posteriors", monitor);
        peak.ifPresent(found -> {
            report.addMode(found);
            report.checkMode(found, summary.highest());
        });
        report.addDraws(summary);
        return report.finish("ESS is the bulk effective sample size, and R-hat is rank-normalised and split.")
                .build();
    }

    private void addMode(Peak peak) {
        double logPrior = criterion.logPrior(peak.point());
        double laplace = peak.value()
                + 0.5 * peak.point().length * Math.log(2 * Math.PI)
                - 0.5 * peak.curvature().logDeterminant();
        column("mode", peak.searched() ? "mode" : "initial", peak.point());
        String where = peak.searched() ? " at the mode" : " at the initial values";
        measure(List.of("logposterior"), "log-posterior" + where, peak.value());
        measure(List.of("loglik"), "log-likelihood" + where, peak.value() - logPrior);
        measure(List.of("marginal", "laplace"), "log marginal likelihood, Laplace", laplace);
        result.put("logprior", logPrior).include(peak.report());
    }

    private void checkMode(Peak peak, double highestDraw) {
        if (peak.hasFailed()) {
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
        values("estimate", summary.means());
        values("se", each(marginals, Marginal::sd));
        values("median", each(marginals, Marginal::median));
        column("mean", "mean", summary.means());
        column("sd", "s.d.", each(marginals, Marginal::sd));
        column("q05", "5%", each(marginals, Marginal::q05));
        column("q95", "95%", each(marginals, Marginal::q95));
        double[] ess = each(marginals, marginal -> marginal.convergence().ess());
        values("ess", ess);
        table = table.with("ESS", Arrays.stream(ess).map(Math::rint).toArray());
        column(
                "rhat",
                "R-hat",
                each(marginals, marginal -> marginal.convergence().rhat()));
        measure(List.of("marginal", "harmonic"), "log marginal likelihood, modified harmonic mean", summary.harmonic());
        result.put("covariance", summary.covariance());

        List<String> faults = new ArrayList<>();
        addFault(faults, "R-hat is above 1.05", marginals, found -> !(found.rhat() <= LARGEST_RHAT));
        addFault(faults, "ESS is below 100", marginals, found -> !(found.ess() >= LEAST_ESS));
        result.put("converged", faults.isEmpty());
        if (!faults.isEmpty()) {
            monitor.warn("THE SAMPLER HAS NOT CONVERGED: " + String.join("; ", faults)
                    + ". Do not report these posteriors; take more draws.");
        }
    }

    private void addFault(List<String> faults, String fault, List<Marginal> marginals, Predicate<Convergence> test) {
        List<String> names = IntStream.range(0, marginals.size())
                .filter(i -> test.test(marginals.get(i).convergence()))
                .mapToObj(criterion.names()::get)
                .toList();
        if (!names.isEmpty()) {
            faults.add(fault + " for " + String.join(", ", names));
        }
    }

    private Result.Builder finish(String note) {
        return result.table(table.withNote(note))
                .table(Table.of("fit", "Fit")
                        .with("measure", List.copyOf(fit.keySet()))
                        .with("value", each(List.copyOf(fit.values()), Double::doubleValue)));
    }

    private void measure(List<String> path, String label, double value) {
        result.put(path, value);
        fit.put(label, value);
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
