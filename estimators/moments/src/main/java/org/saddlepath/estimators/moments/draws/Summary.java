package org.saddlepath.estimators.moments.draws;

import java.util.Arrays;
import java.util.List;
import org.saddlepath.numerics.internal.inference.NeweyWest;

/** Statistics of the draws of one number. */
final class Summary {
    private Summary() {}

    /** One element of each draw, in rising order. */
    static double[] sorted(List<double[]> draws, int element) {
        return draws.stream().mapToDouble(draw -> draw[element]).sorted().toArray();
    }

    static double mean(double[] draws) {
        return Arrays.stream(draws).average().orElseThrow();
    }

    static double deviation(double[] draws) {
        return Math.sqrt(NeweyWest.variance(NeweyWest.centred(draws), 0));
    }
}
