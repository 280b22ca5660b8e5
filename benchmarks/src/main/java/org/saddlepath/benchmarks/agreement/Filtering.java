package org.saddlepath.benchmarks.agreement;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.saddlepath.benchmarks.agreement.Saddlepath.Step;
import org.saddlepath.benchmarks.agreement.Snapshot.Array;

/** Compares the likelihood, smoothed values, shock decomposition and forecast of one command. */
final class Filtering {
    private final String label;
    private final Step ours;
    private final Snapshot theirs;
    private final Differences found;

    Filtering(String label, Step ours, Snapshot theirs, Differences found) {
        this.label = label;
        this.ours = ours;
        this.theirs = theirs;
        this.found = found;
    }

    void compare() {
        ours.task("estimate").ifPresent(this::likelihood);
        ours.task("shock-decomposition").ifPresent(this::decomposition);
        ours.task("smooth").ifPresent(this::smoothed);
        ours.task("forecast").ifPresent(this::forecast);
        if (ours.command() == Command.ESTIMATION
                && theirs.isOn("options/smoother")
                && ours.task("smooth").isEmpty()) {
            found.lacking(Kind.SMOOTHED_VALUES, label + ": only Dynare smooths");
        }
        if (!theirs.fields("oo/forecast/Mean").isEmpty()
                && ours.task("forecast").isEmpty()) {
            found.lacking(Kind.FORECASTS, label + ": only Dynare forecasts");
        }
        Map.of("irf", Kind.RESPONSES, "moments", Kind.VARIANCES)
                .forEach((task, kind) -> ours.task(task)
                        .ifPresent(any -> found.notComparable(kind, label + ": Dynare needs posterior draws")));
    }

    private void likelihood(Task estimate) {
        if (theirs.integer("options/order") > 1) {
            found.notComparable(Kind.LIKELIHOODS, estimate.id() + ": random particles");
            return;
        }
        double objective = theirs.numbers("objective")[0];
        double prior = theirs.has("logprior") ? theirs.numbers("logprior")[0] : 0;
        found.compare(Kind.LIKELIHOODS, estimate.id() + " loglik", estimate.number("loglik"), objective - prior);
        if (theirs.has("logprior")) {
            found.compare(Kind.LIKELIHOODS, estimate.id() + " logprior", estimate.number("logprior"), prior);
            found.compare(
                    Kind.LIKELIHOODS, estimate.id() + " logposterior", estimate.number("logposterior"), objective);
        }
    }

    private void smoothed(Task smooth) {
        Kind kind = Kind.SMOOTHED_VALUES;
        Map<String, double[]> errors = theirs.fields("oo/SmoothedMeasurementErrors");
        Map<String, double[]> variables = onTheDataScale(smooth, "variables");
        Map<String, double[]> filtered = smooth.series("filtered");
        filtered.replaceAll((name, path) -> {
            double[] level = variables.getOrDefault(name, path);
            double[] own = smooth.numbers("variables", name);
            return IntStream.range(0, path.length)
                    .mapToDouble(t -> path[t] + level[t] - own[t])
                    .toArray();
        });
        found.compare(kind, smooth.id(), variables, listed("oo/SmoothedVariables", variables));
        found.compare(kind, smooth.id() + " filtered", filtered, listed("oo/UpdatedVariables", filtered));
        found.compare(kind, smooth.id() + " shock", smooth.series("shocks"), theirs.fields("oo/SmoothedShocks"));
        // Dynare has errors only if some have a variance.
        smooth.series("errors")
                .forEach((name, path) -> found.compare(
                        kind,
                        smooth.id() + " error " + name,
                        path,
                        errors.getOrDefault(name, new double[path.length])));
    }

    /** Dynare's pages are dates, and its columns are the shocks, the initial state and the total. */
    private void decomposition(Task parts) {
        Array all = theirs.array("oo/shock_decomposition");
        List<String> shocks = theirs.words("M/exo_names");
        for (String name : parts.names("total")) {
            int row = theirs.words("M/endo_names").indexOf(name);
            for (int s = 0; s < shocks.size() + 2; s++) {
                String[] path = s < shocks.size()
                        ? new String[] {"contributions", name, shocks.get(s)}
                        : new String[] {s == shocks.size() ? "initial" : "total", name};
                int column = s;
                found.compare(
                        Kind.SHOCK_DECOMPOSITIONS,
                        parts.id() + " " + String.join(" ", path),
                        parts.numbers(path),
                        IntStream.range(0, all.size(2))
                                .mapToDouble(t -> all.at(row, column, t))
                                .toArray());
            }
        }
    }

    /**
     * Dynare's bands are right in the first period only, and ignore the doubt about a smoothed state. So that one width
     * is compared, for a forecast from a known state.
     */
    private void forecast(Task forecast) {
        Map<String, double[]> paths = onTheDataScale(forecast, "paths");
        Map<String, double[]> means = listed("oo/forecast/Mean", paths);
        found.compare(Kind.FORECASTS, forecast.id(), paths, means);
        if (ours.command() == Command.FORECAST) {
            double quantile = new NormalDistribution(null, 0, 1)
                    .inverseCumulativeProbability((1 + forecast.options().number("level")) / 2);
            means.forEach((name, mean) -> found.compare(
                    Kind.FORECASTS,
                    forecast.id() + " first band of " + name,
                    quantile * forecast.numbers("se", name)[0],
                    Math.abs(theirs.numbers("oo/forecast/HPDsup/" + name)[0] - mean[0])));
        }
    }

    /** Dynare's observed variables hold their trend and any mean that was removed, but no measurement error. */
    private static Map<String, double[]> onTheDataScale(Task task, String key) {
        Map<String, double[]> series = task.series(key);
        task.series("observables").forEach(series::replace);
        return series;
    }

    /** Dynare keeps more variables than a command lists. */
    private Map<String, double[]> listed(String path, Map<String, double[]> own) {
        Map<String, double[]> series = new LinkedHashMap<>(theirs.fields(path));
        series.keySet().retainAll(own.keySet());
        return series;
    }
}
