package org.saddlepath.launcher.study.compare;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.saddlepath.api.Executor;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Monitor;
import org.saddlepath.api.Option;
import org.saddlepath.api.Seed;
import org.saddlepath.api.Setting;
import org.saddlepath.api.data.Dataset;
import org.saddlepath.launcher.study.engine.Journal;
import org.saddlepath.launcher.study.engine.Pipeline;
import org.saddlepath.launcher.study.engine.Plan;
import org.saddlepath.launcher.study.engine.Wiring;
import org.saddlepath.launcher.study.engine.Workshop;
import org.saddlepath.launcher.study.results.Cell;
import org.saddlepath.launcher.study.settings.Shorthand;
import org.saddlepath.launcher.study.settings.TaskList;

/**
 * Applies each cell's tasks to data sets simulated from a true model. A replication's data and the seed of its methods
 * depend on its number and the study's seed alone, so cells meet the same random numbers and replications do not.
 */
public final class MonteCarlo implements Plan {
    public static final String KEY = "monte-carlo";
    private static final int MOST_UNITS = 1_000_000;

    private record Ready(Setting.Mapping study, Design design, Map<String, Object> options) {}

    private record Unit(int cell, int replication) {}

    private final Workshop workshop;
    private final SavedCells saved;
    private final Layout layout;
    private final Grid grid;
    private final List<Vetting<Ready>> cells;
    private final List<Unit> units = new ArrayList<>();

    public MonteCarlo(Workshop workshop, Setting.Mapping study, SavedCells saved) {
        this.workshop = workshop;
        this.saved = saved;
        this.layout = Layout.of(study, workshop.context());
        for (Option<?> option : Layout.OPTIONS) {
            if (layout.options().isGiven(option)) {
                throw new InputException(
                        layout.options().location(option),
                        "'" + option.name()
                                + "' has no use in a Monte Carlo study, which compares with the true values.");
            }
        }
        if (study.entries().containsKey("data") || workshop.given().hasData()) {
            workshop.journal().warn("The study's data are not used: 'monte-carlo' simulates its own.");
        }
        List<String> unused = new ArrayList<>(workshop.supplied());
        unused.add("data");
        this.grid = new Grid(study.without("data"), layout.paths(), unused);
        Map<String, Design> designs = new HashMap<>();
        this.cells = Vetting.of(grid, workshop, cell -> check(grid.study(cell), designs));
        listUnits(study);
        CellNews.announceRefusals(grid, cells, workshop.journal());
    }

    @Override
    public Map<String, Object> options() {
        return grid.options(Map.of());
    }

    @Override
    public Results run() {
        saved.open(Fingerprint.of(workshop, grid), units.size(), workshop.journal());
        List<String> names = units.stream()
                .map(unit -> "cell-" + (unit.cell() + 1) + "-" + (unit.replication() + 1))
                .toList();
        List<Trial> trials = Harvest.of(workshop, saved, "replications", names, index -> replicate(units.get(index)));
        List<List<Trial>> byCell = grid.cells().stream()
                .<List<Trial>>map(cell -> new ArrayList<>())
                .toList();
        for (int index = 0; index < units.size(); index++) {
            byCell.get(units.get(index).cell()).add(trials.get(index));
        }
        List<Performance> performances = new ArrayList<>();
        List<Cell> done = new ArrayList<>();
        for (int cell : grid.cells()) {
            Vetting<Ready> checked = cells.get(cell);
            Performance performance = new Performance(
                    byCell.get(cell),
                    name -> checked.ready().orElseThrow().design().trueValue(name),
                    checked.ready().map(ready -> ready.design().level()).orElse(Sampling.USUAL_LEVEL));
            Trial overall = checked.failure().map(Trial::failed).orElseGet(performance::overall);
            performances.add(performance);
            done.add(overall.asCell(
                    grid, cell, checked.ready().map(Ready::options).orElse(Map.of())));
        }
        CellNews.announce(grid, done, cells, workshop.journal());
        return new Results(
                List.of(), done, new MonteCarloSummary(grid, performances).result(), CellNews.failureOfAll(done));
    }

    private Ready check(Setting.Mapping study, Map<String, Design> designs) {
        Setting section = study.entries().getOrDefault(KEY, Shorthand.empty(study.location()));
        Design design = designs.computeIfAbsent(section.toString(), text -> new Design(workshop, grid.base(), section));
        Map<String, Object> options = new LinkedHashMap<>(
                wire(study, design.placeholder(), workshop.journal()).options());
        options.put(KEY, design.recorded());
        return new Ready(study, design, options);
    }

    /** Replication by replication, so that the cells take turns and an interrupted run has some of each. */
    private void listUnits(Setting.Mapping study) {
        int[] counts = cells.stream()
                .mapToInt(cell ->
                        cell.ready().map(ready -> ready.design().replications()).orElse(0))
                .toArray();
        if (IntStream.of(counts).asLongStream().sum() > MOST_UNITS) {
            throw new InputException(
                    study.entries().getOrDefault(KEY, study).location(),
                    "All cells together may have at most " + MOST_UNITS + " replications. Ask for fewer.");
        }
        for (int cell = 0; cell < counts.length; cell++) {
            for (int replication = 0; replication < counts[cell]; replication++) {
                units.add(new Unit(cell, replication));
            }
        }
        units.sort(Comparator.comparing(Unit::replication));
    }

    private Trial replicate(Unit unit) {
        Ready ready = cells.get(unit.cell()).ready().orElseThrow();
        Seed seed = Workshop.seed(ready.study()).derive(KEY).derive(unit.replication());
        try {
            CellMonitor monitor = new CellMonitor(CellMonitor.DEAF);
            Pipeline pipeline = wire(
                    ready.study().with("seed", Setting.of(seed.derive("methods").value())),
                    ready.design().simulate(seed.derive("data")),
                    monitor);
            Journal journal = monitor.record(CellMonitor.DEAF, "");
            long start = System.nanoTime();
            Pipeline.Finished finished = pipeline.run(task -> {});
            return Performance.trimmed(Trial.of(finished, Stopwatch.since(start), journal.warnings()));
        } catch (RuntimeException thrown) {
            return Trial.failed(workshop.methods().failure(thrown));
        }
    }

    private Pipeline wire(Setting.Mapping study, Dataset data, Monitor monitor) {
        return new Wiring(workshop, study, monitor, Executor.SEQUENTIAL)
                .with(data)
                .pipeline(new TaskList());
    }
}
