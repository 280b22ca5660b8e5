package org.saddlepath.launcher.study.compare;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.saddlepath.api.Matrix;
import org.saddlepath.launcher.study.results.TaskResult;

/** The numbers in a cell's results, by dotted path. A single number is an array of one. */
final class Figures {
    private final Map<String, double[]> arrays = new LinkedHashMap<>();
    private final Map<String, Double> singles = new LinkedHashMap<>();

    Figures(List<TaskResult> tasks) {
        tasks.forEach(task -> add(task.id(), task.result().values()));
    }

    /** Tests for the paths at or below a pattern, in which {@code *} stands for any one key. */
    static Predicate<String> below(String pattern) {
        String keys =
                Arrays.stream(pattern.split("\\*", -1)).map(Pattern::quote).collect(Collectors.joining("[^.]*"));
        return Pattern.compile(keys + "(\\..*)?", Pattern.DOTALL).asMatchPredicate();
    }

    /** Every path that holds numbers. */
    List<String> paths() {
        return List.copyOf(arrays.keySet());
    }

    boolean isSingle(String path) {
        return singles.containsKey(path);
    }

    /** The number at a path such as {@code steady.values.k}, or an element as in {@code irf.responses.e.y.0}. */
    double number(String path) {
        Double single = singles.get(path);
        if (single != null) {
            return single;
        }
        int dot = path.lastIndexOf('.');
        double[] array = arrays.get(path.substring(0, Math.max(0, dot)));
        String index = path.substring(dot + 1);
        boolean found = array != null && index.matches("\\d{1,9}") && Integer.parseInt(index) < array.length;
        return array != null && found ? array[Integer.parseInt(index)] : Double.NaN;
    }

    /**
     * The largest absolute difference over these paths, where both cells have arrays of one length; NaN if there is no
     * such path. A number that only one of them has is infinitely far from the other's gap.
     */
    double distance(Figures other, List<String> paths) {
        double largest = Double.NaN;
        for (String path : paths) {
            double[] own = values(path);
            double[] others = other.values(path);
            for (int i = 0; i < own.length && own.length == others.length; i++) {
                if (Double.isFinite(own[i]) || Double.isFinite(others[i])) {
                    double difference = Math.abs(own[i] - others[i]);
                    difference = Double.isNaN(difference) ? Double.POSITIVE_INFINITY : difference;
                    largest = Double.isNaN(largest) ? difference : Math.max(largest, difference);
                }
            }
        }
        return largest;
    }

    /** The numbers at a path; none if it has none. */
    double[] values(String path) {
        double[] array = arrays.get(path);
        if (array != null) {
            return array;
        }
        return Double.isNaN(number(path)) ? new double[0] : new double[] {number(path)};
    }

    private void add(String path, Object value) {
        if (value instanceof Map<?, ?> map) {
            map.forEach((key, inner) -> add(path + "." + key, inner));
        } else if (value instanceof Number number) {
            singles.put(path, number.doubleValue());
            arrays.put(path, new double[] {number.doubleValue()});
        } else if (value instanceof double[] numbers) {
            arrays.put(path, numbers);
        } else if (value instanceof Matrix matrix) {
            for (int row = 0; row < matrix.rows(); row++) {
                arrays.put(path + "." + row, matrix.row(row));
            }
        } else if (value instanceof List<?> list) {
            addList(path, list);
        }
    }

    private void addList(String path, List<?> list) {
        if (list.stream().allMatch(Number.class::isInstance)) {
            arrays.put(
                    path,
                    list.stream()
                            .mapToDouble(item -> ((Number) item).doubleValue())
                            .toArray());
        } else {
            for (int i = 0; i < list.size(); i++) {
                add(path + "." + i, list.get(i));
            }
        }
    }
}
