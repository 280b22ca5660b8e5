package org.saddlepath.models.var;

import java.util.List;
import java.util.Map;
import org.saddlepath.api.Context;
import org.saddlepath.api.Option;
import org.saddlepath.api.OptionType;
import org.saddlepath.api.Options;
import org.saddlepath.api.Setting;

/** Reads the options that identify and name a VAR's shocks. */
final class Schemes {
    static final Option<Setting> IDENTIFICATION = Option.of(
            "identification",
            OptionType.setting("recursive, long-run, none, dsge, {A: ..., B: ...} or {zeros: ..., signs: ...}"),
            "recursive",
            "How the errors arise from structural shocks.");
    static final Option<List<String>> SHOCKS = Option.optional(
            "shocks",
            OptionType.listOf(OptionType.text()),
            "A name for each shock; by default those of the variables.");

    private static final Option<NamedScheme> WORD =
            Option.required("identification", OptionType.oneOf(NamedScheme.class), "A scheme that needs no more.");

    /** An identification, and the names of its shocks in order. */
    record Scheme(Identification identification, List<String> shocks) {}

    private Schemes() {}

    static Scheme read(Options options, Layout layout, Context context) {
        Setting setting = options.get(IDENTIFICATION);
        Setting.Mapping word = new Setting.Mapping(Map.of(WORD.name(), setting), setting.location());
        return new Scheme(
                Options.resolve("The model", List.of(WORD), word, context).get(WORD),
                options.find(SHOCKS).orElse(layout.variables()));
    }
}
