package org.saddlepath.launcher.study.engine;

import org.saddlepath.api.InputException;
import org.saddlepath.api.Location;

/** Marks the refusal of methods that are each well formed but do not fit the problem or one another. */
public final class Misfit extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private Misfit() {
        super("the methods do not fit together", null, false, false);
    }

    /** Runs a check of fit, and gives its refusal a place if it has none. */
    static void check(Location place, Runnable check) {
        try {
            check.run();
        } catch (InputException e) {
            InputException placed = e.orAt(place);
            placed.addSuppressed(new Misfit());
            throw placed;
        }
    }

    public static boolean caused(Throwable thrown) {
        return thrown.getSuppressed().length > 0 && thrown.getSuppressed()[0] instanceof Misfit;
    }
}
