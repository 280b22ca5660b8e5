package org.saddlepath.estimators.bayesian;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.saddlepath.api.Context;
import org.saddlepath.api.Description;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Method;
import org.saddlepath.api.Need;
import org.saddlepath.api.Option;
import org.saddlepath.api.OptionType;
import org.saddlepath.api.Options;
import org.saddlepath.api.Spelling;
import org.saddlepath.api.data.Dataset;
import org.saddlepath.api.estimate.Problem;
import org.saddlepath.api.result.Result;
import org.saddlepath.api.task.Task;

/** The convergence diagnostics, for chains that any program made and that a study reads as its data. */
public final class ConvergenceTask implements Method<Task> {
    private static final int LEAST_DRAWS = 20;
    private static final Option<Map<String, List<String>>> CHAINS = Option.optional(
            "chains",
            OptionType.mapOf(OptionType.listOf(OptionType.text())),
            "each parameter's series, one for each chain; by default rho_1, rho_2, ... are the chains of rho");

    @Override
    public Description<Task> describe() {
        return Description.of(
                        Task.class,
                        "convergence",
                        "R-hat, effective sample sizes and Geweke's test, for chains in the data")
                .withOptions(CHAINS)
                .withNeeds(Need.DATA)
                .withEquations("""
                        R-hat = √((n - 1) / n + B / (n W)), for the variances W within and B / n between chains of n draws
                        ESS = draws / (1 + 2 Σ ρₖ), for the autocorrelations ρₖ
                        Geweke's z = (early mean - late mean) / √(sum of their squared standard errors)""")
                .withLiterature(
                        "Gelman and Rubin (1992), Statistical Science",
                        "Geweke (1992), Bayesian Statistics 4",
                        "Vehtari, Gelman, Simpson, Carpenter and Bürkner (2021), Bayesian Analysis");
    }

    @Override
    public Task create(Options options, Context context) {
        return new Task() {
            @Override
            public void check(Problem problem) {
                Map<String, double[][]> unused = chains(problem.data(), options);
            }

            @Override
            public Output run(Problem problem) {
                return Output.of(report(chains(problem.data(), options), context));
            }
        };
    }

    private static Result report(Map<String, double[][]> chains, Context context) {
        List<String> names = List.copyOf(chains.keySet());
        List<double[][]> draws = List.copyOf(chains.values());
        List<Marginal> marginals = context.executor().map(names.size(), i -> Marginal.of(draws.get(i)));
        Verdict verdict = Verdict.of(names, marginals, Result.EMPTY);
        int length = draws.get(0)[0].length;
        Result.Builder result = Result.builder()
                .put("converged", verdict.converged())
                .include(DiagnosticsReport.of(
                        names,
                        marginals,
                        length,
                        (double) length * draws.get(0).length,
                        verdict.title("Convergence"),
                        ""));
        for (int i = 0; i < names.size(); i++) {
            String name = names.get(i);
            result.put(List.of("parameters", name, "mean"), marginals.get(i).mean())
                    .put(List.of("parameters", name, "sd"), marginals.get(i).sd())
                    .put(
                            List.of("parameters", name, "ess_basic"),
                            marginals.get(i).convergence().basicEss())
                    .put(List.of("parameters", name), Classical.of(draws.get(i)));
        }
        verdict.announce(context.monitor());
        return result.build();
    }

    private static Map<String, double[][]> chains(Dataset data, Options options) {
        Map<String, List<String>> columns = options.find(CHAINS).orElseGet(() -> {
            Map<String, List<String>> grouped = new LinkedHashMap<>();
            data.names()
                    .forEach(name -> grouped.computeIfAbsent(
                                    name.replaceFirst("(?<=.)_\\d+$", ""), key -> new ArrayList<>())
                            .add(name));
            return grouped;
        });
        List<Integer> counts =
                columns.values().stream().map(List::size).distinct().toList();
        if (counts.size() != 1 || counts.get(0) == 0) {
            throw new InputException(
                    options.location(CHAINS),
                    "Every parameter needs the same number of chains, at least one, but the series are " + columns
                            + ". List them under 'chains'.");
        }
        Map<String, double[][]> chains = new LinkedHashMap<>();
        columns.forEach((name, series) -> chains.put(
                name, series.stream().map(one -> chain(data, one, options)).toArray(double[][]::new)));
        return chains;
    }

    private static double[] chain(Dataset data, String name, Options options) {
        if (!data.names().contains(name)) {
            throw new InputException(
                    options.location(CHAINS),
                    "The data have no series '" + name + "'." + Spelling.suggest(name, data.names()));
        }
        double[] chain = data.series(name);
        if (chain.length < LEAST_DRAWS || !Arrays.stream(chain).allMatch(Double::isFinite)) {
            throw new InputException(
                    options.location(CHAINS),
                    "The chain '" + name + "' needs at least " + LEAST_DRAWS + " draws, and none may be missing. Change"
                            + " the data's 'sample'.");
        }
        return chain;
    }
}
