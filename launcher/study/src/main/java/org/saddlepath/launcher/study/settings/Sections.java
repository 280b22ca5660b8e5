package org.saddlepath.launcher.study.settings;

import java.util.List;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Setting;
import org.saddlepath.api.Spelling;

/** The top level of a study. */
public final class Sections {
    private static final String FORMAT = "1";
    private static final List<String> KEYS = List.of(
            "format",
            "title",
            "model",
            "data",
            "solver",
            "filter",
            "executor",
            "seed",
            "tasks",
            "compare",
            "monte-carlo");

    private Sections() {}

    /** The study, if it has a format that we read and only known keys. */
    public static Setting.Mapping checked(Setting root) {
        if (!(root instanceof Setting.Mapping study)) {
            throw new InputException(
                    root.location(),
                    "This is not a study, which has lines such as 'model: FILE.mod' and 'tasks: [steady, irf]',"
                            + " with a space after each colon.");
        }
        Setting format = study.entries().get("format");
        if (format != null && !format.toString().equals(FORMAT)) {
            throw new InputException(
                    format.location(),
                    "The study has format '" + format + "', and this version of Saddlepath reads format " + FORMAT
                            + ". Install a newer version.");
        }
        study.entries().forEach((key, value) -> {
            if (!KEYS.contains(key)) {
                throw new InputException(
                        value.location(), "A study has no key '" + key + "'." + Spelling.suggest(key, KEYS));
            }
        });
        return study;
    }
}
