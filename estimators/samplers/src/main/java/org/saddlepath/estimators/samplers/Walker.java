package org.saddlepath.estimators.samplers;

import org.saddlepath.api.Matrix;
import org.saddlepath.api.Monitor;
import org.saddlepath.api.Seed;
import org.saddlepath.api.estimate.Posterior;
import org.saddlepath.api.estimate.Sampler;
import org.saddlepath.numerics.random.RandomStream;

/** One Metropolis chain. The current draw's density is kept, never recomputed, as a simulated likelihood requires. */
final class Walker {
    private static final int STEPS_PER_REPORT = 200;

    /** Chains start this many standard deviations from the mode, so that R-hat can see whether they meet. */
    private static final double SCATTER = 1.5;

    private static final int START_ATTEMPTS = 200;

    private final Posterior.Density density;
    private final RandomStream random;
    private final Seed likelihoodSeeds;
    private final Monitor.Progress progress;
    private final double[] noise;
    private Matrix root;
    private double[] point;
    private double[] proposal;
    private double logPosterior = Double.NEGATIVE_INFINITY;
    private double scale;
    private long proposals;
    private long moves;
    private long tuningSteps;

    Walker(Posterior.Density density, double[] mode, Matrix root, Seed seed, Monitor.Progress progress) {
        this.density = density;
        this.random = new RandomStream(seed.derive("steps"));
        this.likelihoodSeeds = seed.derive("likelihood");
        this.progress = progress;
        this.root = root;
        this.point = mode.clone();
        this.proposal = new double[mode.length];
        this.noise = new double[mode.length];
        // While the density is minus infinity, the first valid proposal is accepted.
        for (int attempt = 1; moves == 0 && attempt <= START_ATTEMPTS; attempt++) {
            scale = SCATTER * (START_ATTEMPTS - attempt) / START_ATTEMPTS;
            step();
        }
        scale = 2.38 / Math.sqrt(mode.length);
    }

    double scale() {
        return scale;
    }

    void reshape(Matrix newRoot) {
        root = newRoot;
    }

    /** Walks while a Robbins-Monro recursion moves the log scale towards an acceptance rate. */
    Scatter tune(int steps, double acceptance) {
        Scatter scatter = new Scatter(point.length);
        for (int i = 1; i <= steps; i++) {
            long before = moves;
            double probability = step();
            scale *= Math.exp((probability - acceptance) * Math.pow(10.0 + tuningSteps++, -0.6));
            scatter.add(point, moves > before);
            report(i, steps);
        }
        return scatter;
    }

    /** Returns the acceptance rate. A rejection repeats the current draw. */
    double sample(int draws, Sampler.Chain chain) {
        long before = moves;
        for (int i = 1; i <= draws; i++) {
            step();
            chain.add(point, logPosterior);
            report(i, draws);
        }
        return (double) (moves - before) / draws;
    }

    /** Returns the probability with which the proposal was accepted. */
    private double step() {
        for (int i = 0; i < point.length; i++) {
            noise[i] = random.nextGaussian();
            double jump = 0;
            for (int j = 0; j <= i; j++) {
                jump += root.get(i, j) * noise[j];
            }
            proposal[i] = point[i] + scale * jump;
        }
        double candidate = density.logPrior(proposal);
        if (candidate > Double.NEGATIVE_INFINITY) {
            candidate += density.logLikelihood(proposal, likelihoodSeeds.derive(proposals++));
        }
        double probability = candidate > Double.NEGATIVE_INFINITY ? Math.min(1, Math.exp(candidate - logPosterior)) : 0;
        if (random.nextDouble() < probability) {
            double[] previous = point;
            point = proposal;
            proposal = previous;
            logPosterior = candidate;
            moves++;
        }
        return probability;
    }

    private void report(int done, int total) {
        if (done % STEPS_PER_REPORT == 0 || done == total) {
            progress.advance((done - 1) % STEPS_PER_REPORT + 1);
        }
    }
}
