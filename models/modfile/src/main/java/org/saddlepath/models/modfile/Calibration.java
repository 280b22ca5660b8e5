package org.saddlepath.models.modfile;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Location;
import org.saddlepath.models.compiler.Expression;
import org.saddlepath.models.modfile.matlab.Value;
import org.saddlepath.models.modfile.matlab.Value.Traced;
import org.saddlepath.models.modfile.matlab.Value.Unknown;

/** The numbers that a file has set so far. With the file's structure they make a model. */
final class Calibration {
    /**
     * Two shocks or measurement errors that move together. A correlation is frozen as a covariance by the block that
     * states it, but applies afresh when a standard deviation is estimated.
     *
     * @param correlation NaN if a covariance was stated
     */
    record Link(String first, String second, double correlation, double covariance, Location location) {
        String name() {
            return "corr " + first + ", " + second;
        }
    }

    /** A shock's value, or one value each, in a range of periods. */
    record Dated(String shock, int first, int last, Traced values, Location location) {}

    /** A row of {@code homotopy_setup}. Without a first value, which is then NaN, it starts from the one that stands. */
    record Leg(String name, double from, double to, Location location) {}

    final Map<String, Traced> parameters = new HashMap<>();
    /** Of variables and shocks. */
    final Map<String, Traced> initial = new LinkedHashMap<>();
    /** Standard deviations of shocks, and of the measurement errors of variables. */
    final Map<String, Traced> deviations = new TreeMap<>();

    final Map<Set<String>, Link> links = new LinkedHashMap<>();
    /** Where each parameter or standard deviation was last set. */
    final Map<String, Location> places = new HashMap<>();

    final List<String> observables = new ArrayList<>();
    final Map<String, Expression> trends = new LinkedHashMap<>();
    final Map<String, Estimand> estimated = new LinkedHashMap<>();
    /** The state before period 1, by name and period: 0 is the last one. */
    final Map<String, Map<Integer, Double>> history = new LinkedHashMap<>();

    Location historyLocation = Location.NONE;

    final List<Leg> homotopy = new ArrayList<>();

    /** In the order written; a later one overrides an earlier. */
    final List<Dated> dated = new ArrayList<>();

    /** The initial values as they stood when the last endval block began. */
    Optional<Map<String, Traced>> beforeEnd = Optional.empty();

    /** Whether equations tagged mcp give way at their bounds. */
    boolean obeysBounds = true;

    boolean startsFromCalibration;
    boolean trustsSteadyState;

    /** A copy to which later changes do not apply. */
    Calibration copy() {
        Calibration copy = new Calibration();
        copy.parameters.putAll(parameters);
        copy.initial.putAll(initial);
        copy.deviations.putAll(deviations);
        copy.links.putAll(links);
        copy.places.putAll(places);
        copy.observables.addAll(observables);
        copy.trends.putAll(trends);
        copy.estimated.putAll(estimated);
        copy.history.putAll(history);
        copy.dated.addAll(dated);
        copy.homotopy.addAll(homotopy);
        copy.historyLocation = historyLocation;
        copy.beforeEnd = beforeEnd;
        copy.obeysBounds = obeysBounds;
        copy.startsFromCalibration = startsFromCalibration;
        copy.trustsSteadyState = trustsSteadyState;
        return copy;
    }

    Traced parameter(String name) {
        return parameters.getOrDefault(name, Traced.of(Value.of(Double.NaN)));
    }

    /** The initial value of a variable, or the steady value of a shock. */
    double level(String name) {
        return level(initial, name);
    }

    static double level(Map<String, Traced> values, String name) {
        Traced value = values.get(name);
        return value == null ? 0 : known(value, "The value of '" + name + "'", Location.NONE);
    }

    double deviation(String name) {
        Traced deviation = deviations.get(name);
        return deviation == null ? 0 : deviation.number();
    }

    void link(String first, String second, double correlation, double covariance, Location location) {
        if (first.equals(second)) {
            throw new InputException(location, "'" + first + "' cannot be correlated with itself.");
        }
        links.put(Set.of(first, second), new Link(first, second, correlation, covariance, location));
    }

    /** Before a standard deviation is replaced: rescales the covariances that stand for stated correlations. */
    void keepCorrelations(String name, double deviation) {
        links.replaceAll((pair, link) -> {
            if (!pair.contains(name) || Double.isNaN(link.correlation())) {
                return link;
            }
            boolean frozen = deviation(link.first()) * deviation(link.second()) > 0;
            double covariance = frozen ? link.covariance() * Math.abs(deviation) / deviation(name) : Double.NaN;
            return new Link(link.first(), link.second(), link.correlation(), covariance, link.location());
        });
    }

    /** Sets an element of a model's parameter vector by its name there. */
    void set(String name, double value) {
        if (name.startsWith("stderr ")) {
            deviations.put(name.substring("stderr ".length()), Traced.of(Value.of(value)));
        } else if (name.startsWith("corr ")) {
            String[] pair = name.substring("corr ".length()).split(", ", -1);
            link(pair[0], pair[1], value, Double.NaN, Location.NONE);
        } else {
            parameters.put(name, Traced.of(Value.of(value)));
        }
    }

    /**
     * Whether estimating these quantities applies a stated correlation afresh. As in Dynare it does so only if a size or
     * correlation of the same group, the shocks or the measurement errors, is among them.
     */
    boolean revives(Link link, Collection<String> estimates) {
        boolean ofErrors = observables.contains(link.first());
        return estimates.stream()
                .filter(name -> name.contains(" "))
                .anyMatch(name -> observables.contains(name.substring(name.lastIndexOf(' ') + 1)) == ofErrors);
    }

    /** Sets estimated quantities by name. */
    void adopt(Map<String, Double> estimates) {
        estimates.forEach(this::set);
        links.replaceAll((pair, link) -> Double.isNaN(link.correlation()) || !revives(link, estimates.keySet())
                ? link
                : new Link(
                        link.first(),
                        link.second(),
                        link.correlation(),
                        link.correlation() * deviation(link.first()) * deviation(link.second()),
                        link.location()));
    }

    /** The number that {@code subject} needs; refuses one that depends on MATLAB that was not run. */
    static double known(Traced traced, String subject, Location location) {
        if (traced.value() instanceof Unknown unknown) {
            throw refusal(subject, unknown);
        }
        if (!(traced.value() instanceof Value.Numbers numbers)
                || numbers.matrix().toArray().length != 1) {
            throw new InputException(location, subject + " must be a single number.");
        }
        return traced.number();
    }

    static InputException refusal(String subject, Unknown cause) {
        return new InputException(
                cause.location(),
                subject + " depends on this line, which cannot be evaluated: " + cause.reason()
                        + ". Write the numbers into the file instead.");
    }
}
