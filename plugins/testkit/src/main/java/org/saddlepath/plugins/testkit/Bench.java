package org.saddlepath.plugins.testkit;

import java.util.ArrayList;
import java.util.List;
import java.util.ServiceLoader;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.saddlepath.api.Catalog;
import org.saddlepath.api.Context;
import org.saddlepath.api.Executor;
import org.saddlepath.api.Method;
import org.saddlepath.api.Monitor;

/** A context for tests, holding every method on the test's class path, that keeps what methods say. */
public final class Bench implements Monitor {
    private final List<String> warnings = new CopyOnWriteArrayList<>();
    private final List<String> notes = new CopyOnWriteArrayList<>();

    public Context context() {
        List<Method<?>> methods = new ArrayList<>();
        ServiceLoader.load(Method.class).forEach(methods::add);
        return Context.of(Catalog.of(methods)).withMonitor(this);
    }

    /** The same, with work spread over several threads. */
    public Context threadedContext() {
        return context().withExecutor(new Executor() {
            @Override
            public <T> List<T> map(int units, IntFunction<T> work) {
                return IntStream.range(0, units).parallel().mapToObj(work).toList();
            }

            @Override
            public int parallelism() {
                return 3;
            }
        });
    }

    @Override
    public void warn(String message) {
        warnings.add(message);
    }

    @Override
    public void note(String message) {
        notes.add(message);
    }

    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    public List<String> notes() {
        return List.copyOf(notes);
    }
}
