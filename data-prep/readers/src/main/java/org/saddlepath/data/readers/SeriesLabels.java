package org.saddlepath.data.readers;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Names series by as few of their labels (country, indicator, unit) as tell them apart, preferring codes to words. */
final class SeriesLabels {
    private SeriesLabels() {}

    static List<String> names(List<List<String>> labels) {
        int width = labels.stream().mapToInt(List::size).min().orElse(0);
        List<Integer> kept = new ArrayList<>(IntStream.range(0, width)
                .filter(column ->
                        labels.stream().anyMatch(row -> row.get(column).chars().anyMatch(Character::isLetterOrDigit)))
                .boxed()
                .toList());
        long distinct = join(labels, kept).stream().distinct().count();
        List<Integer> wordiestFirst = kept.stream()
                .sorted(Comparator.comparingLong(column -> -wordiness(labels, column)))
                .toList();
        for (Integer column : wordiestFirst) {
            List<Integer> fewer = new ArrayList<>(kept);
            fewer.remove(column);
            if (!fewer.isEmpty() && join(labels, fewer).stream().distinct().count() == distinct) {
                kept.remove(column);
            }
        }
        List<String> names = join(labels, kept);
        return IntStream.range(0, names.size())
                .mapToObj(i -> names.get(i).isEmpty() ? "series" + (i + 1) : names.get(i))
                .toList();
    }

    /** Bare numbers and single letters say least of all. */
    private static long wordiness(List<List<String>> labels, int column) {
        return labels.stream()
                .map(row -> row.get(column))
                .mapToLong(label -> label.length() < 2 || Numerals.isNumber(label) ? 1000 : label.length())
                .sum();
    }

    private static List<String> join(List<List<String>> labels, List<Integer> columns) {
        return labels.stream()
                .map(row -> String.join(
                        "_",
                        columns.stream()
                                .map(row::get)
                                .filter(label -> !label.isEmpty())
                                .toList()))
                .toList();
    }
}
