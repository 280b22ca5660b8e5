package org.saddlepath.filters.particle;

/** The arrays that grow with the number of particles. They are kept from one run of a filter to the next. */
final class Swarm {
    final int particles;
    final Ancestors ancestors;

    /** One array for each state. */
    double[][] states;

    double[][] nextStates;
    Weights weights;
    Weights nextWeights;

    /** The weights times each particle's prediction of the coming data, in a filter that looks ahead. */
    final Weights foreseen;

    Swarm(int particles, int size, Resampling scheme) {
        this.particles = particles;
        ancestors = new Ancestors(scheme, particles);
        states = new double[size][particles];
        nextStates = new double[size][particles];
        weights = new Weights(particles);
        nextWeights = new Weights(particles);
        foreseen = new Weights(particles);
    }

    /** How many doubles a swarm holds. */
    static double numbers(int particles, int size) {
        return particles * (2.0 * size + 8);
    }

    /** The next period becomes the present one. */
    void advance() {
        double[][] spareStates = states;
        states = nextStates;
        nextStates = spareStates;
        Weights spareWeights = weights;
        weights = nextWeights;
        nextWeights = spareWeights;
    }
}
