package org.saddlepath.benchmarks.agreement;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.saddlepath.api.result.Result;
import org.saddlepath.launcher.study.store.Node;

/** A task that Saddlepath has finished, with every option that it had. */
record Task(String id, Node options, Result result) {
    /** NaN if there is none. */
    double number(String... path) {
        return result.find(path).orElse(Double.NaN) instanceof Number number ? number.doubleValue() : Double.NaN;
    }

    /** Empty if there are none. */
    double[] numbers(String... path) {
        return result.find(path).isPresent() ? result.numbers(path) : new double[0];
    }

    /** The keys under a path. */
    List<String> names(String... path) {
        return result.find(path).orElse(Map.of()) instanceof Map<?, ?> entries
                ? entries.keySet().stream().map(Object::toString).toList()
                : List.of();
    }

    /** The series under a key, by their names. */
    Map<String, double[]> series(String key) {
        Map<String, double[]> series = new LinkedHashMap<>();
        names(key).forEach(name -> series.put(name, numbers(key, name)));
        return series;
    }
}
