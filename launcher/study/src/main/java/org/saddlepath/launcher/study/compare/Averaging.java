package org.saddlepath.launcher.study.compare;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.saddlepath.api.Monitor;
import org.saddlepath.api.Option;
import org.saddlepath.api.OptionType;
import org.saddlepath.api.Options;
import org.saddlepath.api.result.Result;
import org.saddlepath.api.result.Table;
import org.saddlepath.launcher.study.results.Cell;
import org.saddlepath.launcher.study.store.Json;

/** Bayesian model averaging: results of the cells, weighted by their posterior probabilities. */
final class Averaging {
    static final Option<List<String>> PATHS = Option.optional(
            "average",
            OptionType.listOf(OptionType.text()),
            "Results to average over the cells by their posterior odds");

    private static final String KEY = "averaged";

    private final List<Figures> figures = new ArrayList<>();
    private final List<Double> weights = new ArrayList<>();
    private final Result.Builder result = Result.builder();

    private Averaging() {}

    /** A cell without a probability has NaN. The parameters are those of the task with this id. */
    static Result of(List<Cell> cells, double[] probabilities, String task, Options options, Monitor monitor) {
        Averaging averaging = new Averaging();
        Set<String> names = new LinkedHashSet<>();
        for (int cell = 0; cell < cells.size(); cell++) {
            if (!Double.isNaN(probabilities[cell])) {
                averaging.figures.add(new Figures(cells.get(cell).tasks()));
                averaging.weights.add(probabilities[cell]);
                cells.get(cell).tasks().stream()
                        .filter(done -> done.id().equals(task))
                        .flatMap(done -> done.result().find("parameters").stream())
                        .filter(Map.class::isInstance)
                        .forEach(found -> ((Map<?, ?>) found).keySet().forEach(name -> names.add(name.toString())));
            }
        }
        averaging.addParameters(task, List.copyOf(names));
        options.find(PATHS)
                .ifPresent(patterns -> averaging.addPaths(
                        new Selection(averaging.figures, List.of(), monitor).matching(patterns), monitor));
        return averaging.result.build();
    }

    /** The mixture's variance is the mean of the models' variances plus the variance of their means. */
    private void addParameters(String task, List<String> names) {
        double[] inclusion = new double[names.size()];
        double[] means = new double[names.size()];
        double[] deviations = new double[names.size()];
        for (int i = 0; i < names.size(); i++) {
            String path = task + ".parameters." + names.get(i);
            double[] estimates = figures.stream()
                    .mapToDouble(cell -> cell.number(path + ".estimate"))
                    .toArray();
            for (int cell = 0; cell < estimates.length; cell++) {
                inclusion[i] += Double.isNaN(estimates[cell]) ? 0 : weights.get(cell);
                means[i] += Double.isNaN(estimates[cell]) ? 0 : weights.get(cell) * estimates[cell];
            }
            means[i] /= inclusion[i];
            for (int cell = 0; cell < estimates.length; cell++) {
                double spread = Math.hypot(figures.get(cell).number(path + ".se"), estimates[cell] - means[i]);
                deviations[i] += Double.isNaN(estimates[cell]) ? 0 : weights.get(cell) * spread * spread;
            }
            deviations[i] = Math.sqrt(deviations[i] / inclusion[i]);
            result.put(
                    List.of(KEY, "parameters", names.get(i)),
                    Json.object("mean", means[i], "sd", deviations[i], "inclusion", inclusion[i]));
        }
        if (!names.isEmpty()) {
            result.table(Table.of(KEY + "-parameters", "Parameters, averaged over the models")
                    .with("parameter", names)
                    .with("mean", means)
                    .with("s.d.", deviations)
                    .with("inclusion", inclusion)
                    .withNote("Inclusion is the probability of the models that estimate a parameter; the mean and s.d."
                            + " are over those."));
        }
    }

    private void addPaths(List<String> paths, Monitor monitor) {
        List<String> labels = new ArrayList<>();
        List<Double> numbers = new ArrayList<>();
        List<String> skipped = new ArrayList<>();
        for (String path : paths) {
            List<double[]> arrays =
                    figures.stream().map(cell -> cell.values(path)).toList();
            if (arrays.stream().map(array -> array.length).distinct().count() > 1) {
                skipped.add(path);
                continue;
            }
            double[] mean = new double[arrays.get(0).length];
            for (int cell = 0; cell < arrays.size(); cell++) {
                double weight = weights.get(cell);
                double[] array = arrays.get(cell);
                Arrays.setAll(mean, i -> mean[i] + weight * array[i]);
            }
            boolean single = mean.length == 1 && !Double.isNaN(figures.get(0).number(path));
            result.put(List.of(KEY, "results", path), single ? (Object) mean[0] : mean);
            for (int i = 0; i < mean.length; i++) {
                labels.add(single ? path : path + "." + i);
                numbers.add(mean[i]);
            }
        }
        if (!skipped.isEmpty()) {
            monitor.warn("Not averaged, because some cell lacks them or has another length: "
                    + String.join(", ", skipped.stream().limit(8).toList()) + (skipped.size() > 8 ? ", ..." : "."));
        }
        if (!labels.isEmpty()) {
            Table table = Table.of(KEY, "Results, averaged over the models")
                    .with("result", labels)
                    .with(
                            "average",
                            numbers.stream().mapToDouble(Double::doubleValue).toArray())
                    .withNote(
                            "An average of means is the mean over all models; an average of quantiles is no quantile.");
            result.table(labels.size() > 40 ? table.asDetail() : table);
        }
    }
}
