package org.saddlepath.solvers.perfectforesight;

import java.util.Optional;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.Outcome;
import org.saddlepath.api.model.EquilibriumModel;
import org.saddlepath.api.model.Sparsity;
import org.saddlepath.api.model.SteadyState;
import org.saddlepath.numerics.algebra.Decompositions;
import org.saddlepath.numerics.algebra.Dense;
import org.saddlepath.numerics.internal.solving.Homotopy;

/** The steady state when shocks keep other values than zero, found by following the old one as they change. */
final class NewSteadyState {
    private static final int MOST_STEPS = 20;
    private static final double CONVERGED = 1e-11;
    private static final double ROUNDING = 1e-13;

    private final EquilibriumModel.Workspace equations;
    private final Sparsity sparsity;
    private final SteadyState old;
    private double[] levels;

    private NewSteadyState(EquilibriumModel model, SteadyState old) {
        this.old = old;
        equations = model.open();
        sparsity = model.sparsity(1);
        levels = old.values();
    }

    /** {@code steady_state(x)} in the equations keeps its old value. */
    static Outcome<double[]> find(EquilibriumModel model, SteadyState old, double[] shocks) {
        NewSteadyState search = new NewSteadyState(model, old);
        double reached =
                Homotopy.reach(share -> search.solves(Homotopy.between(new double[shocks.length], shocks, share)));
        return reached == 1
                ? Outcome.of(search.levels)
                : Outcome.rejected(
                        "no steady state",
                        () -> "No single steady state was found for the permanent shocks, beyond "
                                + Math.round(100 * reached) + "% of their size. A model with a unit root has none;"
                                + " otherwise try smaller shocks.");
    }

    /** Each variable is measured by its last level, unless that is zero but for rounding. */
    private double unit(int variable) {
        double level = Math.abs(levels[variable]);
        return level > ROUNDING ? level : 1;
    }

    private boolean solves(double[] shocks) {
        int n = levels.length;
        double[] trial = levels.clone();
        double[] residuals = new double[n];
        double[] slopes = new double[sparsity.size()];
        double lastShare = Double.POSITIVE_INFINITY;
        for (int iteration = 0; iteration < MOST_STEPS; iteration++) {
            double[] point = new SteadyState(trial, old.parameters()).point(shocks.length);
            System.arraycopy(shocks, 0, point, 3 * n, shocks.length);
            equations.residuals(old, point, residuals);
            equations.derivatives(1, old, point, slopes);
            double[] jacobian = new double[n * n];
            for (int k = 0; k < slopes.length; k++) {
                int argument = sparsity.arguments()[k];
                jacobian[sparsity.equations()[k] * n + argument % n] +=
                        argument < 3 * n ? slopes[k] * unit(argument % n) : 0;
            }
            Optional<Matrix> step = Decompositions.solve(Matrix.wrap(n, n, jacobian), Dense.column(residuals));
            if (step.isEmpty()) {
                return false;
            }
            double largest = 0;
            double share = 0;
            for (int i = 0; i < n; i++) {
                double change = step.get().get(i, 0) * unit(i);
                trial[i] -= change;
                largest = Math.max(largest, Math.abs(change) / (1 + Math.abs(trial[i])));
                share = Math.max(share, Math.abs(change) / (unit(i) + Math.abs(trial[i])));
            }
            // Variables in tiny units need more steps, which go on for as long as they shrink.
            boolean isDone = share <= CONVERGED || share >= lastShare;
            lastShare = share;
            if (largest <= CONVERGED && isDone) {
                levels = trial;
                return true;
            }
        }
        return false;
    }
}
