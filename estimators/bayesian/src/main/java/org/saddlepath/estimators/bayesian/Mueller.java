package org.saddlepath.estimators.bayesian;

import java.util.Arrays;

/**
 * Müller's method. With a proposal h, the posterior g and r = kernel / (Z h), the total variation between h and g is
 * both E_h max(0, 1 - r) and E_g max(0, 1 - 1/r). One rises with Z and the other falls, so they meet at the marginal
 * likelihood alone. Every term lies in [0, 1], so no single draw can dominate.
 */
final class Mueller {
    private Mueller() {}

    static Evidence.Value of(Fold fold) {
        double[] proposed = fold.logWeights(fold.proposed());
        double[] drawn = fold.logWeights(fold.drawn());
        if (Arrays.stream(proposed).noneMatch(Double::isFinite)) {
            return Evidence.Value.NONE;
        }
        double low = Arrays.stream(proposed).filter(Double::isFinite).min().orElseThrow() - 50;
        double high = Math.max(
                Arrays.stream(proposed).max().orElseThrow(),
                Arrays.stream(drawn).max().orElseThrow());
        for (int halving = 0; halving < 200 && high - low > 1e-7; halving++) {
            double middle = (low + high) / 2;
            if (Convergence.mean(shortfalls(proposed, middle, 1)) < Convergence.mean(shortfalls(drawn, middle, -1))) {
                low = middle;
            } else {
                high = middle;
            }
        }
        double[] fromProposal = shortfalls(proposed, low, 1);
        double[] fromPosterior = shortfalls(drawn, low, -1);
        double variance =
                Convergence.variance(fromProposal) / proposed.length + Math.pow(Fold.batchError(fromPosterior), 2);
        return new Evidence.Value(low, Math.sqrt(variance) / (slope(fromProposal) + slope(fromPosterior)));
    }

    /** max(0, 1 - r^power). */
    private static double[] shortfalls(double[] logWeights, double logMarginal, int power) {
        double[] terms = new double[logWeights.length];
        for (int i = 0; i < terms.length; i++) {
            double log = power * (logWeights[i] - logMarginal);
            terms[i] = log < 0 ? 1 - Math.exp(log) : 0;
        }
        return terms;
    }

    /** The size of the derivative of their mean with respect to log Z. */
    private static double slope(double[] shortfalls) {
        return Arrays.stream(shortfalls).map(term -> term > 0 ? 1 - term : 0).sum() / shortfalls.length;
    }
}
