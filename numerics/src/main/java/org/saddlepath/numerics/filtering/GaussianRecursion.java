package org.saddlepath.numerics.filtering;

import java.util.Arrays;
import java.util.function.Consumer;
import org.saddlepath.api.Outcome;
import org.saddlepath.api.filter.Likelihood;
import org.saddlepath.api.filter.Smoothed;

/**
 * The filter and smoother of any method that hands a Normal distribution of the state from period to period. A period's
 * unknowns are x = (u, ε): last period's state, standardised under the distribution handed on, and the innovations.
 */
public record GaussianRecursion(Sample sample, NonlinearStateSpace space, Update update) {
    /** A variance of x, whose prior is 1, below this is rounding error. */
    private static final double ROUNDING = 1e-14;

    /** One method's step from the prior of last period's state to a period's posterior. */
    @FunctionalInterface
    public interface Update {
        Outcome<Posterior> at(int period, Gaussian prior);
    }

    /**
     * The joint distribution of x and then the new state, given the data so far. It is used before the next update.
     *
     * @param logDensity the period's term of the log-likelihood
     * @param deviations D with the covariance D D', of which the first {@code columns} count
     */
    public record Posterior(double logDensity, double[] mean, double[][] deviations, int columns) {}

    /** A period's x = mean + gain u' + a remainder, where u' is the standardised new state. */
    private record Link(Gaussian prior, double[] mean, double[][] covariance, double[][] gain) {}

    private record Step(int period, Gaussian prior, Posterior posterior, Gaussian next) {}

    public Outcome<Likelihood> likelihood() {
        return run(step -> {}).map(sample::likelihood);
    }

    /** Rauch, Tung and Striebel's backward pass, on x; {@code rule} carries its moments to the variables. */
    public Outcome<Smoothed> smooth(SigmaPoints rule) {
        Link[] links = new Link[sample.periods()];
        return run(step -> links[step.period] = link(step)).flatMap(terms -> {
            Hidden hidden = new Hidden(space, sample.data());
            Motion motion = space.open(rule.count());
            Hidden.Moments[] smoothed = new Hidden.Moments[links.length];
            Hidden.Moments[] filtered = new Hidden.Moments[links.length];
            Link later = links[links.length - 1];
            for (int t = links.length - 1; t >= 0; t--) {
                later = t == links.length - 1 ? later : revised(links[t], later);
                smoothed[t] = moments(later, t, rule, motion, hidden);
                filtered[t] = moments(links[t], t, rule, motion, hidden);
            }
            return hidden.collect(smoothed, filtered);
        });
    }

    private Outcome<double[]> run(Consumer<Step> listener) {
        return sample.start(space).flatMap(start -> {
            double[] terms = new double[sample.periods()];
            int d = dimension();
            int all = d + space.states();
            Gaussian prior = start;
            for (int t = 0; t < terms.length; t++) {
                Outcome<Posterior> outcome = update.at(t, prior);
                if (!(outcome instanceof Outcome.Accepted<Posterior> accepted)) {
                    return outcome.map(unreached -> terms);
                }
                Posterior posterior = accepted.value();
                Gaussian next = Gaussian.of(
                        Arrays.copyOfRange(posterior.mean, d, all),
                        Triangles.gram(Arrays.copyOfRange(posterior.deviations, d, all), posterior.columns));
                terms[t] = posterior.logDensity;
                if (!Double.isFinite(terms[t] + Lanes.dot(next.mean(), next.mean(), all - d))) {
                    int period = t;
                    return Outcome.rejected(
                            "likelihood not finite",
                            () -> "At " + sample.date(period) + " the filter met states where the model is not defined,"
                                    + " or exploded. Check the parameters and the units of the data.");
                }
                listener.accept(new Step(t, prior, posterior, next));
                prior = next;
            }
            return Outcome.of(terms);
        });
    }

    private int dimension() {
        return space.states() + space.shocks().size();
    }

    private Link link(Step step) {
        int d = dimension();
        Posterior posterior = step.posterior;
        double[][] joint = Triangles.gram(posterior.deviations, posterior.columns);
        double[][] gain = new double[d][space.states()];
        for (int i = 0; i < d; i++) {
            for (int j = 0; j < space.states(); j++) {
                gain[i][j] = joint[d + j][i];
            }
            Triangles.forward(step.next.root(), gain[i]);
        }
        return new Link(step.prior, Arrays.copyOf(posterior.mean, d), Arrays.copyOf(joint, d), gain);
    }

    /** Later data move u' from N(0, I) to the leading part of the next period's x. */
    private Link revised(Link link, Link later) {
        int n = space.states();
        double[] mean = link.mean.clone();
        double[][] covariance = new double[mean.length][mean.length];
        double[] change = new double[n];
        for (int i = 0; i < mean.length; i++) {
            double[] gain = link.gain[i];
            mean[i] += Lanes.dot(gain, later.mean, n);
            for (int a = 0; a < n; a++) {
                change[a] = -gain[a];
                for (int b = 0; b < n; b++) {
                    change[a] += gain[b] * later.covariance[Math.max(a, b)][Math.min(a, b)];
                }
            }
            for (int j = 0; j <= i; j++) {
                covariance[i][j] = link.covariance[i][j] + Lanes.dot(change, link.gain[j], n);
            }
        }
        return new Link(link.prior, mean, covariance, link.gain);
    }

    private static Hidden.Moments moments(Link link, int period, SigmaPoints rule, Motion motion, Hidden hidden) {
        int d = link.mean.length;
        double[][] covariance = new double[d][];
        for (int i = 0; i < d; i++) {
            covariance[i] = link.covariance[i].clone();
            covariance[i][i] += ROUNDING;
        }
        double[][] points = new double[d][rule.count()];
        Gaussian.of(link.mean, covariance).place(rule.points(), points, rule.count());
        motion.stepFrom(link.prior, points, period, rule.count());
        double[][] values = hidden.of(motion, period, rule.count());
        double[][] deviations = new double[values.length][2 * d];
        double[] mean = new double[values.length];
        double[] variance = new double[values.length];
        for (int i = 0; i < values.length; i++) {
            mean[i] = rule.summarise(values[i], deviations[i]);
            variance[i] = Lanes.dot(deviations[i], deviations[i], 2 * d);
        }
        return new Hidden.Moments(
                mean, variance, Triangles.gram(Arrays.copyOf(deviations, hidden.covaried(period)), 2 * d));
    }
}
