package org.saddlepath.models.modfile;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Setting;
import org.saddlepath.api.estimate.Estimate;
import org.saddlepath.api.model.EstimatedParameter;

/** The values that the option {@code parameter_set} can name. Each set gives the estimated parameters by name. */
final class Estimates {
    static final String CALIBRATION = "calibration";
    static final String PRIOR_MEAN = "prior_mean";
    static final String POSTERIOR_MEAN = "posterior_mean";
    static final String POSTERIOR_MODE = "posterior_mode";
    static final String MLE_MODE = "mle_mode";

    private final Map<String, Map<String, Double>> sets = new HashMap<>();

    static Map<String, Double> byName(List<EstimatedParameter> estimated, ToDoubleFunction<EstimatedParameter> value) {
        Map<String, Double> values = new LinkedHashMap<>();
        estimated.forEach(parameter -> values.put(parameter.name(), value.applyAsDouble(parameter)));
        return values;
    }

    static Map<String, Double> pointOf(Estimate estimate) {
        Map<String, Double> values = new LinkedHashMap<>();
        estimate.names().forEach(name -> values.put(name, estimate.point()[values.size()]));
        return values;
    }

    /** Empty after a sampler that needs no mode. */
    static Optional<Map<String, Double>> modeOf(Estimate posterior) {
        Map<String, Double> values = new LinkedHashMap<>();
        posterior
                .names()
                .forEach(name -> posterior
                        .report()
                        .find("parameters", name, "mode")
                        .ifPresent(mode -> values.put(name, ((Number) mode).doubleValue())));
        return Optional.of(values)
                .filter(any -> values.size() == posterior.names().size());
    }

    /** Replaces a set, or removes it. Sets of other parameters than these are out of date. */
    void put(String set, Optional<Map<String, Double>> values) {
        sets.remove(set);
        values.ifPresent(latest -> {
            sets.values().removeIf(earlier -> !earlier.keySet().equals(latest.keySet()));
            sets.put(set, latest);
        });
    }

    /** The set that {@code shock_decomposition} takes unless told otherwise. */
    String usual() {
        return Stream.of(POSTERIOR_MEAN, MLE_MODE, POSTERIOR_MODE)
                .filter(sets::containsKey)
                .findFirst()
                .orElse(CALIBRATION);
    }

    /** The calibration is the parameters as they stand, so it replaces none. */
    Map<String, Double> get(Setting.Scalar set, List<EstimatedParameter> estimated) {
        Map<String, Map<String, Double>> available = new TreeMap<>(sets);
        available.put(CALIBRATION, Map.of());
        if (!estimated.isEmpty()
                && estimated.stream().allMatch(parameter -> parameter.prior().isPresent())) {
            available.put(
                    PRIOR_MEAN,
                    byName(
                            estimated,
                            parameter -> parameter.prior().orElseThrow().mean()));
        }
        Map<String, Double> values = available.get(set.text());
        if (values == null) {
            throw new InputException(
                    set.location(),
                    "parameter_set=" + set + " is not available at this point of the file. Choose from: "
                            + String.join(", ", available.keySet()) + ".");
        }
        return values;
    }
}
