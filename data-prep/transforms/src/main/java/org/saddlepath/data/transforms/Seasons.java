package org.saddlepath.data.transforms;

import java.util.Arrays;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Option;
import org.saddlepath.api.OptionType;
import org.saddlepath.api.Options;
import org.saddlepath.api.data.Dates;

/** What both seasonal adjustments share. */
final class Seasons {
    static final Option<Integer> SEASONS = Option.optional(
            "seasons", OptionType.integer(2, 366), "Periods after which the pattern repeats; a year unless given");

    private Seasons() {}

    static int count(Options options, Dates dates) {
        int seasons = options.find(SEASONS).orElseGet(() -> Defaults.perYear(dates, SEASONS));
        if (seasons == 1) {
            throw new InputException("Annual data have no seasons.");
        }
        return seasons;
    }

    /** Of the observed values of each season, counted from the first row. */
    static double[] means(double[] values, int seasons) {
        double[] sums = new double[seasons];
        int[] counts = new int[seasons];
        for (int t = 0; t < values.length; t++) {
            if (!Double.isNaN(values[t])) {
                sums[t % seasons] += values[t];
                counts[t % seasons]++;
            }
        }
        if (Arrays.stream(counts).anyMatch(count -> count == 0)) {
            throw new InputException("Too many values are missing to measure every season. Use a longer sample.");
        }
        Arrays.setAll(sums, season -> sums[season] / counts[season]);
        return sums;
    }
}
