package org.saddlepath.launcher.study.engine;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.saddlepath.api.Cluster;
import org.saddlepath.api.Configured;
import org.saddlepath.api.Context;
import org.saddlepath.api.Executor;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Seed;
import org.saddlepath.api.Setting;
import org.saddlepath.api.estimate.Problem;
import org.saddlepath.launcher.study.remote.Dispatcher;
import org.saddlepath.launcher.study.remote.Roster;
import org.saddlepath.launcher.study.results.Observer;
import org.saddlepath.launcher.study.settings.Shorthand;

/** What all parts of one run share: the methods, the executor, the record of inputs and the journal. */
public final class Workshop {
    private final Methods methods;
    private final Problem given;
    private final Observer observer;
    private final Journal journal;
    private final Inputs inputs;
    private final Context context;
    private final Object executorOptions;
    private final Roster roster = new Roster();
    private final Map<Object, Object> made = new HashMap<>();

    /** {@code given} holds the model and data that a program supplies itself. */
    public Workshop(Methods methods, Setting.Mapping study, Path directory, Problem given, Observer observer) {
        this.methods = methods;
        this.given = given;
        this.observer = observer;
        this.journal = new Journal(observer);
        this.inputs = new Inputs(directory);
        methods.problems().forEach(journal::warn);
        Context plain = Context.of(methods.catalog()).withDirectory(directory).withMonitor(journal);
        Setting choice = study.entries().getOrDefault("executor", Shorthand.empty(study.location()));
        Configured<Executor> executor =
                plain.configure(Executor.class, Shorthand.named(Shorthand.section("executor", choice), "threads"));
        this.context = plain.withExecutor(
                executor.instance() instanceof Cluster cluster
                        ? new Dispatcher(cluster, this, study, directory)
                        : executor.instance());
        this.executorOptions = Methods.plain(executor);
    }

    public static String version() {
        try (InputStream in = Objects.requireNonNull(Workshop.class.getResourceAsStream("version.txt"))) {
            String version = new String(in.readAllBytes(), StandardCharsets.UTF_8).strip();
            // Maven fills the version in; other builds leave its placeholder.
            return version.startsWith("$") ? "development" : version;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static Seed seed(Setting.Mapping study) {
        Setting seed = study.entries().get("seed");
        try {
            return new Seed(seed == null ? 1 : Long.parseLong(seed.toString().strip()));
        } catch (NumberFormatException e) {
            throw new InputException(
                    study.entries().getOrDefault("seed", study).location(),
                    "'seed' must be a whole number, but is '" + seed + "'.",
                    e);
        }
    }

    public Methods methods() {
        return methods;
    }

    public Problem given() {
        return given;
    }

    /** The keys of a study whose place is taken by what the program supplies. */
    public List<String> supplied() {
        return Stream.of("model", "data")
                .filter(key -> key.equals("model") ? given.hasModel() : given.hasData())
                .toList();
    }

    /** What {@code maker} returned the first time that this key was asked for. */
    @SuppressWarnings("unchecked") // Callers use different keys for different types.
    synchronized <T> T once(Object key, Supplier<T> maker) {
        return (T) made.computeIfAbsent(key, absent -> maker.get());
    }

    public Observer observer() {
        return observer;
    }

    public Journal journal() {
        return journal;
    }

    public Inputs inputs() {
        return inputs;
    }

    public Executor executor() {
        return context.executor();
    }

    /** The executor, if it reaches other machines. */
    public Optional<Dispatcher> cluster() {
        return executor() instanceof Dispatcher dispatcher ? Optional.of(dispatcher) : Optional.empty();
    }

    public Roster roster() {
        return roster;
    }

    public Object executorOptions() {
        return executorOptions;
    }

    public Context context() {
        return context;
    }
}
