package org.saddlepath.solvers.iteration;

/** The reward for going from one node of the states to another, at one exogenous node, with other choices at their best. */
final class Rewards {
    static final double INFEASIBLE = Double.NEGATIVE_INFINITY;

    private final Lattice lattice;
    private final Stage stage;
    private final Maximiser maximiser;
    private final double[] x;

    /** Where the search for the other choices starts: their last feasible values. */
    private final double[] start;

    private final int states;
    private int placed = -1;

    Rewards(Lattice lattice, int z) {
        this.lattice = lattice;
        stage = lattice.stage(z);
        maximiser = new Maximiser(lattice.setup, stage, null, new double[0][]);
        start = lattice.firstChoices(z, lattice.columns / 2);
        x = start.clone();
        states = lattice.setup.states;
    }

    double of(int from, int to) {
        if (from != placed) {
            stage.inherit(lattice.states(from));
            placed = from;
        }
        if (states == 1) {
            x[0] = lattice.knots[0][to];
        } else {
            System.arraycopy(lattice.states(to), 0, x, 0, states);
        }
        if (x.length == states) {
            return stage.evaluate(x) && stage.isFeasible() ? stage.values[0] : INFEASIBLE;
        }
        System.arraycopy(start, states, x, states, x.length - states);
        if (!maximiser.maximise(x)) {
            return INFEASIBLE;
        }
        System.arraycopy(x, 0, start, 0, x.length);
        return stage.values[0];
    }

    /** All the choices that give this reward. */
    double[] choices(int from, int to) {
        if (x.length == states) {
            return lattice.states(to);
        }
        of(from, to);
        return x.clone();
    }
}
