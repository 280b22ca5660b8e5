package org.saddlepath.launcher.study.engine;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.saddlepath.api.Monitor;

/** Keeps warnings and notes, and passes each on the first time that it is said. */
public final class Journal implements Monitor {
    private static final int MOST_KEPT = 1000;

    private final Monitor listener;
    private final Set<String> warnings = new LinkedHashSet<>();
    private final Set<String> notes = new LinkedHashSet<>();

    public Journal(Monitor listener) {
        this.listener = listener;
    }

    @Override
    public synchronized void warn(String message) {
        String kept = warnings.size() < MOST_KEPT ? message : "Further warnings are left out.";
        if (warnings.add(kept)) {
            listener.warn(kept);
        }
    }

    @Override
    public synchronized void note(String message) {
        String kept = notes.size() < MOST_KEPT ? message : "Further notes are left out.";
        if (notes.add(kept)) {
            listener.note(kept);
        }
    }

    @Override
    public Progress progress(String label, long steps) {
        return listener.progress(label, steps);
    }

    public synchronized List<String> warnings() {
        return List.copyOf(warnings);
    }

    public synchronized List<String> notes() {
        return List.copyOf(notes);
    }
}
