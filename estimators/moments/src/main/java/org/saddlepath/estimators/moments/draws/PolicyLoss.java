package org.saddlepath.estimators.moments.draws;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.saddlepath.api.Context;
import org.saddlepath.api.Description;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Method;
import org.saddlepath.api.Need;
import org.saddlepath.api.NoAnswerException;
import org.saddlepath.api.Option;
import org.saddlepath.api.OptionType;
import org.saddlepath.api.Options;
import org.saddlepath.api.Outcome;
import org.saddlepath.api.Setting;
import org.saddlepath.api.Spelling;
import org.saddlepath.api.estimate.Problem;
import org.saddlepath.api.result.Chart;
import org.saddlepath.api.result.Result;
import org.saddlepath.api.result.Table;
import org.saddlepath.api.task.Task;
import org.saddlepath.estimators.moments.dynamics.ModelMoments;
import org.saddlepath.estimators.moments.formula.Filters;
import org.saddlepath.estimators.moments.formula.MomentSet;
import org.saddlepath.numerics.internal.inference.Quantiles;

/** The loss of each policy at every draw of the other parameters, and so its expectation and its risk. */
public final class PolicyLoss implements Method<Task> {
    private static final Option<Setting> LOSS = Option.required(
            "loss",
            OptionType.setting("a formula"),
            "a formula in moments, parameters and steady states, such as var(inflation) + 0.5 * var(gap)");
    private static final Option<Map<String, Map<String, Double>>> POLICIES = Option.of(
            "policies",
            OptionType.mapOf(OptionType.mapOf(OptionType.real())),
            Map.of(),
            "Named settings of the policy's parameters");
    private static final Option<Map<String, List<Double>>> GRID = Option.of(
            "grid",
            OptionType.mapOf(OptionType.listOf(OptionType.real())),
            Map.of(),
            "Values by parameter; each combination is a policy");
    private static final Option<Double> UNSOLVED = Option.of(
            "unsolved",
            OptionType.real("a share from 0 to 1", share -> share >= 0 && share <= 1),
            0,
            "The largest share of draws at which the best policy may leave the model without a solution");

    private static final String CURRENT = "current";
    private static final int MOST_POLICIES = 2000;

    @Override
    public Description<Task> describe() {
        return Description.of(
                        Task.class, "policy-loss", "The expected loss of policies, over the posterior or the prior")
                .withOptions(LOSS, POLICIES, GRID, UNSOLVED, ParameterDraws.FROM, ParameterDraws.DRAWS)
                .withOptions(Filters.declared())
                .withOptions(ModelMoments.declared())
                .withNeeds(Need.MODEL)
                .withEquations("E loss(policy) = ∫ loss(policy, θ) p(θ | data) dθ")
                .withLiterature("Levin, Onatski, Williams and Williams (2005), NBER Macroeconomics Annual");
    }

    @Override
    public Task create(Options options, Context context) {
        return new Run(policies(options), options, context);
    }

    private static Map<String, Map<String, Double>> policies(Options options) {
        Map<String, Map<String, Double>> all = new LinkedHashMap<>(Map.of(CURRENT, Map.of()));
        if (options.get(POLICIES).containsKey(CURRENT)) {
            throw new InputException(
                    options.location(POLICIES), "'current' is the model's own policy. Choose another name.");
        }
        all.putAll(options.get(POLICIES));
        Map<String, Map<String, Double>> grid = Map.of("", Map.of());
        for (Map.Entry<String, List<Double>> axis : options.get(GRID).entrySet()) {
            if ((long) grid.size() * axis.getValue().size() > MOST_POLICIES) {
                throw new InputException(
                        options.location(GRID), "The grid has over " + MOST_POLICIES + " policies. Thin it.");
            }
            Map<String, Map<String, Double>> wider = new LinkedHashMap<>();
            grid.forEach((name, settings) -> axis.getValue().forEach(value -> {
                Map<String, Double> more = new LinkedHashMap<>(settings);
                more.put(axis.getKey(), value);
                wider.put(name + (name.isEmpty() ? "" : ", ") + axis.getKey() + " = " + value, more);
            }));
            grid = wider;
        }
        all.putAll(grid);
        all.remove("");
        return all;
    }

    private record Run(Map<String, Map<String, Double>> policies, Options options, Context context) implements Task {
        @Override
        public void check(Problem problem) {
            List<String> known = problem.model().parameterNames();
            policies.forEach((policy, settings) -> settings.keySet().forEach(name -> {
                if (!known.contains(name)) {
                    throw new InputException(
                            options.location(options.get(POLICIES).containsKey(policy) ? POLICIES : GRID),
                            "The model has no parameter '" + name + "'." + Spelling.suggest(name, known));
                }
            }));
            ParameterDraws.check(problem, options, context);
            ofModel(problem);
        }

        @Override
        public Output run(Problem problem) {
            ParameterDraws draws = ParameterDraws.of(problem, options, context);
            var functions = ofModel(problem);
            List<String> names = problem.model().parameterNames();
            // A draw at which the model has no solution as it stands is no part of the distribution.
            ParameterDraws solved = draws.where(functions, context);
            List<double[]> losses = new ArrayList<>();
            for (Map<String, Double> settings : policies.values()) {
                losses.add(solved
                        .<Double>map(
                                () -> {
                                    var function = functions.get();
                                    return (drawn, number) -> {
                                        double[] parameters = drawn.clone();
                                        settings.forEach((name, value) -> parameters[names.indexOf(name)] = value);
                                        return function.apply(parameters).map(loss -> loss[0]);
                                    };
                                },
                                context)
                        .stream()
                        .mapToDouble(loss -> loss.isAccepted() ? loss.orThrow() : Double.NaN)
                        .toArray());
            }
            return Output.of(report(losses, solved));
        }

        private Supplier<Function<double[], Outcome<double[]>>> ofModel(Problem problem) {
            MomentSet loss = new MomentSet(
                    List.of(options.get(LOSS)),
                    ModelMoments.plainNames(problem.model()),
                    options.get(MomentSet.WINDOW),
                    context);
            return ModelMoments.of(loss, problem, options, context);
        }

        private Result report(List<double[]> losses, ParameterDraws draws) {
            List<String> names = List.copyOf(policies.keySet());
            int count = draws.vectors().size();
            List<double[]> sorted = losses.stream()
                    .map(all ->
                            Arrays.stream(all).filter(Double::isFinite).sorted().toArray())
                    .toList();
            double[] means = column(sorted, Summary::mean);
            double[] unsolved = sorted.stream()
                    .mapToDouble(some -> 1 - some.length / (double) count)
                    .toArray();
            double[] wins = new double[names.size()];
            for (int draw : IntStream.range(0, count).toArray()) {
                int winner =
                        lowest(losses.stream().mapToDouble(all -> all[draw]).toArray());
                if (winner >= 0) {
                    wins[winner] += 1.0 / count;
                }
            }
            int best = lowest(IntStream.range(0, means.length)
                    .mapToDouble(k -> unsolved[k] <= options.get(UNSOLVED) ? means[k] : Double.NaN)
                    .toArray());
            if (best < 0) {
                throw new NoAnswerException("The loss is finite under no policy. Check its formula.");
            }
            Map<String, double[]> columns = new LinkedHashMap<>();
            columns.put("mean", means);
            columns.put("sd", column(sorted, Summary::deviation));
            columns.put("q05", column(sorted, some -> Quantiles.of(some, 0.05)));
            columns.put("q95", column(sorted, some -> Quantiles.of(some, 0.95)));
            columns.put("lowest", wins);
            columns.put("unsolved", unsolved);
            Result.Builder result = Result.builder()
                    .put("best", names.get(best))
                    .put("source", draws.source())
                    .put("draws", count);
            Table table = Table.of("loss", "Loss over " + draws.source()).with("policy", names);
            for (Map.Entry<String, double[]> column : columns.entrySet()) {
                table = table.with(column.getKey(), column.getValue());
                for (int k = 0; k < names.size(); k++) {
                    result.put(List.of("policies", names.get(k), column.getKey()), column.getValue()[k]);
                }
            }
            List<String> remarks = IntStream.range(0, names.size())
                    .mapToObj(k -> k == best ? "best" : "")
                    .toList();
            double[] x = IntStream.range(0, names.size()).asDoubleStream().toArray();
            List<Chart.Series> series = List.of("mean", "q05", "q95").stream()
                    .<Chart.Series>map(
                            key -> new Chart.Curve(key, Chart.Mark.POINTS, x, columns.getOrDefault(key, means)))
                    .toList();
            return result.table(table.with("remark", remarks)
                            .withNote("'lowest' is the share of the " + count
                                    + " draws at which a policy has the lowest loss."
                                    + " 'unsolved' is the share at which it leaves the model without a unique stable solution; its"
                                    + " other figures leave those out."))
                    .chart(new Chart(
                            "loss",
                            "Loss by policy",
                            "",
                            List.of(new Chart.Panel(
                                    "", Chart.Axis.labelled("policy", names), Chart.Axis.of("loss"), series))))
                    .build();
        }

        private static double[] column(List<double[]> sorted, ToDoubleFunction<double[]> measure) {
            return sorted.stream()
                    .mapToDouble(some -> some.length == 0 ? Double.NaN : measure.applyAsDouble(some))
                    .toArray();
        }

        /** -1 if none is finite. */
        private static int lowest(double[] values) {
            int best = -1;
            for (int k = 0; k < values.length; k++) {
                best = Double.isFinite(values[k]) && (best < 0 || values[k] < values[best]) ? k : best;
            }
            return best;
        }
    }
}
