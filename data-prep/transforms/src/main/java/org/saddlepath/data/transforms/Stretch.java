package org.saddlepath.data.transforms;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.saddlepath.api.InputException;
import org.saddlepath.api.data.Dates;

/** The part of a series from its first observed value to its last, on which a filter works. */
final class Stretch {
    private final double[] series;
    private final int from;
    private final int to;

    Stretch(double[] series, int fewest) {
        long observed =
                Arrays.stream(series).filter(value -> !Double.isNaN(value)).count();
        if (observed < fewest) {
            throw new InputException(
                    "It needs at least " + fewest + " observations, but the sample has " + observed + ".");
        }
        int first = 0;
        int end = series.length;
        while (Double.isNaN(series[first])) {
            first++;
        }
        while (Double.isNaN(series[end - 1])) {
            end--;
        }
        this.series = series;
        from = first;
        to = end;
    }

    int from() {
        return from;
    }

    Stretch unbroken(Dates dates) {
        for (int t = from; t < to; t++) {
            if (Double.isNaN(series[t])) {
                throw new InputException("The value at " + dates.label(t)
                        + " is missing, and this function cannot pass over a gap. Choose a sample without one.");
            }
        }
        return this;
    }

    /** The filter's result in its place, with NaN before and after. */
    double[] map(UnaryOperator<double[]> filter) {
        double[] result = new double[series.length];
        Arrays.fill(result, Double.NaN);
        System.arraycopy(filter.apply(Arrays.copyOfRange(series, from, to)), 0, result, from, to - from);
        return result;
    }
}
