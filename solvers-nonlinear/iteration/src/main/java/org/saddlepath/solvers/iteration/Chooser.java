package org.saddlepath.solvers.iteration;

/** The Bellman operator at one exogenous node. It remembers the choice at each node of the endogenous states. */
interface Chooser {
    /**
     * Chooses anew against the continuation values, and writes the maximised values.
     *
     * @param thorough whether to look beyond the local maximum near the last choice
     * @return the first node at which nothing is feasible, or -1
     */
    int improve(double[] continuation, double[] values, boolean thorough);

    /** Writes the values of keeping the present choices. */
    void follow(double[] continuation, double[] values);

    double[] choices(int node);
}
