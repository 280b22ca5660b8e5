package org.saddlepath.data.transforms;

import org.saddlepath.api.InputException;
import org.saddlepath.api.Option;
import org.saddlepath.api.data.Dates;
import org.saddlepath.api.data.Frequency;

/** Options whose usual value depends on the frequency. */
final class Defaults {
    private Defaults() {}

    /** Daily data may or may not have weekends, so they have no usual values either. */
    static int perYear(Dates dates, Option<?> absent) {
        if (dates.frequency() == Frequency.UNDATED || dates.frequency() == Frequency.DAILY) {
            throw new InputException("Give '" + absent.name() + "': it has no default for "
                    + (dates.frequency() == Frequency.DAILY ? "daily data." : "data without dates."));
        }
        return dates.frequency().perYear();
    }
}
