package org.saddlepath.api.filter;

/**
 * A log-likelihood, with all its constants.
 *
 * @param byPeriod each period's term; zero for a period that is left out of the sum
 */
public record Likelihood(double[] byPeriod) {
    public double total() {
        double total = 0;
        for (double term : byPeriod) {
            total += term;
        }
        return total;
    }
}
