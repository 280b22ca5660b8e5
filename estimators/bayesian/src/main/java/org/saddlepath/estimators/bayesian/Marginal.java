package org.saddlepath.estimators.bayesian;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.saddlepath.numerics.internal.inference.Quantiles;

/**
 * One parameter's draws: their quantiles, and how far they can be trusted.
 *
 * @param geweke the z statistic of each chain
 */
record Marginal(
        double mean,
        double sd,
        double q05,
        double median,
        double q95,
        Quantiles.Interval hpd,
        Convergence convergence,
        double[] geweke,
        double[] cusum) {

    static Marginal of(double[][] chains) {
        return of(chains, Bayesian.USUAL_LEVEL);
    }

    /** With an HPD interval of probability {@code level}. */
    static Marginal of(double[][] chains, double level) {
        double[] sorted = Ranks.sorted(chains);
        double mean = Convergence.mean(sorted);
        double sd = Math.sqrt(Convergence.variance(sorted));
        return new Marginal(
                mean,
                sd,
                Quantiles.of(sorted, 0.05),
                Quantiles.of(sorted, 0.5),
                Quantiles.of(sorted, 0.95),
                Quantiles.hpd(sorted, level),
                Convergence.of(chains, sorted),
                Arrays.stream(chains).mapToDouble(Stationarity::geweke).toArray(),
                Stationarity.cusum(chains, mean, sd));
    }

    /** The numerical standard error of the mean. */
    double nse() {
        return sd / Math.sqrt(convergence.basicEss());
    }

    /** The chains' z that is furthest from zero. */
    double worstGeweke() {
        return Arrays.stream(geweke)
                .reduce(0, (worst, z) -> Math.abs(z) <= Math.abs(worst) || Double.isNaN(worst) ? worst : z);
    }

    /** The CUSUM path's largest distance from zero over the second half of the draws. */
    double drift() {
        return Arrays.stream(cusum, (cusum.length - 1) / 2, cusum.length)
                .map(Math::abs)
                .max()
                .orElseThrow();
    }

    /** By their keys in the results, for a number of draws in all chains. */
    Map<String, Object> diagnostics(double draws) {
        Map<String, Object> values = new LinkedHashMap<>();
        values.put("rhat", convergence.rhat());
        values.put("ess", convergence.ess());
        values.put("ess_tail", convergence.tailEss());
        values.put("nse", nse());
        values.put("rne", convergence.basicEss() / draws);
        values.put("geweke", geweke);
        values.put("cusum", drift());
        return values;
    }
}
