package org.saddlepath.models.var;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.saddlepath.api.Context;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Location;
import org.saddlepath.api.Option;
import org.saddlepath.api.OptionType;
import org.saddlepath.api.Options;
import org.saddlepath.api.Setting;
import org.saddlepath.api.Spelling;

/** Reads the options that identify and name a VAR's shocks. */
final class Schemes {
    static final Option<Setting> IDENTIFICATION = Option.of(
            "identification",
            OptionType.setting("recursive, long-run, none, dsge, {A: ..., B: ...} or {zeros: ..., signs: ...}"),
            "recursive",
            "How the errors arise from structural shocks");
    static final Option<List<String>> SHOCKS = Option.optional(
            "shocks", OptionType.listOf(OptionType.text()), "A name for each shock; by default those of the variables");

    /** An identification, and the names of its shocks in order. */
    record Scheme(Identification identification, List<String> shocks) {}

    private Schemes() {}

    static Scheme read(Options options, Layout layout, Context context) {
        Setting setting = options.get(IDENTIFICATION);
        if (!(setting instanceof Setting.Mapping mapping)) {
            NamedScheme word =
                    Settings.read(IDENTIFICATION.name(), OptionType.oneOf(NamedScheme.class), setting, context);
            if (word == NamedScheme.DSGE && !options.isGiven(SHOCKS)) {
                throw new InputException(
                        setting.location(),
                        "'identification: dsge' needs 'shocks': one of the prior model's for each variable.");
            }
            return new Scheme(word, shocks(options, layout, List.of()));
        }
        if (mapping.entries().containsKey(Patterns.A.name())
                || mapping.entries().containsKey(Patterns.B.name())) {
            Options given =
                    Options.resolve("An identification by A and B", List.of(Patterns.A, Patterns.B), mapping, context);
            List<String> shocks = shocks(options, layout, List.of());
            return new Scheme(AbModel.of(Patterns.read(given, layout.size()), shocks, setting.location()), shocks);
        }
        Options given = Options.resolve(
                "An identification without A and B",
                List.of(Zeros.ZEROS, Signs.SIGNS, Signs.PERIODS, Restrictions.ROTATIONS, Restrictions.ATTEMPTS),
                mapping,
                context);
        List<String> restricted = Stream.of(Zeros.ZEROS, Signs.SIGNS)
                .flatMap(option -> given.find(option).orElse(Map.of()).keySet().stream())
                .distinct()
                .toList();
        List<String> shocks = shocks(options, layout, restricted);
        return new Scheme(Restrictions.read(given, layout, shocks, context), shocks);
    }

    /** Those that the study lists. Else the variables' names, unless restrictions bring names of their own. */
    static List<String> shocks(Options options, Layout layout, List<String> restricted) {
        List<String> shocks = new ArrayList<>(options.find(SHOCKS)
                .orElse(layout.variables().containsAll(restricted) ? layout.variables() : restricted));
        int others = options.isGiven(SHOCKS) ? 0 : layout.size() - shocks.size();
        IntStream.rangeClosed(1, others).forEach(i -> shocks.add(others == 1 ? "other" : "other " + i));
        if (Set.copyOf(shocks).size() != layout.size() || shocks.size() != layout.size()) {
            throw new InputException(
                    options.location(SHOCKS),
                    "A VAR in " + layout.size()
                            + " variables has as many shocks, each with a name of its own, but these are: "
                            + String.join(", ", shocks) + ".");
        }
        return List.copyOf(shocks);
    }

    static int indexOf(String shock, List<String> shocks, Location place) {
        if (!shocks.contains(shock)) {
            throw new InputException(place, "The VAR has no shock '" + shock + "'." + Spelling.suggest(shock, shocks));
        }
        return shocks.indexOf(shock);
    }
}
