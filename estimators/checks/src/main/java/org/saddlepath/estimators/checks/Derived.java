package org.saddlepath.estimators.checks;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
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

/** Functions of the parameters, with errors by the delta method or from the estimate's draws. */
public final class Derived extends Check {
    private static final Option<Map<String, Setting>> VALUES = Option.required(
            "values",
            OptionType.mapOf(OptionType.setting("a formula")),
            "named formulas in the parameters and in the steady state of the variables");

    @Override
    public Description<Task> describe() {
        return Description.of(
                        Task.class, "derived", "Functions of the estimates, with delta-method or posterior errors")
                .withOptions(VALUES)
                .withNeeds(Need.MODEL)
                .withEquations("Var g(θ) = J V J', with J the derivatives of g and V the covariance of the estimate")
                .withLiterature("DeJong and Dave (2011), Structural Macroeconometrics, chapter 13");
    }

    @Override
    void check(Case given) {
        formulas(given);
    }

    @Override
    Result run(Case given) {
        ParameterFormulas formulas = formulas(given);
        List<String> names = List.copyOf(given.get(VALUES).keySet());
        double[] values = formulas.open().apply(given.problem().parameters());
        for (int f = 0; f < values.length; f++) {
            if (!Double.isFinite(values[f])) {
                throw new NoAnswerException("'" + names.get(f) + "' has no finite value at the current parameters.");
            }
        }
        Map<String, double[]> columns = new LinkedHashMap<>(Map.of("estimate", values));
        String note = "At the parameters as given.";
        Estimate estimate = given.problem().estimate().orElse(null);
        if (estimate != null && !estimate.draws().isEmpty()) {
            addDraws(columns, formulas, estimate, given);
            note = "At the point estimate, and over " + estimate.draws().size() + " " + estimate.source() + " draws.";
        } else if (estimate != null && estimate.covariance().isPresent()) {
            columns.put(
                    "se", Delta.of(formulas, estimate, given.problem().model()).standardErrors());
            note = "Delta-method errors; none where a formula depends on a parameter that has none.";
        }
        Result.Builder result = Result.builder();
        Table table = Table.of("values", "Functions of the parameters").with("name", names);
        for (Map.Entry<String, double[]> column : columns.entrySet()) {
            table = table.with(column.getKey(), column.getValue());
            for (int f = 0; f < names.size(); f++) {
                result.put(List.of("values", names.get(f), column.getKey()), column.getValue()[f]);
            }
        }
        return result.table(table.withNote(note)).build();
    }

    private static void addDraws(
            Map<String, double[]> columns, ParameterFormulas formulas, Estimate estimate, Case given) {
        Model model = given.problem().model();
        UnaryOperator<double[]> function = formulas.open();
        List<double[]> drawn = estimate.draws().stream()
                .map(draw -> function.apply(estimate.parameters(model, draw)))
                .toList();
        DescriptiveStatistics[] samples = new DescriptiveStatistics[formulas.size()];
        Arrays.setAll(
                samples,
                f -> new DescriptiveStatistics(drawn.stream()
                        .mapToDouble(values -> values[f])
                        .filter(Double::isFinite)
                        .toArray()));
        for (int f = 0; f < samples.length; f++) {
            if (samples[f].getN() < drawn.size()) {
                given.warn("'" + List.copyOf(given.get(VALUES).keySet()).get(f) + "' has no finite value at "
                        + (drawn.size() - samples[f].getN()) + " of " + drawn.size() + " draws, which are left out.");
            }
        }
        columns.put(
                "mean",
                Arrays.stream(samples)
                        .mapToDouble(DescriptiveStatistics::getMean)
                        .toArray());
        columns.put(
                "sd",
                Arrays.stream(samples)
                        .mapToDouble(DescriptiveStatistics::getStandardDeviation)
                        .toArray());
        columns.put(
                "q05",
                Arrays.stream(samples)
                        .mapToDouble(sample -> sample.getPercentile(5))
                        .toArray());
        columns.put(
                "q95",
                Arrays.stream(samples)
                        .mapToDouble(sample -> sample.getPercentile(95))
                        .toArray());
    }

    private static ParameterFormulas formulas(Case given) {
        if (given.get(VALUES).isEmpty()) {
            throw given.refusal(VALUES, "'values' lists nothing. Write as in {half_life: log(0.5) / log(rho)}.");
        }
        return new ParameterFormulas(
                List.copyOf(given.get(VALUES).values()), given.problem().model(), given.context());
    }
}
