package org.saddlepath.launcher.study.compare;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.saddlepath.launcher.study.store.Json;

/**
 * The estimates of one parameter over replications.
 *
 * @param truth NaN if the true model has no such parameter
 */
record Sampling(String task, String parameter, double truth, List<Draw> draws) {
    /** The coverage of the interval from {@code q05} to {@code q95}. */
    static final double USUAL_LEVEL = 0.9;

    /** One replication's estimate and interval, whose ends are NaN if it has none. */
    record Draw(int replication, double estimate, double lower, double upper) {}

    /** Bias, root mean squared error and coverage, each with its Monte Carlo standard error. */
    Map<String, Object> statistics() {
        double[] estimates = estimates();
        double[] squares = Arrays.stream(estimates)
                .map(value -> (value - truth) * (value - truth))
                .toArray();
        double rmse = Math.sqrt(mean(squares));
        List<Draw> intervals = draws.stream()
                .filter(draw -> Double.isFinite(draw.lower() + draw.upper()))
                .toList();
        double covering = (double) intervals.stream()
                .filter(draw -> draw.lower() <= truth && truth <= draw.upper())
                .count();
        double coverage = Double.isNaN(truth) ? Double.NaN : covering / intervals.size();
        Map<String, Object> statistics =
                Json.object("truth", truth, "mean", mean(estimates), "sd", deviation(estimates));
        statistics.putAll(Json.object("bias", mean(estimates) - truth, "bias_mcse", errorOfMean(estimates)));
        // By the delta method, d sqrt(m) = dm / (2 sqrt(m)).
        statistics.putAll(Json.object("rmse", rmse, "rmse_mcse", rmse == 0 ? 0 : errorOfMean(squares) / (2 * rmse)));
        statistics.put("coverage", coverage);
        statistics.put("coverage_mcse", Math.sqrt(coverage * (1 - coverage) / intervals.size()));
        statistics.putAll(Json.object("estimates", estimates.length, "intervals", intervals.size()));
        return statistics;
    }

    double[] estimates() {
        return draws.stream().mapToDouble(Draw::estimate).toArray();
    }

    private static double mean(double[] values) {
        return Arrays.stream(values).average().orElse(Double.NaN);
    }

    private static double deviation(double[] values) {
        double mean = mean(values);
        return Math.sqrt(Arrays.stream(values)
                        .map(value -> (value - mean) * (value - mean))
                        .sum()
                / (values.length - 1));
    }

    private static double errorOfMean(double[] values) {
        return deviation(values) / Math.sqrt(values.length);
    }
}
