package org.saddlepath.api.result;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The immutable results of a task: values for {@code results.json}, and tables and charts for people. */
public final class Result {
    public static final Result EMPTY = builder().build();

    private final Map<String, Object> values;
    private final List<Table> tables;
    private final List<Chart> charts;

    private Result(Builder builder) {
        this.values = frozen(builder.root);
        this.tables = List.copyOf(builder.tables);
        this.charts = List.copyOf(builder.charts);
    }

    public static Builder builder() {
        return new Builder();
    }

    /**
     * A tree whose leaves are numbers, booleans, strings, {@code double[]}, {@code Matrix} values or lists of these. A
     * number that is not finite counts as missing.
     */
    public Map<String, Object> values() {
        return values;
    }

    public List<Table> tables() {
        return tables;
    }

    public List<Chart> charts() {
        return charts;
    }

    public Optional<Object> find(String... path) {
        Object found = values;
        for (String key : path) {
            found = found instanceof Map<?, ?> map ? map.get(key) : null;
        }
        return Optional.ofNullable(found);
    }

    public double number(String... path) {
        return leaf(Number.class, path).doubleValue();
    }

    public double[] numbers(String... path) {
        return leaf(double[].class, path).clone();
    }

    private <T> T leaf(Class<T> type, String... path) {
        return find(path)
                .filter(type::isInstance)
                .map(type::cast)
                .orElseThrow(() ->
                        new IllegalArgumentException("No " + type.getSimpleName() + " at " + String.join(".", path)));
    }

    private static Map<String, Object> frozen(Branch branch) {
        Map<String, Object> copy = new LinkedHashMap<>();
        branch.children.forEach((key, value) -> copy.put(key, value instanceof Branch inner ? frozen(inner) : value));
        return Collections.unmodifiableMap(copy);
    }

    private static final class Branch {
        private final Map<String, Object> children = new LinkedHashMap<>();

        Branch branch(String key) {
            if (children.computeIfAbsent(key, absent -> new Branch()) instanceof Branch inner) {
                return inner;
            }
            throw new IllegalArgumentException("'" + key + "' already holds a value");
        }

        void put(String key, Object value) {
            if (value instanceof Map<?, ?> map) {
                Branch inner = branch(key);
                map.forEach((innerKey, innerValue) -> inner.put(innerKey.toString(), innerValue));
            } else if (children.putIfAbsent(key, value) != null) {
                throw new IllegalArgumentException("'" + key + "' already holds a value");
            }
        }
    }

    /** Collects results in the order in which they should be shown. */
    public static final class Builder {
        private final Branch root = new Branch();
        private final List<Table> tables = new ArrayList<>();
        private final List<Chart> charts = new ArrayList<>();

        private Builder() {}

        /** Sets a value at the top; a map is merged into the branch of that name. */
        public Builder put(String key, Object value) {
            return put(List.of(key), value);
        }

        /** Sets a value at a path such as {@code [responses, e, y]}. */
        public Builder put(List<String> path, Object value) {
            Branch branch = root;
            for (String key : path.subList(0, path.size() - 1)) {
                branch = branch.branch(key);
            }
            branch.put(path.get(path.size() - 1), value);
            return this;
        }

        public Builder table(Table table) {
            tables.add(table);
            return this;
        }

        public Builder chart(Chart chart) {
            charts.add(chart);
            return this;
        }

        /** Adds everything in another result. */
        public Builder include(Result other) {
            other.values.forEach(this::put);
            tables.addAll(other.tables);
            charts.addAll(other.charts);
            return this;
        }

        public Result build() {
            return new Result(this);
        }
    }
}
