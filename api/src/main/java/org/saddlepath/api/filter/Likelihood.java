package org.saddlepath.api.filter;

import java.util.function.Supplier;

/** A log-likelihood, with all its constants. */
public final class Likelihood {
    private final double total;
    private final Supplier<double[]> byPeriod;

    /** From each period's term, which is zero for a period that is left out of the sum. */
    public Likelihood(double[] byPeriod) {
        double sum = 0;
        for (double term : byPeriod) {
            sum += term;
        }
        this.total = sum;
        this.byPeriod = () -> byPeriod;
    }

    /** For a total that is found faster than its terms. Any thread may ask for those, so they need no workspace. */
    public Likelihood(double total, Supplier<double[]> byPeriod) {
        this.total = total;
        this.byPeriod = byPeriod;
    }

    public double total() {
        return total;
    }

    /** Each period's term. This may compute them, so keep the result. */
    public double[] byPeriod() {
        return byPeriod.get();
    }
}
