package org.saddlepath.data.series;

import java.util.List;
import java.util.Optional;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Option;
import org.saddlepath.api.OptionType;
import org.saddlepath.api.Options;
import org.saddlepath.api.data.CalendarPeriod;
import org.saddlepath.api.data.Dates;
import org.saddlepath.api.data.Frequency;

/** The periods that a study chooses, by date or by position. */
final class Sample {
    static final Option<List<String>> DATES = Option.optional(
            "sample",
            OptionType.listOf(OptionType.text()),
            "[FIRST, LAST] or [FIRST]: dates, or numbers without dates");
    static final Option<List<Integer>> ROWS = Option.optional(
            "rows", OptionType.listOf(OptionType.integer(1)), "[FIRST, LAST] or [FIRST], counting observations from 1");

    private Sample() {}

    static Optional<Rows> chosen(Options options, Dates dates) {
        if (options.isGiven(DATES) && options.isGiven(ROWS)) {
            throw new InputException(options.location(ROWS), "Give either 'sample' or 'rows', not both.");
        }
        try {
            return options.find(DATES)
                    .map(ends -> byDate(ends, dates))
                    .or(() -> options.find(ROWS).map(ends -> byPosition(ends, dates.size())));
        } catch (InputException e) {
            Option<?> given = options.isGiven(ROWS) ? ROWS : DATES;
            throw new InputException(options.location(given), "In '" + given.name() + "': " + e.getMessage(), e);
        }
    }

    private static Rows byDate(List<String> ends, Dates dates) {
        checkEnds(ends);
        if (dates.frequency() != Frequency.UNDATED && ends.get(0).matches("\\d{1,3}")) {
            throw new InputException("The data have dates, from " + dates.label(0) + " to "
                    + dates.label(dates.size() - 1) + ". Give dates, or count observations with 'rows: " + ends + "'.");
        }
        int to = ends.size() == 1 ? dates.size() : CalendarPeriod.lastRow(dates, ends.get(1)) + 1;
        return filled(new Rows(CalendarPeriod.firstRow(dates, ends.get(0)), to), ends);
    }

    private static Rows byPosition(List<Integer> ends, int periods) {
        checkEnds(ends);
        for (int end : ends) {
            if (end > periods) {
                throw new InputException("There is no observation " + end + "; the data have " + periods + ".");
            }
        }
        return filled(new Rows(ends.get(0) - 1, ends.size() == 1 ? periods : ends.get(1)), ends);
    }

    private static void checkEnds(List<?> ends) {
        if (ends.isEmpty() || ends.size() > 2) {
            throw new InputException("Write [FIRST, LAST] or [FIRST], not " + ends + ".");
        }
    }

    private static Rows filled(Rows rows, List<?> ends) {
        if (rows.size() == 0) {
            throw new InputException(ends + " holds no observation. Put the earlier one first.");
        }
        return rows;
    }
}
