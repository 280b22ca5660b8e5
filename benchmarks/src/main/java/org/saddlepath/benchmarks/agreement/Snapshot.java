package org.saddlepath.benchmarks.agreement;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A structure that {@code write_record.m} saved. Its fields are named by their paths, as in {@code oo/dr/ghx}. */
final class Snapshot {
    /** An Octave array, stored by columns. Indices count from zero. */
    record Array(int[] size, double[] values) {
        int size(int dimension) {
            return dimension < size.length ? size[dimension] : 1;
        }

        double at(int row, int column) {
            return at(row, column, 0);
        }

        double at(int row, int column, int page) {
            return values[row + size(0) * (column + size(1) * page)];
        }

        double[] row(int row) {
            return IntStream.range(0, size(1)).mapToDouble(j -> at(row, j)).toArray();
        }
    }

    private static final Array EMPTY = new Array(new int[] {0, 0}, new double[0]);

    private final Map<String, Array> arrays = new LinkedHashMap<>();
    private final Map<String, List<String>> texts = new HashMap<>();

    private Snapshot() {}

    /** The records of a file. One that was cut short is left out. */
    static List<Snapshot> read(Path file) throws IOException {
        byte[] bytes = Files.readAllBytes(file);
        List<Snapshot> records = new ArrayList<>();
        Snapshot record = new Snapshot();
        int start = 0;
        for (int end = 0; end < bytes.length; end++) {
            if (bytes[end] != '\n') {
                continue;
            }
            List<String> fields =
                    List.of(new String(bytes, start, end - start, StandardCharsets.UTF_8).split("\t", -1));
            if (end == start) {
                records.add(record);
                record = new Snapshot();
            } else if (fields.get(1).equals("text")) {
                record.texts.put(fields.get(0).substring(1), fields.subList(2, fields.size()));
            } else {
                int[] size = fields.stream().skip(1).mapToInt(Integer::parseInt).toArray();
                double[] values = new double[Arrays.stream(size).reduce(1, Math::multiplyExact)];
                int length = Double.BYTES * values.length;
                if (end + length >= bytes.length) {
                    break;
                }
                ByteBuffer.wrap(bytes, end + 1, length).asDoubleBuffer().get(values);
                record.arrays.put(fields.get(0).substring(1), new Array(size, values));
                end += length;
            }
            start = end + 1;
        }
        return records;
    }

    boolean has(String path) {
        return array(path).values().length > 0 || texts.containsKey(path);
    }

    /** Empty if there is none. */
    Array array(String path) {
        return arrays.getOrDefault(path, EMPTY);
    }

    double[] numbers(String path) {
        return array(path).values();
    }

    /** Zero if there is none, as for an option that is off. */
    int integer(String path) {
        return has(path) ? (int) numbers(path)[0] : 0;
    }

    boolean isOn(String path) {
        return has(path) && numbers(path)[0] != 0;
    }

    List<String> words(String path) {
        return texts.getOrDefault(path, List.of());
    }

    String text(String path) {
        return String.join(" ", words(path));
    }

    /** The variables that the file declares. Dynare's auxiliary ones come after them. */
    List<String> declared() {
        return words("M/endo_names").subList(0, integer("M/orig_endo_nbr"));
    }

    /** The arrays directly in a structure, by their names. */
    Map<String, double[]> fields(String path) {
        Map<String, double[]> fields = new LinkedHashMap<>();
        arrays.forEach((name, array) -> {
            if (name.startsWith(path + "/") && name.lastIndexOf('/') == path.length()) {
                fields.put(name.substring(path.length() + 1), array.values());
            }
        });
        return fields;
    }
}
