package org.saddlepath.launcher.study.store;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** A part of a tree from {@link Json#read}. Asking for what it does not hold is a {@link RuntimeException}. */
public record Node(Object value) {
    public Map<?, ?> entries() {
        return (Map<?, ?>) value;
    }

    public Optional<Node> find(String key) {
        return Optional.ofNullable(entries().get(key)).map(Node::new);
    }

    public Node get(String key) {
        return find(key).orElseThrow(() -> new IllegalArgumentException("No '" + key + "'"));
    }

    public String text(String key) {
        return (String) get(key).value;
    }

    public double number(String key) {
        return ((Number) get(key).value).doubleValue();
    }

    public boolean flag(String key) {
        return (Boolean) get(key).value;
    }

    public <T> List<T> list(String key, Function<Node, T> element) {
        return ((List<?>) get(key).value).stream().map(Node::new).map(element).toList();
    }

    public List<String> texts(String key) {
        return list(key, item -> (String) item.value);
    }

    public double[] numbers(String key) {
        return get(key).value instanceof double[] numbers
                ? numbers
                : list(key, item -> item.value.toString()).stream()
                        .mapToDouble(Double::parseDouble)
                        .toArray();
    }
}
