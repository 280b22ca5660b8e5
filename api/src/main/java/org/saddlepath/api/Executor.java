package org.saddlepath.api;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;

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

    /** How many units can run at once. */
    int parallelism();
}
