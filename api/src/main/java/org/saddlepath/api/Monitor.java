package org.saddlepath.api;

import java.nio.file.Path;

/** Hears what methods have to say while they work. Calls may come from any thread. */
public interface Monitor {
    /** Something the user should weigh before trusting the results. It is printed and stored with them. */
    default void warn(String message) {}

    /** A plain fact about what was done or detected. */
    default void note(String message) {}

    /** Starts a long piece of work of {@code steps} equal steps. */
    default Progress progress(String label, long steps) {
        return new Progress() {};
    }

    /** An input file is used; called by {@link Context#input}. */
    default void read(Path file) {}

    /** A method was made; called by {@link Context#configure}. */
    default void configured(Configured<?> method) {}

    /** A progress bar that several threads may advance. */
    interface Progress extends AutoCloseable {
        default void advance(long steps) {}

        @Override
        default void close() {}
    }
}
