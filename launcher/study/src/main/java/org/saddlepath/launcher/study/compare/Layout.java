package org.saddlepath.launcher.study.compare;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.saddlepath.api.Context;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Option;
import org.saddlepath.api.OptionType;
import org.saddlepath.api.Options;
import org.saddlepath.api.Setting;
import org.saddlepath.api.Spelling;
import org.saddlepath.launcher.study.settings.Shorthand;

/**
 * A {@code compare} section, split into the paths that vary and the options that shape the table.
 *
 * @param paths a list of values under each path
 */
record Layout(Setting.Mapping paths, Options options) {
    static final Option<Setting> REFERENCE = Option.optional(
            "reference",
            OptionType.setting("a cell's number, or {PATH: VALUE}"),
            "The cell from which distance is measured");
    static final Option<List<String>> SHOW =
            Option.optional("show", OptionType.listOf(OptionType.text()), "The results in the table");
    static final Option<List<String>> DISTANCE =
            Option.optional("distance", OptionType.listOf(OptionType.text()), "The results that distance covers");
    static final Option<String> ACCURACY =
            Option.optional("accuracy", OptionType.text(), "The result to plot against time, in place of distance");
    static final Option<Stopwatch.Mode> TIMING = Option.of(
            "timing", OptionType.oneOf(Stopwatch.Mode.class), "auto", "Which cells are run again to be timed");
    static final List<Option<?>> OPTIONS =
            List.of(REFERENCE, SHOW, DISTANCE, ACCURACY, TIMING, Odds.METHOD, Odds.PRIORS, Averaging.PATHS);

    static Layout of(Setting.Mapping study, Context context) {
        Setting section = study.entries().getOrDefault("compare", Shorthand.empty(study.location()));
        if (!(section instanceof Setting.Mapping given)) {
            throw new InputException(
                    section.location(), "'compare' takes paths with lists of values, as in {solver: [klein, sims]}.");
        }
        List<String> names = OPTIONS.stream().map(Option::name).toList();
        Setting.Mapping paths = given;
        Setting.Mapping options = given;
        for (String key : given.entries().keySet()) {
            // A misspelt option is refused as one, not as a path.
            if (Spelling.nearest(key, names).isPresent()) {
                paths = paths.without(key);
            } else {
                options = options.without(key);
            }
        }
        return new Layout(paths, Options.resolve("'compare'", OPTIONS, options, context));
    }

    /** Results are known only after the run, but each path must at least start at a task. */
    void checkPaths(Set<String> taskIds) {
        check(SHOW, options.find(SHOW), taskIds);
        check(DISTANCE, options.find(DISTANCE), taskIds);
        check(Averaging.PATHS, options.find(Averaging.PATHS), taskIds);
        check(ACCURACY, options.find(ACCURACY).map(List::of), taskIds);
    }

    private void check(Option<?> option, Optional<List<String>> paths, Set<String> taskIds) {
        for (String path : paths.orElse(List.of())) {
            if (!path.startsWith("*") && taskIds.stream().noneMatch(id -> (path + ".").startsWith(id + "."))) {
                throw new InputException(
                        options.location(option),
                        "'" + path + "' must start with the id of a task, as in likelihood.loglik."
                                + Spelling.suggest(path.replaceFirst("\\..*", ""), taskIds));
            }
        }
    }
}
