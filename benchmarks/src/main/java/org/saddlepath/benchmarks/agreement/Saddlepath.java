package org.saddlepath.benchmarks.agreement;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;
import org.saddlepath.api.Catalog;
import org.saddlepath.api.Context;
import org.saddlepath.api.Outcome.Accepted;
import org.saddlepath.api.estimate.Problem;
import org.saddlepath.api.model.EquilibriumModel;
import org.saddlepath.api.model.Model;
import org.saddlepath.api.model.SteadyState;
import org.saddlepath.launcher.study.Study;
import org.saddlepath.launcher.study.engine.Methods;
import org.saddlepath.launcher.study.results.Failure;
import org.saddlepath.launcher.study.results.Provenance;
import org.saddlepath.launcher.study.results.Run;
import org.saddlepath.launcher.study.results.TaskResult;
import org.saddlepath.launcher.study.store.Node;
import org.saddlepath.numerics.internal.files.Script;

/** Runs a model file in this process, and sorts its tasks by the command that asked for them. */
final class Saddlepath {
    /** Dynare sums filtered moments over this many frequencies, and gives a spectrum at as many. */
    private static final int FREQUENCIES = 512;

    /** Above first order, stoch_simul asks for these apart from its other tasks. */
    private static final Set<String> OF_THE_LINEAR_RULE = Set.of("variance-decomposition", "spectrum");

    /**
     * A command that has finished.
     *
     * @param tasks by the name of their method
     * @param parameters as the command leaves them
     */
    record Step(Command command, Map<String, Task> tasks, Map<String, Double> parameters) {
        Optional<Task> task(String name) {
            return Optional.ofNullable(tasks.get(name));
        }
    }

    /** What Saddlepath did with a file. */
    record Outcome(List<Step> steps, Optional<Failure> failure) {}

    private Saddlepath() {}

    /** Empty if the time runs out. */
    static Optional<Outcome> run(Path model, Duration limit) throws InterruptedException {
        FutureTask<Outcome> outcome = new FutureTask<>(() -> run(model));
        Thread worker = new Thread(outcome, "agreement");
        worker.setDaemon(true);
        worker.start();
        try {
            return Optional.of(outcome.get(limit.toMillis(), TimeUnit.MILLISECONDS));
        } catch (ExecutionException e) {
            Throwable cause = e.getCause() == null ? e : e.getCause();
            return Optional.of(new Outcome(List.of(), Optional.of(Failure.of(cause, Optional.empty()))));
        } catch (TimeoutException e) {
            outcome.cancel(true);
            return Optional.empty();
        }
    }

    private static Outcome run(Path model) {
        Study study = Study.read(model).set("executor.threads", 1);
        for (Node command : commands(study.check())) {
            tasks(command).forEach((id, task) -> {
                if (task.text("name").equals("spectrum")) {
                    study.set("tasks." + id + ".points", FREQUENCIES - 1);
                } else if (task.find("periods").isEmpty()
                        && (task.find("hp").isPresent() || task.find("bandpass").isPresent())) {
                    study.set("tasks." + id + ".grid", FREQUENCIES);
                }
            });
        }
        Run run = study.attempt();
        return new Outcome(steps(run, models(model)), run.failure());
    }

    private static List<Step> steps(Run run, List<Model> models) {
        List<String> finished = run.tasks().stream().map(TaskResult::id).toList();
        List<Node> commands = commands(run.provenance());
        List<Step> steps = new ArrayList<>();
        String before = "";
        for (int k = 0; k < commands.size(); k++) {
            Map<String, Node> asked = tasks(commands.get(k));
            if (!finished.containsAll(asked.keySet())) {
                break;
            }
            Map<String, Task> tasks = new LinkedHashMap<>();
            asked.forEach((id, options) -> tasks.put(options.text("name"), new Task(id, options, run.task(id))));
            String solver = commands.get(k).get("solver").text("name");
            if (before.equals("perturbation") && OF_THE_LINEAR_RULE.containsAll(tasks.keySet())) {
                steps.get(steps.size() - 1).tasks().putAll(tasks);
            } else {
                Command command = Command.of(solver, tasks);
                steps.add(new Step(command, tasks, parameters(models.get(k), command, tasks.get("estimate"))));
            }
            before = solver;
        }
        return steps;
    }

    /** The model as it stands at each command. No result holds its parameters, so the file is read once more. */
    private static List<Model> models(Path file) {
        Catalog catalog = new Methods(List.of(), List.of()).catalog();
        String reader =
                catalog.forFile(Script.class, file.toString()).orElseThrow().name();
        List<Model> models = new ArrayList<>();
        Context.of(catalog)
                .withDirectory(Objects.requireNonNull(file.getParent()))
                .create(
                        Script.class,
                        Map.of("name", reader, "file", file.getFileName().toString()))
                .play((model, command) -> {
                    models.add(model);
                    return Problem.EMPTY.withModel(model);
                });
        return models;
    }

    private static Map<String, Double> parameters(Model model, Command command, @Nullable Task estimate) {
        List<String> names = model.parameterNames();
        double[] values = model.parameterValues();
        for (int i = 0; estimate != null && i < values.length; i++) {
            double estimated = estimate.number("parameters", names.get(i), "estimate");
            values[i] = Double.isNaN(estimated) ? values[i] : estimated;
        }
        // The formulas of the steady state may set parameters.
        if (command != Command.PERFECT_FORESIGHT_SOLVER
                && model instanceof EquilibriumModel equations
                && equations.open().steadyState(values) instanceof Accepted<SteadyState> steady) {
            values = steady.value().parameters();
        }
        Map<String, Double> parameters = new LinkedHashMap<>();
        for (int i = 0; i < values.length; i++) {
            parameters.put(names.get(i), values[i]);
        }
        return parameters;
    }

    private static List<Node> commands(Provenance provenance) {
        return new Node(provenance.options()).list("commands", command -> command);
    }

    private static Map<String, Node> tasks(Node command) {
        Map<String, Node> tasks = new LinkedHashMap<>();
        command.get("tasks").entries().forEach((id, options) -> tasks.put(id.toString(), new Node(options)));
        return tasks;
    }
}
