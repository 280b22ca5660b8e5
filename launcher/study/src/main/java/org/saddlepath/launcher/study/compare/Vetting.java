package org.saddlepath.launcher.study.compare;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.saddlepath.api.InputException;
import org.saddlepath.launcher.study.engine.Misfit;
import org.saddlepath.launcher.study.engine.Workshop;
import org.saddlepath.launcher.study.results.Failure;

/**
 * A cell after its checks: either what it takes to run, or why it cannot.
 *
 * @param malformed whether a name, option or file is wrong, rather than the methods unfit for one another
 */
record Vetting<T>(Optional<T> ready, Optional<Failure> failure, boolean malformed) {
    /**
     * Checks every cell. A listed value that is malformed wherever it appears is a slip in the study, and so is a study
     * without one valid cell. Any other cell that does not pass just fails.
     */
    static <T> List<Vetting<T>> of(Grid grid, Workshop workshop, IntFunction<T> check) {
        List<Vetting<T>> cells = new ArrayList<>();
        for (int cell = 0; cell < grid.size(); cell++) {
            try {
                cells.add(new Vetting<>(Optional.of(check.apply(cell)), Optional.empty(), false));
            } catch (RuntimeException | LinkageError | AssertionError thrown) {
                boolean malformed = thrown instanceof InputException && !Misfit.caused(thrown);
                cells.add(new Vetting<>(
                        Optional.empty(), Optional.of(workshop.methods().failure(thrown)), malformed));
            }
        }
        for (int axis = 0; axis < grid.axes().size(); axis++) {
            refuseMalformedValue(grid, axis, cells);
        }
        if (cells.stream().allMatch(cell -> cell.failure().isPresent())) {
            throw cells.get(0).failure().orElseThrow().asException();
        }
        return cells;
    }

    private static <T> void refuseMalformedValue(Grid grid, int axis, List<Vetting<T>> cells) {
        boolean[] usable = new boolean[grid.axes().get(axis).values().size()];
        for (int cell = 0; cell < cells.size(); cell++) {
            usable[grid.position(cell, axis)] |= !cells.get(cell).malformed();
        }
        for (int cell = 0; cell < cells.size(); cell++) {
            if (!usable[grid.position(cell, axis)]) {
                throw cells.get(cell).failure().orElseThrow().asException();
            }
        }
    }
}
