package org.saddlepath.launcher.study.compare;

import org.saddlepath.api.Monitor;
import org.saddlepath.launcher.study.engine.Journal;

/** Hears the methods of one cell. What they say while it is checked concerns the study; later, the cell alone. */
final class CellMonitor implements Monitor {
    static final Monitor DEAF = new Monitor() {};

    private volatile Monitor target;

    CellMonitor(Monitor study) {
        this.target = study;
    }

    /** From now on keeps warnings in the returned journal, and shows progress on {@code screen} under a prefix. */
    Journal record(Monitor screen, String prefix) {
        Journal journal = new Journal(new Monitor() {
            @Override
            public Progress progress(String label, long steps) {
                return screen.progress(prefix + label, steps);
            }
        });
        target = journal;
        return journal;
    }

    void mute() {
        target = DEAF;
    }

    @Override
    public void warn(String message) {
        target.warn(message);
    }

    @Override
    public void note(String message) {
        target.note(message);
    }

    @Override
    public Progress progress(String label, long steps) {
        return target.progress(label, steps);
    }
}
