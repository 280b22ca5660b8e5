package org.saddlepath.benchmarks.agreement;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/** Keeps the largest difference of each kind in one file. A figure that does not exist is NaN, or beyond its array. */
final class Differences {
    private final Map<Kind, Difference> largest = new EnumMap<>(Kind.class);
    private final Map<Kind, Difference> oneSided = new EnumMap<>(Kind.class);
    private final Map<Kind, Difference> skipped = new EnumMap<>(Kind.class);

    void compare(Kind kind, String label, double ours, double theirs) {
        compare(kind, new double[] {ours}, new double[] {theirs}, i -> label);
    }

    void compare(Kind kind, String label, double[] ours, double[] theirs) {
        compare(kind, ours, theirs, i -> label + ", entry " + (i + 1));
    }

    /** Series by their names, of which either side may lack some. */
    void compare(Kind kind, String label, Map<String, double[]> ours, Map<String, double[]> theirs) {
        Set<String> names = new LinkedHashSet<>(ours.keySet());
        names.addAll(theirs.keySet());
        double[] none = {};
        for (String name : names) {
            compare(kind, label + " " + name, ours.getOrDefault(name, none), theirs.getOrDefault(name, none));
        }
    }

    void compare(Kind kind, double[] ours, double[] theirs, IntFunction<String> labels) {
        double scale = Math.max(kind.floor(), Math.max(magnitude(ours), magnitude(theirs)));
        for (int i = 0; i < Math.max(ours.length, theirs.length); i++) {
            double a = i < ours.length ? ours[i] : Double.NaN;
            double b = i < theirs.length ? theirs[i] : Double.NaN;
            boolean alone = Double.isFinite(a) != Double.isFinite(b);
            double size = alone ? Double.POSITIVE_INFINITY : Double.isFinite(a) ? Math.abs(a - b) / scale : 0;
            Map<Kind, Difference> kept = alone ? oneSided : largest;
            Difference before = kept.get(kind);
            if (before == null || size > before.size()) {
                kept.put(kind, new Difference(kind, size, labels.apply(i) + ": " + text(a) + ", Dynare " + text(b)));
            }
        }
    }

    /** Notes a whole result or command that only one side has. */
    void lacking(Kind kind, String where) {
        oneSided.putIfAbsent(kind, new Difference(kind, Double.POSITIVE_INFINITY, where));
    }

    void notComparable(Kind kind, String reason) {
        skipped.putIfAbsent(kind, new Difference(kind, Double.NaN, reason));
    }

    /** A figure that one side lacks has a row of its own, so that it hides no difference in the others. */
    List<Difference> list() {
        return Arrays.stream(Kind.values())
                .flatMap(kind ->
                        Stream.of(largest, oneSided, skipped).flatMap(kept -> Stream.ofNullable(kept.get(kind))))
                .toList();
    }

    private static double magnitude(double[] values) {
        return Arrays.stream(values)
                .filter(Double::isFinite)
                .map(Math::abs)
                .max()
                .orElse(0);
    }

    private static String text(double value) {
        return Double.isFinite(value) ? Double.toString(value) : "none";
    }
}
