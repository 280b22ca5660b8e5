package org.saddlepath.api;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;

/** Runs independent units of work. A unit's result must depend on its number alone, never on the thread. */
public interface Executor {
    /** Runs everything on the calling thread. */
    Executor SEQUENTIAL = new Executor() {
        @Override
        public <T> List<T> map(int units, IntFunction<T> work) {
            List<T> results = new ArrayList<>(units);
            for (int unit = 0; unit < units; unit++) {
                results.add(work.apply(unit));
            }
            return results;
        }

        @Override
        public int parallelism() {
            return 1;
        }
    };

    /** The results in order, or the exception of the lowest unit that threw. Calls may nest. */
    <T> List<T> map(int units, IntFunction<T> work);

    /**
     * Runs units that are worth sending to a {@link Cluster}, if the study has one. Each result is handed over as it
     * arrives, from any thread, and the call returns after the last.
     */
    default <T> void spread(int units, Portable<T> work, ObjIntConsumer<T> finished) {
        map(units, unit -> {
            finished.accept(work.apply(unit), unit);
            return unit;
        });
    }

    /** As {@link #spread(int, Portable, ObjIntConsumer)}, returning the results in order. */
    default <T> List<T> spread(int units, Portable<T> work) {
        List<T> results = Collections.synchronizedList(new ArrayList<>(Collections.nCopies(units, null)));
        spread(units, work, (result, unit) -> results.set(unit, result));
        return List.copyOf(results);
    }

    /** How many units can run at once. */
    int parallelism();

    /**
     * Work that another process can do. Its result is serializable. So is all that it captures, except that it may also
     * capture the study's problem, and the methods, options and contexts that were made when the study was checked.
     */
    @FunctionalInterface
    interface Portable<T> extends IntFunction<T>, Serializable {}
}
