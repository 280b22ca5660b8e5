package org.saddlepath.api;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A piece of a study, with its place. Scalars stay as typed, so {@code 1990-01} and {@code no} are never guessed at. */
public sealed interface Setting extends Serializable {
    Location location();

    /** Converts maps, lists, {@code double[]} and anything with a {@code toString}; settings inside are kept. */
    static Setting of(Object value, Location location) {
        if (value instanceof Setting setting) {
            return setting;
        }
        if (value instanceof Map<?, ?> map) {
            Map<String, Setting> entries = new LinkedHashMap<>();
            map.forEach((key, entry) -> entries.put(key.toString(), of(entry, location)));
            return new Mapping(entries, location);
        }
        List<Setting> items = new ArrayList<>();
        if (value instanceof List<?> list) {
            list.forEach(item -> items.add(of(item, location)));
            return new Sequence(items, location);
        }
        if (value instanceof double[] numbers) {
            for (double number : numbers) {
                items.add(of(number, location));
            }
            return new Sequence(items, location);
        }
        return new Scalar(value.toString(), location);
    }

    static Setting of(Object value) {
        return of(value, Location.NONE);
    }

    /** A word, number or formula. */
    record Scalar(String text, Location location) implements Setting {
        @Override
        public String toString() {
            return text;
        }
    }

    /** A list. */
    record Sequence(List<Setting> items, Location location) implements Setting {
        public Sequence {
            items = List.copyOf(items);
        }

        @Override
        public String toString() {
            return items.toString();
        }
    }

    /** Keys and values, in the order written. */
    record Mapping(Map<String, Setting> entries, Location location) implements Setting {
        public Mapping {
            entries = Collections.unmodifiableMap(new LinkedHashMap<>(entries));
        }

        public Mapping with(String key, Setting value) {
            Map<String, Setting> changed = new LinkedHashMap<>(entries);
            changed.put(key, value);
            return new Mapping(changed, location);
        }

        public Mapping without(String key) {
            Map<String, Setting> changed = new LinkedHashMap<>(entries);
            changed.remove(key);
            return new Mapping(changed, location);
        }

        @Override
        public String toString() {
            List<String> parts = new ArrayList<>();
            entries.forEach((key, value) -> parts.add(key + ": " + value));
            return "{" + String.join(", ", parts) + "}";
        }
    }
}
