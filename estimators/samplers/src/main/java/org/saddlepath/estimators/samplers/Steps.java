package org.saddlepath.estimators.samplers;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.special.Erf;
import org.saddlepath.numerics.random.RandomStream;

/** The lengths of a kernel's steps, and how often each was tried and accepted. */
final class Steps {
    private final List<Kernel.Dial> dials;
    private final double[] lengths;
    private final double[] tried;
    private final double[] accepted;
    private double ceiling = Double.NaN;

    Steps(List<Kernel.Dial> dials, double[] packed) {
        this.dials = dials;
        double[][] parts = Packed.split(packed);
        lengths = parts[0];
        tried = parts[1];
        accepted = parts[2];
    }

    static Steps initial(List<Kernel.Dial> dials) {
        double[] zeros = new double[dials.size()];
        return new Steps(
                dials,
                Packed.join(dials.stream().mapToDouble(Kernel.Dial::initial).toArray(), zeros, zeros));
    }

    /** The geometric means of some chains' lengths, with no counts. */
    static Steps mean(List<Steps> chains) {
        Steps mean = initial(chains.get(0).dials);
        Arrays.setAll(
                mean.lengths,
                dial -> Math.exp(chains.stream()
                                .mapToDouble(chain -> Math.log(chain.lengths[dial]))
                                .sum()
                        / chains.size()));
        return mean;
    }

    /**
     * The acceptance rate of a step of length zero, 2 Φ(-σ / √2), if the log-likelihood has Normal noise of size σ.
     * Rates are aimed at as shares of this; an aim above it would shrink the steps without end.
     */
    static double ceiling(double noise) {
        return Erf.erfc(noise / 2);
    }

    double[] pack() {
        return Packed.join(lengths, tried, accepted);
    }

    double length(int dial) {
        return lengths[dial];
    }

    double rate(int dial) {
        return accepted[dial] / tried[dial];
    }

    /** Over all steps. */
    double rate() {
        return Arrays.stream(accepted).sum() / Arrays.stream(tried).sum();
    }

    void forgetCounts() {
        Arrays.fill(tried, 0);
        Arrays.fill(accepted, 0);
    }

    void addCounts(Steps other) {
        Arrays.setAll(tried, dial -> tried[dial] + other.tried[dial]);
        Arrays.setAll(accepted, dial -> accepted[dial] + other.accepted[dial]);
    }

    /** From now on each trial moves the log of its length, by a Robbins-Monro recursion. */
    void tuneAfterEachTrial(double rateCeiling) {
        ceiling = rateCeiling;
    }

    /** Moves each length once, by the rate of all trials so far. */
    void tuneOnce(double rateCeiling) {
        for (int dial = 0; dial < lengths.length; dial++) {
            if (tried[dial] > 0) {
                stretch(
                        dial,
                        2 * Math.min(rate(dial) / rateCeiling - dials.get(dial).rate(), 0.5));
            }
        }
    }

    /** The Metropolis-Hastings decision. */
    boolean accepts(int dial, double logRatio, RandomStream random) {
        double probability = logRatio > Double.NEGATIVE_INFINITY ? Math.exp(Math.min(0, logRatio)) : 0;
        if (!Double.isNaN(ceiling)) {
            double gain = Math.pow(10 + tried[dial], -0.6) / Math.sqrt(Math.max(ceiling, 0.04));
            stretch(dial, gain * (probability - ceiling * dials.get(dial).rate()));
        }
        boolean accepts = random.nextDouble() < probability;
        tried[dial]++;
        accepted[dial] += accepts ? 1 : 0;
        return accepts;
    }

    /** The decision on a proposal that is as likely as its reverse. */
    Point choose(int dial, Point current, Point proposal, double temperature, RandomStream random) {
        double logRatio = proposal.logDensity(temperature) - current.logDensity(temperature);
        return accepts(dial, logRatio, random) ? proposal : current;
    }

    private void stretch(int dial, double logFactor) {
        Kernel.Dial limits = dials.get(dial);
        lengths[dial] = Math.min(Math.max(lengths[dial] * Math.exp(logFactor), limits.least()), limits.most());
    }
}
