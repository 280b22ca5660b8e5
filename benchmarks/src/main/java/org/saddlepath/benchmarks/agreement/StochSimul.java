package org.saddlepath.benchmarks.agreement;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.saddlepath.benchmarks.agreement.Saddlepath.Step;
import org.saddlepath.benchmarks.agreement.Snapshot.Array;

/** Compares the results of one {@code stoch_simul}. */
final class StochSimul {
    /** Dynare takes a variable with less variance for a constant, whose correlations and shares are rounding error. */
    private static final double LEAST_VARIANCE = 1e-12;

    private final String label;
    private final Step ours;
    private final Snapshot theirs;
    private final Differences found;
    private final List<String> variables;
    private final int order;

    StochSimul(String label, Step ours, Snapshot theirs, Differences found) {
        this.label = label;
        this.ours = ours;
        this.theirs = theirs;
        this.found = found;
        this.variables = theirs.words("oo/var_list");
        this.order =
                theirs.isOn("options/linear") || theirs.isOn("M/hessian_eq_zero") ? 1 : theirs.integer("options/order");
    }

    void compare() {
        if (ours.task("policy").isPresent() || !theirs.isOn("options/nofunctions")) {
            both("policy", Kind.DECISION_RULES, true, this::rules);
        }
        both("irf", Kind.RESPONSES, !theirs.fields("oo/irfs").isEmpty() || hasNoShock(), this::responses);
        both("spectrum", Kind.SPECTRA, theirs.has("oo/SpectralDensity/density"), this::spectra);
        boolean simulated = theirs.isOn("options/periods");
        if (simulated != ours.task("simulate").isPresent()) {
            found.lacking(Kind.PATHS, label + ": only " + (simulated ? "Dynare" : "Saddlepath") + " simulates");
        } else if (simulated) {
            List.of(Kind.PATHS, Kind.MEANS, Kind.VARIANCES, Kind.CORRELATIONS, Kind.VARIANCE_DECOMPOSITIONS)
                    .forEach(kind -> found.notComparable(kind, label + ": random draws"));
        } else {
            both("moments", Kind.VARIANCES, theirs.has("oo/var"), this::moments);
            both(
                    "variance-decomposition",
                    Kind.VARIANCE_DECOMPOSITIONS,
                    theirs.has("oo/variance_decomposition") || hasNothingToShare(),
                    this::shares);
        }
    }

    /** Compares a result if both sides have it, and reports it if one does. */
    private void both(String task, Kind kind, boolean inDynare, Consumer<Task> comparison) {
        if (inDynare != ours.task(task).isPresent()) {
            found.lacking(kind, label + ": only " + (inDynare ? "Dynare" : "Saddlepath") + " has " + task);
        } else {
            ours.task(task).ifPresent(comparison);
        }
    }

    /** Dynare gives no decomposition if no variable has a variance. */
    private boolean hasNothingToShare() {
        return ours.task("variance-decomposition").isPresent() && theirs.has("oo/var") && moving().length == 0;
    }

    private boolean hasNoShock() {
        return theirs.isOn("options/irf") && isZero(theirs.numbers("M/Sigma_e"));
    }

    private void rules(Task policy) {
        for (String name : variables) {
            double steady =
                    theirs.numbers("oo/dr/ys")[theirs.words("M/endo_names").indexOf(name)];
            found.compare(Kind.STEADY_STATES, policy.id() + " " + name, policy.number("steady", name), steady);
        }
        new DecisionRules(theirs).compare(policy, variables, order, found);
    }

    private void responses(Task irf) {
        boolean averaged = irf.options().text("start").equals("ergodic");
        if (order > 1 && averaged) {
            found.notComparable(Kind.RESPONSES, irf.id() + ": random draws");
            return;
        }
        Map<String, double[]> other = theirs.fields("oo/irfs");
        Map<String, double[]> own = new LinkedHashMap<>();
        for (String shock : irf.names("responses")) {
            for (String name : irf.names("responses", shock)) {
                double[] response = irf.numbers("responses", shock, name);
                // Dynare leaves out a shock without variance.
                if (other.containsKey(name + "_" + shock) || !isZero(response)) {
                    own.put(name + "_" + shock, response);
                }
            }
        }
        found.compare(Kind.RESPONSES, irf.id(), own, other);
    }

    private void spectra(Task spectrum) {
        Array density = theirs.array("oo/SpectralDensity/density");
        for (int i = 0; i < variables.size(); i++) {
            String name = variables.get(i);
            found.compare(Kind.SPECTRA, spectrum.id() + " " + name, spectrum.numbers("density", name), density.row(i));
        }
    }

    private void moments(Task moments) {
        Array covariance = theirs.array("oo/var");
        for (int i = 0; i < variables.size(); i++) {
            String name = variables.get(i);
            String where = moments.id() + " " + name;
            found.compare(Kind.MEANS, where, moments.number("mean", name), theirs.numbers("oo/mean")[i]);
            found.compare(Kind.VARIANCES, where, moments.number("variance", name), covariance.at(i, i));
        }
        int[] moving = moving();
        int lags = (int) IntStream.iterate(1, lag -> theirs.has("oo/autocorr/" + lag), lag -> lag + 1)
                .count();
        for (int i : moving) {
            String name = variables.get(i);
            found.compare(
                    Kind.CORRELATIONS,
                    moments.id() + " autocorrelations of " + name,
                    moments.numbers("autocorrelations", name),
                    IntStream.rangeClosed(1, lags)
                            .mapToDouble(
                                    lag -> theirs.array("oo/autocorr/" + lag).at(i, i))
                            .toArray());
            found.compare(
                    Kind.CORRELATIONS,
                    Arrays.stream(moving)
                            .mapToDouble(j -> moments.number("correlations", name, variables.get(j)))
                            .toArray(),
                    Arrays.stream(moving)
                            .mapToDouble(
                                    j -> covariance.at(i, j) / Math.sqrt(covariance.at(i, i) * covariance.at(j, j)))
                            .toArray(),
                    j -> moments.id() + " " + name + " with " + variables.get(moving[j]));
        }
    }

    private void shares(Task shares) {
        List<String> shocks = theirs.words("M/exo_names");
        Array total = theirs.array("oo/variance_decomposition");
        Array conditional = theirs.array("oo/conditional_variance_decomposition");
        double[] horizons = theirs.numbers("options/conditional_variance_decomposition");
        if (shares.names("by_horizon").size()
                != Arrays.stream(horizons).distinct().count()) {
            found.lacking(Kind.VARIANCE_DECOMPOSITIONS, shares.id() + ": the horizons differ");
        }
        for (int i : moving()) {
            String name = variables.get(i);
            for (int s = 0; s < shocks.size(); s++) {
                String shock = shocks.get(s);
                String where = shares.id() + " " + name + " by " + shock;
                found.compare(
                        Kind.VARIANCE_DECOMPOSITIONS, where, shares.number("shares", name, shock), total.at(i, s));
                for (int h = 0; h < horizons.length; h++) {
                    String horizon = Long.toString((long) horizons[h]);
                    found.compare(
                            Kind.VARIANCE_DECOMPOSITIONS,
                            where + " at horizon " + horizon,
                            shares.number("by_horizon", horizon, name, shock),
                            100 * conditional.at(i, h, s));
                }
            }
        }
    }

    /** The positions of the variables that have a variance on both sides. The variances show where only one has. */
    private int[] moving() {
        Array covariance = theirs.array("oo/var");
        return IntStream.range(0, variables.size())
                .filter(i -> covariance.at(i, i) > LEAST_VARIANCE)
                .filter(i -> ours.task("moments")
                        .filter(moments -> moments.number("variance", variables.get(i)) > LEAST_VARIANCE)
                        .isPresent())
                .toArray();
    }

    private static boolean isZero(double[] values) {
        return Arrays.stream(values).allMatch(value -> value == 0);
    }
}
