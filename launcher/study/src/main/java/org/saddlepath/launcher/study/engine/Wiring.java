package org.saddlepath.launcher.study.engine;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.saddlepath.api.Configured;
import org.saddlepath.api.Context;
import org.saddlepath.api.Description;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Location;
import org.saddlepath.api.Monitor;
import org.saddlepath.api.Setting;
import org.saddlepath.api.data.DataSource;
import org.saddlepath.api.data.Dataset;
import org.saddlepath.api.estimate.Problem;
import org.saddlepath.api.filter.Filter;
import org.saddlepath.api.filter.StateSpaceModel;
import org.saddlepath.api.model.EquilibriumModel;
import org.saddlepath.api.model.Model;
import org.saddlepath.api.solve.Solver;
import org.saddlepath.api.task.Task;
import org.saddlepath.launcher.study.settings.Shorthand;
import org.saddlepath.launcher.study.settings.TaskList;

/** Makes the methods that one study names and checks that they fit together. It computes nothing. */
public final class Wiring {
    private final Workshop workshop;
    private final Setting.Mapping study;
    private final Context context;
    private final Map<String, Object> options = new LinkedHashMap<>();
    private final List<Configured<?>> alwaysNeeded = new ArrayList<>();
    private List<Configured<?>> filter = List.of();
    private Problem problem;

    /** What the methods say goes to {@code monitor}. */
    public Wiring(Workshop workshop, Setting.Mapping study, Monitor monitor) {
        this.workshop = workshop;
        this.study = study;
        this.context = workshop.context().withSeed(Workshop.seed(study)).withMonitor(monitor);
        this.problem = workshop.given();
    }

    /** Uses a model that is already made, in place of the study's. */
    public Wiring with(Model model) {
        problem = problem.withModel(model);
        return this;
    }

    /** Uses data that are already made, in place of the study's. */
    public Wiring with(Dataset data) {
        problem = problem.withData(data);
        return this;
    }

    /** Makes the model alone. */
    public Model model() {
        if (!problem.hasModel()) {
            section("model").ifPresent(choice -> with(required(Model.class, "model", withReader(choice))));
        }
        return placed(study.location(), problem::model);
    }

    /** Makes the model, the data, the solver and the filter. */
    public Problem problem() {
        if (section("model").isPresent()) {
            model();
        }
        if (!problem.hasData()) {
            section("data").ifPresent(this::loadData);
        }
        if (problem.hasModel() && problem.hasData()) {
            with(placed(place("model"), () -> problem.model().forData(problem.data())));
        }
        boolean equilibrium = problem.hasModel() && problem.model() instanceof EquilibriumModel;
        boolean stateSpace = problem.hasModel() && problem.model() instanceof StateSpaceModel;
        optional(Solver.class, "solver", "auto", equilibrium).ifPresent(solver -> {
            problem = problem.withSolver(solver.instance());
            alwaysNeeded.addAll(solver.members());
        });
        optional(Filter.class, "filter", "kalman", equilibrium || stateSpace).ifPresent(chosen -> {
            problem = problem.withFilter(chosen.instance());
            filter = chosen.members();
        });
        new Needs(problem, filter).check(alwaysNeeded, study.location());
        if (equilibrium && section("solver").isPresent()) {
            // A solver refuses a model that it cannot handle when it is opened.
            placed(place("solver"), problem::solutions);
        }
        return problem;
    }

    /** Makes everything. The tasks take their ids from {@code ids}. */
    public Pipeline pipeline(TaskList ids) {
        List<TaskList.Entry> entries = ids.read(study.entries().getOrDefault("tasks", Setting.of(List.of())));
        if (entries.isEmpty()) {
            throw new InputException(
                    place("tasks"), "The study has no tasks. Add a line such as 'tasks: [steady, irf]'.");
        }
        Needs needs = new Needs(problem(), filter);
        Map<String, Object> taskOptions = new LinkedHashMap<>();
        List<Pipeline.Step> steps = new ArrayList<>();
        for (TaskList.Entry entry : entries) {
            Part<Task> task = Part.make(Task.class, entry.choice(), context, workshop);
            Location place = entry.choice().location();
            needs.check(task.members(), place);
            try {
                task.instance().check(problem);
            } catch (InputException e) {
                throw e.orAt(place);
            }
            taskOptions.put(entry.id(), Methods.plain(task.method()));
            steps.add(new Pipeline.Step(entry.id(), task.instance(), place));
        }
        options.put("seed", context.seed().value());
        options.put("tasks", taskOptions);
        return new Pipeline(problem, steps, options, workshop.methods());
    }

    private void loadData(Setting.Mapping choice) {
        DataSource source = required(DataSource.class, "data", Shorthand.named(choice, "files"));
        List<String> observables = problem.hasModel() ? problem.model().observables() : List.of();
        with(placed(choice.location(), () -> source.load(observables)));
    }

    /** Adds the name of the method that reads the model's file. */
    private Setting.Mapping withReader(Setting.Mapping choice) {
        Setting file = choice.entries().get("file");
        if (choice.entries().containsKey("name")) {
            return choice;
        }
        if (file == null) {
            throw new InputException(choice.location(), "Give the model's 'file', or the 'name' of a built-in model.");
        }
        Description<Model> reader = context.catalog()
                .forFile(Model.class, file.toString())
                .orElseThrow(() -> {
                    List<String> endings = context.catalog().descriptions(Model.class).stream()
                            .flatMap(model -> model.extensions().stream())
                            .toList();
                    return new InputException(
                            file.location(),
                            "'" + file + "' is not a kind of model file that Saddlepath reads. They end in: "
                                    + String.join(", ", endings));
                });
        return Shorthand.named(choice, reader.name());
    }

    private <T> T required(Class<T> kind, String key, Setting.Mapping choice) {
        Part<T> part = make(kind, key, choice);
        alwaysNeeded.addAll(part.members());
        return part.instance();
    }

    /** The study's choice, or else the default if the model has a use for one. */
    private <T> Optional<Part<T>> optional(Class<T> kind, String key, String standard, boolean useful) {
        boolean installed = context.catalog().descriptions(kind).stream()
                .anyMatch(method -> method.name().equals(standard));
        return section(key)
                .or(() -> Optional.of(Shorthand.empty(Location.NONE)).filter(none -> useful && installed))
                .map(choice -> make(kind, key, Shorthand.named(choice, standard)));
    }

    private <T> Part<T> make(Class<T> kind, String key, Setting.Mapping choice) {
        Part<T> part = Part.make(kind, choice, context, workshop);
        options.put(key, Methods.plain(part.method()));
        return part;
    }

    private Optional<Setting.Mapping> section(String key) {
        return Optional.ofNullable(study.entries().get(key)).map(value -> Shorthand.section(key, value));
    }

    private Location place(String key) {
        return study.entries().getOrDefault(key, study).location();
    }

    private static <T> T placed(Location place, Supplier<T> work) {
        try {
            return work.get();
        } catch (InputException e) {
            throw e.orAt(place);
        }
    }
}
