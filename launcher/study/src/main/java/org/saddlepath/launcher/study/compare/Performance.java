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

/** How the estimators of one cell did over its replications. */
final class Performance {
    private static final String PARAMETERS = "parameters";
    private static final List<String> KEPT = List.of("estimate", "se", "q05", "q95");

    private final List<Trial> trials;
    private final Map<List<String>, Sampling> samplings = new LinkedHashMap<>();

    Performance(List<Trial> trials, ToDoubleFunction<String> truth) {
        this.trials = trials;
        for (int replication = 0; replication < trials.size(); replication++) {
            for (TaskResult task : trials.get(replication).tasks()) {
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

    /** Only the estimates and their intervals, so that a million replications fit in memory. */
    static Trial trimmed(Trial trial) {
        List<TaskResult> tasks = new ArrayList<>();
        for (TaskResult task : trial.tasks()) {
            Result.Builder kept = Result.builder();
            for (String name : estimated(task.result())) {
                KEPT.forEach(key -> kept.put(List.of(PARAMETERS, name, key), number(task.result(), name, key)));
            }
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

    List<Trial> failures() {
        return trials.stream().filter(trial -> trial.failure().isPresent()).toList();
    }

    List<Trial> warned() {
        return trials.stream().filter(trial -> !trial.warnings().isEmpty()).toList();
    }

    /** The median over finished replications, which the few slow ones of the JIT's warm-up do not move. */
    double seconds() {
        return Stopwatch.median(trials.stream()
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
                                && !estimated(done.result()).isEmpty()))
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

    /** The posterior's central interval if there is one, and otherwise the Normal interval around the estimate. */
    private static Sampling.Draw draw(int replication, Result result, String name) {
        double estimate = number(result, name, "estimate");
        double margin = Sampling.Z * number(result, name, "se");
        double lower = number(result, name, "q05");
        double upper = number(result, name, "q95");
        return Double.isFinite(lower + upper)
                ? new Sampling.Draw(replication, estimate, lower, upper)
                : new Sampling.Draw(replication, estimate, estimate - margin, estimate + margin);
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
