package org.saddlepath.numerics.internal.inference;

import java.util.Arrays;
import org.saddlepath.api.OptionType;

/** Quantiles and credible intervals of a sample. All are NaN if the sample is empty or holds a NaN. */
public final class Quantiles {
    /** The type of an option that gives the probability of an interval. */
    public static final OptionType<Double> LEVEL =
            OptionType.real("a probability between 0 and 1, such as 0.9", level -> level > 0 && level < 1);

    public record Interval(double lower, double upper) {}

    private Quantiles() {}

    /**
     * Linear interpolation between order statistics, with the least at probability 0 and the greatest at 1: type 7 of
     * Hyndman and Fan (1996), the default of R and NumPy.
     */
    public static double of(double[] sorted, double probability) {
        if (isUndefined(sorted)) {
            return Double.NaN;
        }
        double position = probability * (sorted.length - 1);
        int below = (int) position;
        double share = position - below;
        if (share == 0 || sorted[below] == Double.NEGATIVE_INFINITY || sorted[below] == sorted[below + 1]) {
            return sorted[below];
        }
        return sorted[below] + share * (sorted[below + 1] - sorted[below]);
    }

    /** Of values in any order. */
    public static double median(double[] values) {
        return of(Arrays.stream(values).sorted().toArray(), 0.5);
    }

    /**
     * The highest posterior density (HPD) interval of Chen and Shao (1999): the shortest that holds a share
     * {@code level} of the draws, to the nearest draw. Of equally short ones it is the lowest.
     */
    public static Interval hpd(double[] sorted, double level) {
        if (isUndefined(sorted)) {
            return new Interval(Double.NaN, Double.NaN);
        }
        int outside = (int) Math.min(Math.round((1 - level) * sorted.length), sorted.length - 1L);
        int span = sorted.length - outside - 1;
        int best = 0;
        for (int first = 1; first <= outside; first++) {
            if (sorted[first + span] - sorted[first] < sorted[best + span] - sorted[best]) {
                best = first;
            }
        }
        return new Interval(sorted[best], sorted[best + span]);
    }

    /** NaN sorts last. */
    private static boolean isUndefined(double[] sorted) {
        return sorted.length == 0 || Double.isNaN(sorted[sorted.length - 1]);
    }
}
