package org.saddlepath.models.regimes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Location;
import org.saddlepath.api.Spelling;
import org.saddlepath.numerics.internal.parameters.Parameter;

/**
 * The terms of a switching regression, and where their parameters stand: the level, the regressors, the lags and the
 * variance, each once or once for every regime.
 *
 * <p>In Hamilton's form, z = y - mean - x'b is an autoregression. Otherwise y = const + x'b + Σ ar y(-i) + e.
 */
final class Terms {
    final int regimes;
    final List<String> regressors;
    final int lags;
    final boolean hamilton;

    /** By term and regime. */
    final int[][] places;

    private final List<String> stems = new ArrayList<>();
    private final Set<String> switching = new LinkedHashSet<>();

    Terms(int regimes, List<String> regressors, int lags, List<String> words, Location location) {
        this.regimes = regimes;
        this.regressors = regressors;
        this.lags = lags;
        hamilton = words.contains("mean");
        if (words.isEmpty() || hamilton && (words.contains("intercept") || words.contains("const"))) {
            throw new InputException(
                    location, "'switching' must name what switches, and at most one of mean and intercept.");
        }
        stems.add(hamilton ? "mean" : "const");
        stems.addAll(regressors);
        IntStream.rangeClosed(1, lags).forEach(i -> stems.add("ar" + i));
        stems.add("variance");
        for (String word : words) {
            List<String> meant = switch (word) {
                case "intercept" -> List.of("const");
                case "ar" -> stems.subList(firstLag(), variance());
                case "slope" -> stems.subList(1, variance());
                default -> stems.contains(word) ? List.of(word) : List.of();
            };
            if (meant.isEmpty()) {
                List<String> known = new ArrayList<>(List.of("mean", "intercept", "variance"));
                known.addAll(lags > 0 ? List.of("ar", "slope") : regressors.isEmpty() ? List.of() : List.of("slope"));
                known.addAll(stems.subList(1, variance()));
                throw new InputException(
                        location, "The model has no '" + word + "' that could switch." + Spelling.suggest(word, known));
            }
            switching.addAll(meant);
        }
        places = new int[stems.size()][regimes];
        for (int term = 0, next = 0; term < places.length; term++) {
            for (int s = 0; s < regimes; s++) {
                places[term][s] = s == 0 || switches(term) ? next++ : next - 1;
            }
        }
    }

    String stem(int term) {
        return stems.get(term);
    }

    int firstLag() {
        return 1 + regressors.size();
    }

    /** The last term. */
    int variance() {
        return firstLag() + lags;
    }

    /** How many earlier regimes a residual depends on. */
    int memory() {
        return hamilton ? lags : 0;
    }

    boolean switches(int term) {
        return switching.contains(stems.get(term));
    }

    double[] byRegime(int term, double[] values) {
        double[] own = new double[regimes];
        for (int s = 0; s < regimes; s++) {
            own[s] = values[places[term][s]];
        }
        return own;
    }

    /** The switching terms, the variance first. */
    List<String> forLabels() {
        List<String> chosen =
                new ArrayList<>(stems.stream().filter(switching::contains).toList());
        if (chosen.remove("variance")) {
            chosen.add(0, "variance");
        }
        return chosen;
    }

    /** Each term at its pooled value, pulled apart if it switches so that a search can tell the regimes. */
    List<Parameter> declare(double[] pooled, double[] scales) {
        List<Parameter> declared = new ArrayList<>();
        for (int term = 0; term < places.length; term++) {
            String stem = stems.get(term);
            for (int s = 0; s < Arrays.stream(places[term]).distinct().count(); s++) {
                String name = switches(term) ? stem + "_" + (s + 1) : stem;
                double apart = switches(term) ? s / (regimes - 1.0) - 0.5 : 0;
                Parameter parameter = term == variance()
                        ? Parameter.variance(name, pooled[term] * Math.exp(apart))
                        : Parameter.free(name, pooled[term] + 0.2 * apart * scales[term], scales[term]);
                declared.add(parameter.in(term >= firstLag() && term < variance() ? "ar" : stem));
            }
        }
        return declared;
    }
}
