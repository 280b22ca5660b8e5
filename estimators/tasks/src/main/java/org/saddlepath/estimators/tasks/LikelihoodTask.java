package org.saddlepath.estimators.tasks;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.saddlepath.api.Context;
import org.saddlepath.api.Description;
import org.saddlepath.api.Method;
import org.saddlepath.api.Need;
import org.saddlepath.api.Option;
import org.saddlepath.api.OptionType;
import org.saddlepath.api.Options;
import org.saddlepath.api.Seed;
import org.saddlepath.api.estimate.Problem;
import org.saddlepath.api.filter.Likelihood;
import org.saddlepath.api.model.EstimatedParameter;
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
                .withNeeds(Need.LIKELIHOOD);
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
            Seed seed = context.seed().derive("likelihood");
            List<Likelihood> runs = context.executor()
                    .map(
                            replications,
                            run -> problem.likelihood()
                                    .at(problem.parameters(), run == 0 ? seed : seed.derive(run))
                                    .orThrow());
            double[] totals = runs.stream().mapToDouble(Likelihood::total).toArray();
            double loglik = Arrays.stream(totals).sum() / replications;
            double squares = Arrays.stream(totals)
                    .map(total -> (total - loglik) * (total - loglik))
                    .sum();
            double logPrior = logPrior(problem);
            double[] byPeriod = new double[runs.get(0).byPeriod().length];
            Arrays.setAll(
                    byPeriod,
                    t -> runs.stream().mapToDouble(run -> run.byPeriod()[t]).sum() / replications);

            Map<String, Double> shown = new LinkedHashMap<>();
            double error = Math.sqrt(squares / (replications - 1));
            shown.put("log-likelihood", loglik);
            shown.put("numerical standard error", error);
            shown.put("log-prior", logPrior);
            shown.put("log-posterior", loglik + logPrior);
            shown.values().removeIf(value -> Double.isNaN(value));
            return Output.of(Result.builder()
                    .put("loglik", loglik)
                    .put("nse", error)
                    .put("logprior", logPrior)
                    .put("logposterior", loglik + logPrior)
                    .table(Table.of("likelihood", "Likelihood")
                            .with("measure", List.copyOf(shown.keySet()))
                            .with(
                                    "value",
                                    shown.values().stream()
                                            .mapToDouble(Double::doubleValue)
                                            .toArray()))
                    .table(Table.of("periods", "Log-likelihood by period")
                            .with("date", problem.data().dates().labels())
                            .with("loglik", byPeriod)
                            .asDetail())
                    .build());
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
