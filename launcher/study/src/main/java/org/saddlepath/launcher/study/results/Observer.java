package org.saddlepath.launcher.study.results;

import org.saddlepath.api.Monitor;

/** Follows a run. It hears each warning and note once; calls may come from any thread. */
public interface Observer extends Monitor {
    /** A task is done. The tasks inside the cells of a comparison are not announced. */
    default void finished(TaskResult task) {}
}
