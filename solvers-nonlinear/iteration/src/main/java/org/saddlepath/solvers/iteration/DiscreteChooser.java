package org.saddlepath.solvers.iteration;

/** Chooses the new states among the nodes of the grid. Subclasses differ in how few of them they must try. */
abstract class DiscreteChooser implements Chooser {
    final Rewards rewards;

    /** The node that is chosen at each node, and the reward for it. */
    final int[] policy;

    final double[] earned;

    DiscreteChooser(Lattice lattice, int z) {
        rewards = new Rewards(lattice, z);
        policy = new int[lattice.columns];
        earned = new double[lattice.columns];
    }

    @Override
    public final void follow(double[] continuation, double[] values) {
        for (int i = 0; i < values.length; i++) {
            values[i] = earned[i] + continuation[policy[i]];
        }
    }

    @Override
    public final double[] choices(int node) {
        return rewards.choices(node, policy[node]);
    }
}
