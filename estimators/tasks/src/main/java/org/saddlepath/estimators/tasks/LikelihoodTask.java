package org.saddlepath.estimators.tasks;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.saddlepath.api.Context;
import org.saddlepath.api.Description;
import org.saddlepath.api.Method;
import org.saddlepath.api.Need;
import org.saddlepath.api.Option;
import org.saddlepath.api.OptionType;
import org.saddlepath.api.Options;
import org.saddlepath.api.estimate.Problem;
import org.saddlepath.api.filter.Likelihood;
import org.saddlepath.api.model.EstimatedParameter;
import org.saddlepath.api.result.Chart;
import org.saddlepath.api.result.Result;
import org.saddlepath.api.result.Table;
import org.saddlepath.api.task.Task;
import org.saddlepath.numerics.estimation.Criterion;

/** The log-likelihood at the current parameters, with its numerical error where the filter is random. */
public final class LikelihoodTask implements Method<Task> {
    private static final Option<Integer> REPLICATIONS = Option.of(
            "replications",
            OptionType.integer(1, 100_000),
            1,
            "runs of the filter on different random numbers; their s.d. is the numerical standard error");

    @Override
    public Description<Task> describe() {
        return Description.of(Task.class, "likelihood", "Log-likelihood, log-prior and log-posterior")
                .withOptions(REPLICATIONS)
                .withNeeds(Need.LIKELIHOOD)
                .withEquations("""
                        ln L(θ) = Σ ln p(yₜ | y₁, ..., yₜ₋₁, θ)
                        log-posterior = ln L(θ) + ln p(θ), up to a constant""");
    }

    @Override
    public Task create(Options options, Context context) {
        return new Run(options.get(REPLICATIONS), context);
    }

    private record Run(int replications, Context context) implements Task {
        @Override
        public void check(Problem problem) {
            Singularity.check(problem, problem.parameters());
        }

        @Override
        public Output run(Problem problem) {
            Replications replicated =
                    Replications.of(problem, replications, context).orThrow();
            double[] totals = replicated.totals();
            double loglik = Replications.mean(totals);
            double error = Replications.deviation(totals);
            double logPrior = logPrior(problem);
            Map<String, Double> shown = new LinkedHashMap<>();
            shown.put("log-likelihood", loglik);
            shown.put("numerical standard error", error);
            shown.put("log-prior", logPrior);
            shown.put("log-posterior", loglik + logPrior);
            shown.values().removeIf(value -> Double.isNaN(value));
            Table table = Table.of("likelihood", "Likelihood")
                    .with("measure", List.copyOf(shown.keySet()))
                    .with(
                            "value",
                            shown.values().stream()
                                    .mapToDouble(Double::doubleValue)
                                    .toArray());
            String note = "The mean and standard deviation of " + replications + " replications.";
            return Output.of(Result.builder()
                    .put("loglik", loglik)
                    .put("nse", error)
                    .put("logprior", logPrior)
                    .put("logposterior", loglik + logPrior)
                    .put("replications", totals)
                    .table(replications > 1 ? table.withNote(note) : table)
                    .include(byPeriod(replicated.runs(), problem.data().dates().labels()))
                    .include(replicated.diagnostics())
                    .build());
        }

        private static Result byPeriod(List<Likelihood> runs, List<String> dates) {
            List<double[]> terms = runs.stream().map(Likelihood::byPeriod).toList();
            double[] means = new double[dates.size()];
            double[] errors = new double[dates.size()];
            for (int t = 0; t < means.length; t++) {
                int period = t;
                double[] values = terms.stream().mapToDouble(run -> run[period]).toArray();
                means[t] = Replications.mean(values);
                errors[t] = Replications.deviation(values);
            }
            Table table = Table.of("periods", "Log-likelihood by period")
                    .with("date", dates)
                    .with("loglik", means)
                    .asDetail();
            Result.Builder result = Result.builder()
                    .put(List.of("periods", "loglik"), means)
                    .put(List.of("periods", "nse"), errors)
                    .table(runs.size() > 1 ? table.with("nse", errors) : table);
            if (Arrays.stream(errors).anyMatch(error -> error > 0)) {
                double[] x = IntStream.range(0, means.length).asDoubleStream().toArray();
                Chart.Panel panel = new Chart.Panel(
                        "",
                        Chart.Axis.labelled("date", dates),
                        Chart.Axis.of(""),
                        List.of(new Chart.Curve("numerical standard error", Chart.Mark.BARS, x, errors)));
                result.chart(new Chart("nse", "Numerical standard error by period", "", List.of(panel)));
            }
            return result.build();
        }

        /** NaN unless every estimated parameter has a prior. */
        private double logPrior(Problem problem) {
            List<EstimatedParameter> estimated = problem.model().estimated();
            if (estimated.isEmpty()
                    || estimated.stream()
                            .anyMatch(parameter -> parameter.prior().isEmpty())) {
                return Double.NaN;
            }
            Criterion criterion = Criterion.posterior(problem, context.seed());
            double[] point = criterion.pick(problem.parameters());
            for (int i = 0; i < point.length; i++) {
                if (point[i] < criterion.lower(i) || point[i] > criterion.upper(i)) {
                    context.monitor()
                            .warn("The prior is zero, because '"
                                    + estimated.get(i).name() + "' is " + point[i] + ", outside its bounds ["
                                    + criterion.lower(i) + ", " + criterion.upper(i) + "].");
                }
            }
            return criterion.logPrior(point);
        }
    }
}
