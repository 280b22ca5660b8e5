package org.saddlepath.numerics.internal.solving;

import java.util.stream.IntStream;
import org.saddlepath.api.Monitor;
import org.saddlepath.api.model.EquilibriumModel;
import org.saddlepath.api.solve.Solver;

/** A local solver that warns of a kink, or of a steady state that is not unique. Tasks that need no decision rule never open it, and so stay silent. */
public final class KinkWarning implements Solver {
    private final Solver local;
    private final Monitor monitor;

    private KinkWarning(Solver local, Monitor monitor) {
        this.local = local;
        this.monitor = monitor;
    }

    /** The solver with the warning, or as it is if it can see kinks. */
    public static Solver around(Solver solver, Monitor monitor) {
        return solver.isLocal() ? new KinkWarning(solver, monitor) : solver;
    }

    @Override
    public Workspace open(EquilibriumModel model) {
        int[] kinked = IntStream.range(0, model.equationNames().size())
                .filter(model::hasKink)
                .toArray();
        if (kinked.length > 0) {
            monitor.warn("The solver expands the model around its steady state, so its rule ignores the kink (max, min,"
                    + " abs, sign or a comparison) in " + model.equationNames().get(kinked[0])
                    + (kinked.length > 1 ? " and " + (kinked.length - 1) + " more" : "")
                    + ". The branch that holds in the steady state is taken to hold always. To respect the kink, choose"
                    + " a global solver such as 'finite-element', or 'perfect-foresight'.");
        }
        SteadyStateWarning.give(model, model.parameterValues(), monitor);
        return local.open(model);
    }

    @Override
    public boolean isLinear() {
        return local.isLinear();
    }

    @Override
    public boolean isLocal() {
        return true;
    }
}
