package org.saddlepath.api.data;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Spelling;

/** Named series on common dates. A missing value is NaN. */
public final class Dataset implements Serializable {
    private static final long serialVersionUID = 1L;

    private final Dates dates;
    private final List<String> names;
    private final List<double[]> series;
    private final Map<String, Double> removedMeans;

    /** Takes over the arrays without copying. */
    public Dataset(Dates dates, List<String> names, List<double[]> series) {
        this(dates, names, series, Map.of());
    }

    private Dataset(Dates dates, List<String> names, List<double[]> series, Map<String, Double> removedMeans) {
        if (names.size() != series.size() || series.stream().anyMatch(values -> values.length != dates.size())) {
            throw new IllegalArgumentException("Each of " + names + " needs one series of " + dates.size() + " values");
        }
        this.dates = dates;
        this.names = List.copyOf(names);
        this.series = List.copyOf(series);
        this.removedMeans = Map.copyOf(removedMeans);
    }

    /**
     * The same series, with a record of the mean that was subtracted from some of them, by name.
     *
     * @since 0.2
     */
    public Dataset withRemovedMeans(Map<String, Double> means) {
        return new Dataset(dates, names, series, means);
    }

    /**
     * The mean that was subtracted from a series as the last step of its preparation, if one was.
     *
     * @since 0.2
     */
    public OptionalDouble removedMean(String name) {
        Double mean = removedMeans.get(name);
        return mean == null ? OptionalDouble.empty() : OptionalDouble.of(mean);
    }

    public Dates dates() {
        return dates;
    }

    public List<String> names() {
        return names;
    }

    public int periods() {
        return dates.size();
    }

    public double get(int period, int column) {
        return series.get(column)[period];
    }

    /** A copy of one series. */
    public double[] series(String name) {
        return series.get(indexOf(name)).clone();
    }

    /** These series, in this order. */
    public Dataset select(List<String> wanted) {
        return new Dataset(
                dates,
                wanted,
                wanted.stream().map(name -> series.get(indexOf(name))).toList(),
                removedMeans);
    }

    /** Periods {@code from} up to but not including {@code to}. */
    public Dataset slice(int from, int to) {
        return new Dataset(
                dates.slice(from, to),
                names,
                series.stream()
                        .map(values -> Arrays.copyOfRange(values, from, to))
                        .toList(),
                removedMeans);
    }

    private int indexOf(String name) {
        int index = names.indexOf(name);
        if (index < 0) {
            throw new InputException("The data have no series '" + name + "'." + Spelling.suggest(name, names));
        }
        return index;
    }
}
