package org.saddlepath.models.modfile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Setting;
import org.saddlepath.api.solve.LinearSolution;
import org.saddlepath.models.modfile.parse.Arguments;
import org.saddlepath.models.modfile.parse.Keywords;
import org.saddlepath.models.modfile.parse.Statement.Command;
import org.saddlepath.models.modfile.syntax.Mathematics;

/** The options in force at a command: its own, on top of all that earlier commands have set. */
final class CommandOptions {
    /** What {@code options_.NAME = number} may set. */
    private static final Set<String> SETTABLE = Keywords.words("""
            irf order periods drop ar hp_filter loglinear nomoments nofunctions nodecomposition pruning first_obs nobs
            presample prefilter lik_init diffuse_filter mh_replic mh_drop mode_compute smoother bayesian_irf forecast
            prior_trunc logdata qz_criterium replic simul_replic no_homotopy mh_conf_sig solve_algo stack_solve_algo
            homotopy_mode homotopy_steps linear sub_draws
            """);

    /** Options that any command may set for those that use them. */
    private static final Set<String> SHARED = Keywords.words("""
            nocheck linear replic simul_replic solve_algo stack_solve_algo conf_sig mh_conf_sig sub_draws dirname
            consider_only_observed
            """);

    private final Map<String, Setting.Scalar> options;

    /** Refuses the command's options that are neither {@code understood} nor idle; keeps the others. */
    CommandOptions(Command command, Set<String> understood, Map<String, Setting.Scalar> persistent) {
        Set<String> allowed = new TreeSet<>(understood);
        allowed.addAll(SHARED);
        allowed.addAll(IdleOptions.names());
        Arguments.allow(command.name(), command.options(), allowed);
        persistent.putAll(command.options());
        options = persistent;
    }

    /** Those that earlier commands have set. */
    CommandOptions(Map<String, Setting.Scalar> persistent) {
        options = persistent;
    }

    /** The option that a MATLAB line sets by assigning to {@code options_.PATH}, if it can be followed. */
    static Optional<String> settable(String path) {
        return switch (path) {
            case "forecasts.conf_sig" -> Optional.of("conf_sig");
            case "mh_nblck" -> Optional.of("mh_nblocks");
            default -> Optional.of(path).filter(SETTABLE::contains);
        };
    }

    /** The limit between stable and unstable roots is fixed, so a file may only restate it. */
    void requireUsualStability() {
        if (Math.abs(number("qz_criterium", LinearSolution.STABILITY_LIMIT) - LinearSolution.STABILITY_LIMIT) > 1e-12) {
            throw invalid(
                    "qz_criterium",
                    "1.000001, the limit that all solvers here use",
                    find("qz_criterium").orElseThrow());
        }
    }

    Optional<Setting.Scalar> find(String name) {
        return Optional.ofNullable(options.get(name));
    }

    boolean isOn(String name) {
        return find(name).filter(value -> !value.text().matches("0|false")).isPresent();
    }

    double number(String name, double otherwise) {
        return find(name).map(value -> parse(name, value.text(), value)).orElse(otherwise);
    }

    int count(String name, int otherwise) {
        double value = number(name, otherwise);
        if (value != Math.rint(value) || value < 0 || value > Integer.MAX_VALUE / 2.0) {
            throw invalid(
                    name, "a whole number that is not negative", find(name).orElseThrow());
        }
        return (int) value;
    }

    double probability(String name, double otherwise) {
        double value = number(name, otherwise);
        if (!(value > 0 && value < 1)) {
            throw invalid(name, "between 0 and 1", find(name).orElseThrow());
        }
        return value;
    }

    /** From {@code (a, b)} or {@code [a b]}. */
    List<String> words(String name) {
        return find(name).map(Arguments::words).orElse(List.of());
    }

    /** From a list such as {@code [1 4 8:12]}. */
    List<String> numbers(String name) {
        List<String> numbers = new ArrayList<>();
        for (String word : words(name)) {
            Setting.Scalar given = find(name).orElseThrow();
            double[] ends = Arrays.stream(word.split(":", -1))
                    .mapToDouble(end -> parse(name, end, given))
                    .toArray();
            double[] range = Mathematics.range(ends[0], ends.length == 3 ? ends[1] : 1, ends[ends.length - 1], 10_000)
                    .orElseThrow(() -> invalid(name, "a list of at most 10000 numbers", given));
            Arrays.stream(range).mapToObj(Mathematics::write).forEach(numbers::add);
        }
        return numbers;
    }

    private static double parse(String name, String text, Setting.Scalar given) {
        if (!text.matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eEdD][-+]?\\d+)?")) {
            throw invalid(name, "a number", given);
        }
        return Double.parseDouble(text.replaceAll("[dD]", "e"));
    }

    private static InputException invalid(String name, String expected, Setting.Scalar given) {
        return new InputException(
                given.location(), "The option '" + name + "' must be " + expected + "; found '" + given + "'.");
    }
}
