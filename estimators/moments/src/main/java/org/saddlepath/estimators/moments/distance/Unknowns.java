package org.saddlepath.estimators.moments.distance;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Option;
import org.saddlepath.api.OptionType;
import org.saddlepath.api.Options;
import org.saddlepath.api.Setting;
import org.saddlepath.api.Spelling;
import org.saddlepath.api.estimate.Problem;
import org.saddlepath.api.model.EstimatedParameter;
import org.saddlepath.api.model.Model;
import org.saddlepath.estimators.moments.formula.Written;
import org.saddlepath.numerics.estimation.Criterion;

/** The parameters to solve for. A point holds their values alone. */
public record Unknowns(Model model, List<EstimatedParameter> parameters) {
    public static final Option<Setting> OPTION = Option.optional(
            "parameters",
            OptionType.setting("a list of names, or {name: [lower, upper], ...}"),
            "The parameters to find, with bounds if wanted; by default those that the model marks for estimation");

    /** They start from the problem's estimate, as far as it has them. */
    public static Unknowns of(Problem problem, Options options) {
        Model model = problem.model();
        List<EstimatedParameter> chosen = new ArrayList<>();
        Setting given = options.find(OPTION).orElse(null);
        if (given == null) {
            chosen.addAll(model.estimated());
        } else if (given instanceof Setting.Mapping bounds) {
            bounds.entries().forEach((name, range) -> chosen.add(bounded(named(model, name, range), range)));
        } else {
            for (Setting name : given instanceof Setting.Sequence list ? list.items() : List.of(given)) {
                chosen.add(named(model, name.toString(), name));
            }
        }
        if (chosen.isEmpty()) {
            throw new InputException("There is no parameter to find. List some under 'parameters' here, or in the"
                    + " 'estimated_params' block of a .mod file.");
        }
        chosen.replaceAll(one -> new EstimatedParameter(
                one.name(), Criterion.initial(problem, one), one.lower(), one.upper(), one.prior()));
        Unknowns unknowns = new Unknowns(model, List.copyOf(chosen));
        for (EstimatedParameter one : chosen) {
            if (unknowns.names().indexOf(one.name()) != unknowns.names().lastIndexOf(one.name())) {
                throw new InputException(options.location(OPTION), "'" + one.name() + "' is listed twice.");
            }
            if (!(one.initial() >= one.lower() && one.initial() <= one.upper())) {
                throw new InputException(
                        options.location(OPTION),
                        "'" + one.name() + "' starts at " + one.initial() + ", which is not within [" + one.lower()
                                + ", " + one.upper() + "]. Give it another value under model.parameters.");
            }
        }
        return unknowns;
    }

    /** A parameter with the bounds that a study writes as [lower, upper]. */
    private static EstimatedParameter bounded(EstimatedParameter parameter, Setting range) {
        double[] ends = Written.numbers(range);
        if (ends.length != 2 || !(ends[0] < ends[1])) {
            throw new InputException(
                    range.location(),
                    "Give the bounds of '" + parameter.name() + "' as [lower, upper], such as [0, 1] or [0, inf];"
                            + " found '" + range + "'.");
        }
        return new EstimatedParameter(parameter.name(), parameter.initial(), ends[0], ends[1], parameter.prior());
    }

    private static EstimatedParameter free(String name, double initial) {
        return new EstimatedParameter(
                name, initial, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, Optional.empty());
    }

    public int size() {
        return parameters.size();
    }

    public List<String> names() {
        return parameters.stream().map(EstimatedParameter::name).toList();
    }

    public int[] positions() {
        return names().stream().mapToInt(model.parameterNames()::indexOf).toArray();
    }

    public double[] start() {
        return parameters.stream().mapToDouble(EstimatedParameter::initial).toArray();
    }

    /** The model's whole parameter vector. */
    public double[] complete(double[] point) {
        double[] all = model.parameterValues();
        int[] positions = positions();
        for (int j = 0; j < positions.length; j++) {
            all[positions[j]] = point[j];
        }
        return all;
    }

    public double lower(int j) {
        return parameters.get(j).lower();
    }

    public double upper(int j) {
        return parameters.get(j).upper();
    }

    public boolean isOnBound(int j, double[] point) {
        return point[j] <= lower(j) || point[j] >= upper(j);
    }

    /** The nearest value that the bounds allow. */
    double within(int j, double value) {
        return Math.min(upper(j), Math.max(lower(j), value));
    }

    /** Whether a bound keeps a parameter from moving against this slope. */
    boolean presses(int j, double[] point, double slope) {
        return slope > 0 ? point[j] <= lower(j) : point[j] >= upper(j);
    }

    /** The size against which a change in a parameter counts as small; never zero. */
    double scale(int j, double[] point) {
        double initial = Math.abs(parameters.get(j).initial());
        return Math.max(Math.abs(point[j]), 0.1 * (initial > 0 ? initial : Math.min(1, upper(j) - lower(j))));
    }

    /** A point as a study would write it. */
    public String written(double[] point) {
        return IntStream.range(0, size())
                .mapToObj(j -> String.format(Locale.ROOT, "\"%s\": %.8g", names().get(j), point[j]))
                .collect(Collectors.joining(", ", "{", "}"));
    }

    /** Refuses fewer conditions, here called {@code kind}, than parameters. */
    public void requireEnough(List<String> conditions, String kind) {
        if (conditions.size() < size()) {
            throw new InputException("Too few " + kind + ": " + conditions.size() + " (" + String.join("; ", conditions)
                    + ") cannot determine " + size() + " parameters (" + String.join("; ", names()) + "). Add "
                    + (size() - conditions.size()) + " or more, or fix some parameters.");
        }
    }

    private static EstimatedParameter named(Model model, String name, Setting place) {
        int position = model.parameterNames().indexOf(name);
        if (position < 0) {
            throw new InputException(
                    place.location(),
                    "The model has no parameter '" + name + "'." + Spelling.suggest(name, model.parameterNames()));
        }
        EstimatedParameter free = free(name, model.parameterValues()[position]);
        return model.estimated().stream()
                .filter(estimated -> estimated.name().equals(name))
                .findFirst()
                .orElse(name.startsWith("stderr ") ? bounded(free, Setting.of(List.of(0, "inf"))) : free);
    }
}
