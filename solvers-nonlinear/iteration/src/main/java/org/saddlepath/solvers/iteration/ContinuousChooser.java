package org.saddlepath.solvers.iteration;

/**
 * Chooses from a continuum against a cubic spline of the continuation value. New states stay within the grid,
 * because the iteration is unstable if it extrapolates.
 */
final class ContinuousChooser implements Chooser {
    /** A thorough search also starts from this many places along each chosen state. */
    private static final int STARTS = 8;

    private final Lattice lattice;
    private final Stage stage;
    private final Continuation future;
    private final Maximiser maximiser;

    /** For nodes from which no choice keeps every state within the grid. */
    private final Maximiser unconfined;

    private final double[][] choices;

    /** The reward and the new states under each choice. */
    private final double[][] outcomes;

    ContinuousChooser(Lattice lattice, int z) {
        this.lattice = lattice;
        stage = lattice.stage(z);
        future = new Continuation(lattice.overStates, lattice.knots, false);
        maximiser = new Maximiser(lattice.setup, stage, future, lattice.knots);
        unconfined = new Maximiser(lattice.setup, stage, future, new double[0][]);
        choices = new double[lattice.columns][];
        outcomes = new double[lattice.columns][1 + lattice.setup.states];
        future.use(new double[lattice.overStates.size()]);
        for (int i = 0; i < choices.length; i++) {
            choices[i] = lattice.firstChoices(z, i);
        }
    }

    /** Adopts the first-order policy, moved into the grid and to where the reward is defined; gives a node where it cannot be, or -1. */
    int begin() {
        for (int i = 0; i < choices.length; i++) {
            stage.inherit(lattice.states(i));
            for (int j = 0; j < lattice.setup.chosenStates; j++) {
                double[] grid = lattice.knots[lattice.setup.stateOf(j)];
                choices[i][j] = Math.max(grid[0], Math.min(grid[grid.length - 1], choices[i][j]));
            }
            if (!maximiser.enter(choices[i])) {
                return i;
            }
            record(i);
        }
        return -1;
    }

    @Override
    public int improve(double[] continuation, double[] values, boolean thorough) {
        future.use(lattice.overStates.fit(continuation));
        for (int i = 0; i < choices.length; i++) {
            stage.inherit(lattice.states(i));
            values[i] = Double.NEGATIVE_INFINITY;
            attempt(maximiser, i, choices[i].clone(), values);
            boolean searching = thorough || values[i] == Double.NEGATIVE_INFINITY;
            for (int k = 0; searching && k < STARTS * lattice.setup.chosenStates; k++) {
                double[] start = choices[i].clone();
                double[] grid = lattice.knots[lattice.setup.stateOf(k / STARTS)];
                start[k / STARTS] = grid[k % STARTS * (grid.length - 1) / (STARTS - 1)];
                attempt(maximiser, i, start, values);
            }
            if (values[i] == Double.NEGATIVE_INFINITY) {
                attempt(unconfined, i, choices[i].clone(), values);
            }
            if (values[i] == Double.NEGATIVE_INFINITY) {
                return i;
            }
        }
        return -1;
    }

    @Override
    public void follow(double[] continuation, double[] values) {
        future.use(lattice.overStates.fit(continuation));
        for (int i = 0; i < values.length; i++) {
            values[i] = outcomes[i][0] + future.valueNear(outcomes[i]);
        }
    }

    @Override
    public double[] choices(int node) {
        return choices[node];
    }

    private void attempt(Maximiser search, int i, double[] x, double[] values) {
        double value = search.maximise(x) ? stage.values[0] + future.valueNear(stage.values) : Double.NaN;
        if (value > values[i]) {
            values[i] = value;
            choices[i] = x;
            record(i);
        }
    }

    private void record(int i) {
        System.arraycopy(stage.values, 0, outcomes[i], 0, outcomes[i].length);
    }
}
