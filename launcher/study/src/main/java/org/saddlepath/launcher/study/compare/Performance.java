package org.saddlepath.launcher.study.compare;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.saddlepath.api.result.Result;
import org.saddlepath.launcher.study.results.Failure;
import org.saddlepath.launcher.study.results.TaskResult;
import org.saddlepath.numerics.internal.inference.Quantiles;
import org.saddlepath.numerics.random.Priors;

/** How the estimators of one cell did over its replications. */
final class Performance {
    private static final String PARAMETERS = "parameters";
    private static final List<String> KEPT = List.of("estimate", "se", "sd", "q05", "q95");
    private static final String PVALUE = "pvalue";

    /** How often a test's p-value was below one minus the level, among the replications that have one. */
    record Rejections(String task, String test, int count, double rate) {
        double error() {
            return Math.sqrt(rate * (1 - rate) / count);
        }
    }

    private final List<Trial> trials;
    private final double level;
    private final double z;
    private final Map<List<String>, List<Double>> probabilities = new LinkedHashMap<>();
    private final Map<List<String>, Sampling> samplings = new LinkedHashMap<>();

    Performance(List<Trial> trials, ToDoubleFunction<String> truth, double level) {
        this.trials = trials;
        this.level = level;
        this.z = Priors.normal(0, 1).quantile((1 + level) / 2);
        for (int replication = 0; replication < trials.size(); replication++) {
            for (TaskResult task : trials.get(replication).tasks()) {
                tests(task.result())
                        .forEach((test, probability) -> probabilities
                                .computeIfAbsent(List.of(task.id(), test), key -> new ArrayList<>())
                                .add(probability));
                for (String name : estimated(task.result())) {
                    samplings
                            .computeIfAbsent(
                                    List.of(task.id(), name),
                                    key -> new Sampling(task.id(), name, truth.applyAsDouble(name), new ArrayList<>()))
                            .draws()
                            .add(draw(replication, task.result(), name));
                }
            }
        }
    }

    /** Only the estimates, their intervals and p-values, so that a million replications fit in memory. */
    static Trial trimmed(Trial trial) {
        List<TaskResult> tasks = new ArrayList<>();
        for (TaskResult task : trial.tasks()) {
            Result.Builder kept = Result.builder();
            for (String name : estimated(task.result())) {
                KEPT.forEach(key -> kept.put(List.of(PARAMETERS, name, key), number(task.result(), name, key)));
            }
            tests(task.result()).forEach((test, probability) -> kept.put(List.of(test, PVALUE), probability));
            tasks.add(new TaskResult(task.id(), kept.build(), task.seconds()));
        }
        return new Trial(tasks, trial.failure(), trial.seconds(), 0, trial.warnings());
    }

    List<Trial> trials() {
        return trials;
    }

    List<Sampling> samplings() {
        return List.copyOf(samplings.values());
    }

    double level() {
        return level;
    }

    List<Rejections> rejections() {
        List<Rejections> rates = new ArrayList<>();
        probabilities.forEach((key, values) -> rates.add(new Rejections(
                key.get(0),
                key.get(1),
                values.size(),
                (double) values.stream().filter(value -> value < 1 - level).count() / values.size())));
        return rates;
    }

    List<Trial> failures() {
        return trials.stream().filter(trial -> trial.failure().isPresent()).toList();
    }

    List<Trial> warned() {
        return trials.stream().filter(trial -> !trial.warnings().isEmpty()).toList();
    }

    /** The median over finished replications, which the few slow ones of the JIT's warm-up do not move. */
    double seconds() {
        return Quantiles.median(trials.stream()
                .filter(trial -> trial.failure().isEmpty())
                .mapToDouble(Trial::seconds)
                .toArray());
    }

    /** The cell as a whole: the statistics under each estimating task. It fails if there is no estimate at all. */
    Trial overall() {
        Map<String, Result.Builder> results = new LinkedHashMap<>();
        for (Sampling sampling : samplings.values()) {
            results.computeIfAbsent(sampling.task(), this::counts)
                    .put(List.of(PARAMETERS, sampling.parameter()), sampling.statistics());
        }
        for (Rejections test : rejections()) {
            results.computeIfAbsent(test.task(), this::counts)
                    .put(List.of("tests", test.test(), "rejection"), test.rate())
                    .put(List.of("tests", test.test(), "rejection_mcse"), test.error())
                    .put(List.of("tests", test.test(), "count"), test.count());
        }
        List<TaskResult> tasks = new ArrayList<>();
        results.forEach((id, result) -> tasks.add(new TaskResult(id, result.build(), seconds())));
        if (tasks.isEmpty()) {
            return Trial.failed(failures().stream()
                    .flatMap(trial -> trial.failure().stream())
                    .findFirst()
                    .orElse(new Failure(
                            Failure.Kind.INPUT,
                            "No task estimates a parameter. Add 'estimate' to the tasks.",
                            Optional.empty())));
        }
        return new Trial(
                tasks, Optional.empty(), seconds(), trials.size() - failures().size(), warnings());
    }

    private Result.Builder counts(String task) {
        long finished = trials.stream()
                .filter(trial -> trial.tasks().stream()
                        .anyMatch(done -> done.id().equals(task)
                                && !done.result().values().isEmpty()))
                .count();
        return Result.builder().put("replications", trials.size()).put("failures", trials.size() - finished);
    }

    private List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        String ofAll = " of " + trials.size() + " replications ";
        if (!failures().isEmpty()) {
            warnings.add(
                    failures().size() + ofAll + "failed and are left out, which can flatter an estimator. The first: "
                            + failures().get(0).failure().orElseThrow().message());
        }
        if (!warned().isEmpty()) {
            warnings.add(warned().size() + ofAll + "warned. The first: "
                    + warned().get(0).warnings().get(0));
        }
        return warnings;
    }

    /** The draws' central interval if there is one at this level, and otherwise the Normal interval around the estimate. */
    private Sampling.Draw draw(int replication, Result result, String name) {
        double estimate = number(result, name, "estimate");
        double spread = number(result, name, "sd");
        double margin = z * (Double.isFinite(spread) ? spread : number(result, name, "se"));
        double lower = number(result, name, "q05");
        double upper = number(result, name, "q95");
        return level == Sampling.USUAL_LEVEL && Double.isFinite(lower + upper)
                ? new Sampling.Draw(replication, estimate, lower, upper)
                : new Sampling.Draw(replication, estimate, estimate - margin, estimate + margin);
    }

    /** A test is a branch at the top of a result that holds a p-value. */
    private static Map<String, Double> tests(Result result) {
        Map<String, Double> tests = new LinkedHashMap<>();
        for (String key : result.values().keySet()) {
            if (result.find(key, PVALUE).orElse(null) instanceof Number found && Double.isFinite(found.doubleValue())) {
                tests.put(key, found.doubleValue());
            }
        }
        return tests;
    }

    private static List<String> estimated(Result result) {
        return result.find(PARAMETERS).orElse(null) instanceof Map<?, ?> parameters
                ? parameters.keySet().stream()
                        .map(Object::toString)
                        .filter(name -> Double.isFinite(number(result, name, "estimate")))
                        .toList()
                : List.of();
    }

    private static double number(Result result, String parameter, String key) {
        return result.find(PARAMETERS, parameter, key).orElse(null) instanceof Number number
                ? number.doubleValue()
                : Double.NaN;
    }
}
