package org.saddlepath.api.data;

import java.util.List;
import java.util.OptionalInt;

/**
 * A function of series formulas, such as {@code hp(x, 1600)}. A call gives the series first and then the method's
 * options, in their declared order or as {@code option=value}. Hyphens in the method's name are written as underscores.
 */
public interface Transform {
    /**
     * The result, one value for each date and NaN where there is none.
     *
     * @param series the arguments, one value for each date; not to be changed
     * @throws org.saddlepath.api.InputException if the values do not suit; the caller adds the formula and its place
     */
    double[] apply(List<double[]> series, Dates dates);

    /** Whether a call may give this many series. */
    default boolean takes(int series) {
        return series == 1;
    }

    /**
     * How many earlier periods a value depends on, if that is fixed and no later period matters. They are supplied
     * even from before the sample. A function without such a limit sees exactly the sample.
     */
    default OptionalInt lags() {
        return OptionalInt.empty();
    }
}
