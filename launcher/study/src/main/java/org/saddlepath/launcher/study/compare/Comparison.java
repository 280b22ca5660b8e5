package org.saddlepath.launcher.study.compare;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.saddlepath.api.Executor;
import org.saddlepath.api.Setting;
import org.saddlepath.api.result.Result;
import org.saddlepath.launcher.study.engine.Journal;
import org.saddlepath.launcher.study.engine.Pipeline;
import org.saddlepath.launcher.study.engine.Plan;
import org.saddlepath.launcher.study.engine.SavedDraws;
import org.saddlepath.launcher.study.engine.Wiring;
import org.saddlepath.launcher.study.engine.Workshop;
import org.saddlepath.launcher.study.results.Cell;
import org.saddlepath.launcher.study.settings.TaskList;

/**
 * Runs the tasks for every combination of the compared values. Cells share the study's seed, and so their random
 * numbers. Each has one thread, so that its time does not depend on what the others leave free.
 */
public final class Comparison implements Plan {
    private record Ready(Pipeline pipeline, CellMonitor monitor) {}

    /** Beyond this many cells, their draws would fill a disk. */
    private static final int MOST_WITH_DRAWS = 100;

    private final Workshop workshop;
    private final SavedCells saved;
    private final SavedDraws draws;
    private final Odds odds;
    private final Layout layout;
    private final Stopwatch.Mode timing;
    private final Grid grid;
    private final Optional<Integer> reference;
    private final List<Vetting<Ready>> cells;
    private final Set<Integer> computed = ConcurrentHashMap.newKeySet();

    public Comparison(Workshop workshop, Setting.Mapping study, SavedCells saved, SavedDraws draws) {
        this.draws = draws;
        this.workshop = workshop;
        this.saved = saved;
        this.layout = Layout.of(study, workshop.context());
        this.timing = layout.options().get(Layout.TIMING);
        List<String> unused = new ArrayList<>(workshop.supplied());
        unused.add(MonteCarlo.KEY);
        this.grid = new Grid(study, layout.paths(), unused);
        this.reference = layout.options().find(Layout.REFERENCE).map(grid::find);
        this.odds = new Odds(grid, layout.options(), workshop.journal());
        Executor inner = timing == Stopwatch.Mode.ONCE && workshop.cluster().isEmpty()
                ? workshop.executor()
                : Executor.SEQUENTIAL;
        this.cells = Vetting.of(grid, workshop, cell -> {
            CellMonitor monitor = new CellMonitor(workshop.journal());
            return new Ready(new Wiring(workshop, grid.study(cell), monitor, inner).pipeline(new TaskList()), monitor);
        });
        Set<String> ids = new LinkedHashSet<>();
        cells.forEach(cell ->
                cell.ready().ifPresent(ready -> ready.pipeline().steps().forEach(step -> ids.add(step.id()))));
        layout.checkPaths(ids);
        for (int cell = 0; cell < grid.size() && grid.size() <= MOST_WITH_DRAWS; cell++) {
            String prefix = name(cell) + "-";
            cells.get(cell).ready().ifPresent(ready -> draws.expect(prefix, ready.pipeline()));
        }
        CellNews.announceRefusals(grid, cells, workshop.journal());
    }

    @Override
    public Map<String, Object> options() {
        return grid.options(layout.options().recorded());
    }

    @Override
    public Results run() {
        saved.open(Fingerprint.of(workshop, grid), grid.size(), workshop.journal());
        draws.open(Fingerprint.ofFiles(workshop), workshop.journal());
        List<Trial> trials = Harvest.of(
                workshop,
                saved,
                "cells",
                grid.cells().stream().map(Comparison::name).toList(),
                this::compute);
        time(trials);
        List<Cell> done = grid.cells().stream()
                .map(cell -> trials.get(cell).asCell(grid, cell, options(cell)))
                .toList();
        CellNews.announce(grid, done, cells, workshop.journal());
        return new Results(
                List.of(),
                done,
                Result.builder()
                        .include(new SideBySide(grid, layout, done, workshop.journal()).summary(reference))
                        .include(SamplerRanking.of(grid, done))
                        .include(odds.of(done))
                        .build(),
                CellNews.failureOfAll(done));
    }

    private Trial compute(int cell) {
        if (cells.get(cell).failure().isPresent()) {
            return Trial.failed(cells.get(cell).failure().orElseThrow());
        }
        Ready ready = cells.get(cell).ready().orElseThrow();
        Journal journal = ready.monitor().record(workshop.journal(), "cell " + (cell + 1) + ": ");
        long start = System.nanoTime();
        Pipeline.Finished finished = ready.pipeline().run(task -> {}, id -> draws.archive(name(cell) + "-", id));
        computed.add(cell);
        return Trial.of(finished, Stopwatch.since(start), journal.warnings());
    }

    /** Replaces the times of first runs, which the JIT compiler distorts. */
    private void time(List<Trial> trials) {
        List<Integer> chosen = new ArrayList<>();
        double firstRuns = 0;
        for (int cell = 0; cell < trials.size() && timing != Stopwatch.Mode.ONCE; cell++) {
            Trial trial = trials.get(cell);
            boolean affordable = trial.seconds() < Stopwatch.LONG_CELL
                    && firstRuns < Stopwatch.BUDGET * workshop.executor().parallelism();
            if (trial.failure().isEmpty()
                    && trial.timedRuns() == 0
                    && (affordable || timing == Stopwatch.Mode.REPEAT)) {
                chosen.add(cell);
                firstRuns += trial.seconds();
            }
        }
        if (chosen.isEmpty()) {
            return;
        }
        List<Runnable> runs = chosen.stream().map(this::rerun).toList();
        List<Stopwatch.Reading> readings =
                Stopwatch.time(runs, firstRuns, !computed.containsAll(chosen), workshop.executor(), workshop.journal());
        for (int i = 0; i < chosen.size(); i++) {
            int cell = chosen.get(i);
            Trial timed = trials.get(cell)
                    .timed(readings.get(i).seconds(), readings.get(i).runs());
            trials.set(cell, saved.save(name(cell), timed));
        }
    }

    private Runnable rerun(int cell) {
        Ready ready = cells.get(cell).ready().orElseThrow();
        ready.monitor().mute();
        return () -> ready.pipeline()
                .run(task -> {})
                .failure()
                .ifPresent(failure -> workshop.journal()
                        .warn("Cell " + (cell + 1) + " failed when it was run again, so its time means nothing: "
                                + failure.message()));
    }

    private Map<String, Object> options(int cell) {
        return cells.get(cell).ready().map(ready -> ready.pipeline().options()).orElse(Map.of());
    }

    private static String name(int cell) {
        return "cell-" + (cell + 1);
    }
}
