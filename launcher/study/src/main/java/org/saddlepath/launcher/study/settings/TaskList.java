package org.saddlepath.launcher.study.settings;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Setting;

/** Reads {@code tasks} sections and gives each task an id: its own, or its name, with {@code -2} for a repeat. */
public final class TaskList {
    /** A task as {@code {name: ..., option: value}}. */
    public record Entry(String id, Setting.Mapping choice) {}

    private static final int MOST_TASKS = 1000;

    private final Set<String> taken = new HashSet<>();

    /** The tasks of a section, under ids that no earlier section has used. */
    public List<Entry> read(Setting section) {
        List<Setting.Mapping> tasks = longForm(section);
        if (tasks.size() > MOST_TASKS) {
            throw new InputException(
                    section.location(),
                    "The study has more than " + MOST_TASKS
                            + " tasks, which is the limit. To vary an option, use 'compare'.");
        }
        for (Setting.Mapping task : tasks) {
            Setting id = task.entries().get("id");
            if (id != null
                    && (!(id instanceof Setting.Scalar word) || word.text().isBlank())) {
                throw new InputException(id.location(), "A task's 'id' must be a word, but is '" + id + "'.");
            }
            if (id != null && !taken.add(id.toString())) {
                throw new InputException(id.location(), "Two tasks have the id '" + id + "'. Rename one.");
            }
        }
        List<Entry> entries = new ArrayList<>();
        for (Setting.Mapping task : tasks) {
            Setting id = task.entries().get("id");
            entries.add(new Entry(id == null ? freeId(name(task)) : id.toString(), task.without("id")));
        }
        return entries;
    }

    static String name(Setting.Mapping task) {
        return Objects.requireNonNull(task.entries().get("name")).toString();
    }

    /** Each task as a mapping with its {@code name}, and its {@code id} if it has one. */
    static List<Setting.Mapping> longForm(Setting section) {
        if (section instanceof Setting.Sequence list) {
            return list.items().stream().map(TaskList::task).toList();
        }
        if (section instanceof Setting.Mapping mapping && !mapping.entries().containsKey("name")) {
            return mapping.entries().entrySet().stream().map(TaskList::task).toList();
        }
        return List.of(task(section));
    }

    private static Setting.Mapping task(Setting item) {
        if (item instanceof Setting.Scalar) {
            return Shorthand.section("tasks", item);
        }
        if (!(item instanceof Setting.Mapping mapping) || mapping.entries().isEmpty()) {
            throw new InputException(
                    item.location(), "Give a task as '- irf' or '- irf: {horizon: 20}'; found '" + item + "'.");
        }
        if (mapping.entries().containsKey("name")) {
            return mapping;
        }
        List<String> keys = List.copyOf(mapping.entries().keySet());
        if (keys.size() > 1) {
            throw new InputException(
                    item.location(),
                    "One task has both '" + keys.get(0) + "' and '" + keys.get(1) + "'. Indent an option further"
                            + " than its task's name, and start each task with '- '.");
        }
        return task(mapping.entries().entrySet().iterator().next());
    }

    private static Setting.Mapping task(Map.Entry<String, Setting> named) {
        String name = named.getKey();
        if (!(named.getValue() instanceof Setting.Mapping options)) {
            throw new InputException(
                    named.getValue().location(),
                    "Give the options of '" + name + "' as {option: value}; found '" + named.getValue() + "'.");
        }
        if (options.entries().containsKey("name")) {
            throw new InputException(
                    options.location(), "The task '" + name + "' has no option 'name'. Did you mean 'id'?");
        }
        return Shorthand.named(options, name);
    }

    private String freeId(String name) {
        String id = name;
        for (int repeat = 2; !taken.add(id); repeat++) {
            id = name + "-" + repeat;
        }
        return id;
    }
}
