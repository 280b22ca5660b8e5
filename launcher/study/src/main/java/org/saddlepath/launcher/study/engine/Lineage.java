package org.saddlepath.launcher.study.engine;

import java.util.LinkedHashMap;
import java.util.Map;
import org.saddlepath.api.Configured;
import org.saddlepath.api.Description;
import org.saddlepath.api.Setting;
import org.saddlepath.launcher.study.store.Json;

/** The resolved options on which a task's work depends, by dotted path: those of the study and of the tasks up to it. */
final class Lineage {
    /** A run may be resumed with another value of this option, which is how it is extended. */
    private static final String EXTENSIBLE = ".draws";

    /** This option only shapes the summary of the draws, so no saved work depends on it. */
    private static final String INTERVAL_LEVEL = ".estimator.level";

    private final Map<String, String> values = new LinkedHashMap<>();

    /** A task's options. One that passes a method on, such as {@code sampler}, has that method's resolved options. */
    static Map<String, Object> choices(Part<?> task) {
        Map<String, Object> choices = Methods.plain(task.method().options().recorded());
        choices.put("name", task.method().description().name());
        for (Configured<?> member : task.members()) {
            String kind = Description.kindName(member.description().kind());
            Object written = task.method().options().recorded().get(kind);
            boolean unresolved =
                    written == null || written instanceof Setting.Scalar || written instanceof Setting.Mapping;
            if (unresolved
                    && task.method().description().options().stream()
                            .anyMatch(option -> option.name().equals(kind))) {
                choices.put(kind, Methods.plain(member));
            }
        }
        return choices;
    }

    void add(String path, Object value) {
        if (value instanceof Map<?, ?> map) {
            map.forEach((key, inner) -> add(path + "." + key, inner));
        } else {
            values.put(path, Json.compact(value));
        }
    }

    /** Adds a pipeline, and returns what each of its tasks depends on, by the task's id. */
    Map<String, Map<String, String>> follow(String prefix, Pipeline pipeline) {
        pipeline.options().forEach((key, value) -> {
            if (!key.equals("tasks")) {
                add(prefix + key, value);
            }
        });
        Map<String, Map<String, String>> byTask = new LinkedHashMap<>();
        for (Pipeline.Step step : pipeline.steps()) {
            String own = "tasks." + step.id();
            add(own, step.choices());
            Map<String, String> inputs = new LinkedHashMap<>(values);
            inputs.keySet().removeIf(path -> path.startsWith(own + ".") && path.endsWith(EXTENSIBLE));
            inputs.keySet().removeIf(path -> path.endsWith(INTERVAL_LEVEL));
            byTask.put(step.id(), inputs);
        }
        return byTask;
    }
}
