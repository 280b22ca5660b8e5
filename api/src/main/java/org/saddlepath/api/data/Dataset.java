package org.saddlepath.api.data;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Spelling;

/** Named series on common dates. A missing value is NaN. */
public final class Dataset implements Serializable {
    private static final long serialVersionUID = 1L;

    private final Dates dates;
    private final List<String> names;
    private final List<double[]> series;

    /** Takes over the arrays without copying. */
    public Dataset(Dates dates, List<String> names, List<double[]> series) {
        if (names.size() != series.size() || series.stream().anyMatch(values -> values.length != dates.size())) {
            throw new IllegalArgumentException("Each of " + names + " needs one series of " + dates.size() + " values");
        }
        this.dates = dates;
        this.names = List.copyOf(names);
        this.series = List.copyOf(series);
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
                wanted.stream().map(name -> series.get(indexOf(name))).toList());
    }

    /** Periods {@code from} up to but not including {@code to}. */
    public Dataset slice(int from, int to) {
        return new Dataset(
                dates.slice(from, to),
                names,
                series.stream()
                        .map(values -> Arrays.copyOfRange(values, from, to))
                        .toList());
    }

    private int indexOf(String name) {
        int index = names.indexOf(name);
        if (index < 0) {
            throw new InputException("The data have no series '" + name + "'." + Spelling.suggest(name, names));
        }
        return index;
    }
}
