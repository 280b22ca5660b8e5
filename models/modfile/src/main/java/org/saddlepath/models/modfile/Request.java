package org.saddlepath.models.modfile;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.saddlepath.api.Location;
import org.saddlepath.api.Setting;

/** A command, written as the keys of a study. */
final class Request {
    private final Location location;
    private final Map<String, Object> keys = new LinkedHashMap<>();
    private final List<Map<String, Object>> tasks = new ArrayList<>();

    Request(Location location) {
        this.location = location;
    }

    Request with(String key, Object value) {
        keys.put(key, value);
        return this;
    }

    /** Adds a task and returns its options, to be filled. No variables means all of them. */
    Map<String, Object> task(String name, List<String> variables) {
        Map<String, Object> task = new LinkedHashMap<>(Map.of("name", name));
        if (!variables.isEmpty()) {
            task.put("variables", variables);
        }
        tasks.add(task);
        return task;
    }

    Request task(String name) {
        task(name, List.of());
        return this;
    }

    /** The options of each task so far. */
    List<Map<String, Object>> tasks() {
        return tasks;
    }

    boolean hasTasks() {
        return !tasks.isEmpty();
    }

    Setting.Mapping study() {
        keys.put("tasks", tasks);
        return (Setting.Mapping) Setting.of(keys, location);
    }
}
