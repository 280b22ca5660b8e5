package org.saddlepath.launcher.study.compare;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.saddlepath.api.Executor;
import org.saddlepath.api.Monitor;
import org.saddlepath.launcher.study.engine.Workshop;

/** Gathers the trials of a study: those that are saved, and the others from wherever the executor runs them. */
final class Harvest {
    private Harvest() {}

    static List<Trial> of(
            Workshop workshop, SavedCells saved, String label, List<String> names, Executor.Portable<Trial> work) {
        Trial[] trials = new Trial[names.size()];
        Arrays.setAll(trials, unit -> saved.find(names.get(unit)).orElse(null));
        int[] missing = IntStream.range(0, trials.length)
                .filter(unit -> trials[unit] == null)
                .toArray();
        try (Monitor.Progress progress = workshop.journal().progress(missing.length + " " + label, missing.length)) {
            workshop.executor().spread(missing.length, k -> work.apply(missing[k]), (trial, k) -> {
                trials[missing[k]] = saved.save(names.get(missing[k]), trial);
                progress.advance(1);
            });
        }
        return new ArrayList<>(List.of(trials));
    }
}
