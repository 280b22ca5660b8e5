package org.saddlepath.estimators.checks;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.saddlepath.api.Description;
import org.saddlepath.api.Need;
import org.saddlepath.api.NoAnswerException;
import org.saddlepath.api.Option;
import org.saddlepath.api.OptionType;
import org.saddlepath.api.Setting;
import org.saddlepath.api.estimate.Estimate;
import org.saddlepath.api.model.Model;
import org.saddlepath.api.result.Result;
import org.saddlepath.api.result.Table;
import org.saddlepath.api.task.Task;
import org.saddlepath.numerics.estimation.Criterion;
import org.saddlepath.numerics.internal.inference.Quantiles;
import org.saddlepath.numerics.internal.sampling.BoundedPrior;
import org.saddlepath.numerics.random.RandomStream;

/** Functions of the parameters, with errors by the delta method, or with their distribution over draws. */
public final class Derived extends Check {
    private static final Option<Map<String, Setting>> VALUES = Option.required(
            "values",
            OptionType.mapOf(OptionType.setting("a formula")),
            "named formulas in the parameters and in the steady state of the variables");
    private static final Option<String> FROM = Option.of(
            "from",
            OptionType.oneOf("estimate", "prior"),
            "estimate",
            "the source of the uncertainty: the last estimate, if there is one, or the priors");
    private static final Option<Integer> DRAWS =
            Option.of("draws", OptionType.integer(20, 1_000_000), 10_000, "from the priors");

    private static final Option<Double> LEVEL =
            Option.of("level", Quantiles.LEVEL, 0.9, "the probability of the HPD intervals, where there are draws");
    private static final int MOST_NUMBERS = 10_000_000;

    @Override
    public Description<Task> describe() {
        return Description.of(
                        Task.class,
                        "derived",
                        "Functions of the parameters, with delta-method errors or their prior or posterior distribution")
                .withOptions(VALUES, FROM, DRAWS, LEVEL)
                .withNeeds(Need.MODEL)
                .withEquations("""
                        Var g(θ) = J V J', with J the derivatives of g and V the covariance of the estimate
                        Over N draws, E g(θ) is their mean, whose numerical standard error is √(long-run variance / N)""")
                .withLiterature("DeJong and Dave (2011), Structural Macroeconometrics, chapter 13");
    }

    @Override
    void check(Case given) {
        int size = formulas(given).size();
        if (!isFromPrior(given)) {
            if (given.options().isGiven(DRAWS)) {
                throw given.refusal(DRAWS, "'draws' counts those from the priors. Add 'from: prior', or drop it.");
            }
            return;
        }
        if (Criterion.posterior(given.problem(), given.context().seed()).names().isEmpty()) {
            throw given.refusal(FROM, "The model has no priors to draw from.");
        }
        if ((long) size * given.get(DRAWS) > MOST_NUMBERS) {
            throw given.refusal(DRAWS, "For " + size + " formulas, ask for at most " + MOST_NUMBERS / size + " draws.");
        }
    }

    @Override
    Result run(Case given) {
        ParameterFormulas formulas = formulas(given);
        UnaryOperator<double[]> function = formulas.open();
        Model model = given.problem().model();
        List<String> names = List.copyOf(given.get(VALUES).keySet());
        double[] values = function.apply(given.problem().parameters());
        for (int f = 0; f < values.length && !isFromPrior(given); f++) {
            if (!Double.isFinite(values[f])) {
                throw new NoAnswerException("'" + names.get(f) + "' has no finite value at the current parameters.");
            }
        }
        Map<String, double[]> columns = new LinkedHashMap<>(Map.of("estimate", values));
        Result.Builder result = Result.builder();
        String note = "At the parameters as given.";
        List<double[]> drawn = List.of();
        Estimate estimate = given.problem().estimate().orElse(null);
        if (isFromPrior(given)) {
            drawn = overPriors(given, function);
            note = "At the current parameters, and over " + drawn.size() + " draws from the priors.";
        } else if (estimate != null && !estimate.draws().isEmpty()) {
            drawn = estimate.draws().stream()
                    .map(draw -> function.apply(estimate.parameters(model, draw)))
                    .toList();
            note = "At the point estimate, and over " + drawn.size() + " " + estimate.source() + " draws.";
        } else if (estimate != null && estimate.covariance().isPresent()) {
            columns.put("se", Delta.of(formulas, estimate, model).standardErrors());
            note = "Delta-method errors; none where a formula depends on a parameter that has none.";
        }
        if (!drawn.isEmpty()) {
            DrawnValues distribution =
                    DrawnValues.of(names, drawn, given.context().monitor());
            columns.putAll(distribution.columns(given.get(LEVEL)));
            result.put("hpd_level", given.get(LEVEL));
            note += " The HPD interval is the shortest with probability " + given.get(LEVEL) + ".";
            result.chart(distribution.chart());
        }
        Table table = Table.of("values", "Functions of the parameters").with("name", names);
        for (Map.Entry<String, double[]> column : columns.entrySet()) {
            table = table.with(column.getKey(), column.getValue());
            for (int f = 0; f < names.size(); f++) {
                result.put(List.of("values", names.get(f), column.getKey()), column.getValue()[f]);
            }
        }
        return result.table(table.withNote(note)).build();
    }

    private static boolean isFromPrior(Case given) {
        return given.get(FROM).equals("prior");
    }

    private static List<double[]> overPriors(Case given, UnaryOperator<double[]> function) {
        Criterion criterion =
                Criterion.posterior(given.problem(), given.context().seed());
        BoundedPrior prior = new BoundedPrior(criterion.parameters());
        RandomStream random = new RandomStream(given.context().seed().derive("parameter draws"));
        double[] current = given.problem().parameters();
        return IntStream.range(0, given.get(DRAWS))
                .mapToObj(draw -> function.apply(criterion.within(current, prior.draw(random, false))))
                .toList();
    }

    private static ParameterFormulas formulas(Case given) {
        if (given.get(VALUES).isEmpty()) {
            throw given.refusal(VALUES, "'values' lists nothing. Write as in {half_life: log(0.5) / log(rho)}.");
        }
        return new ParameterFormulas(
                List.copyOf(given.get(VALUES).values()), given.problem().model(), given.context());
    }
}
