package org.saddlepath.estimators.checks;

import java.util.Arrays;
import java.util.List;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Setting;
import org.saddlepath.api.data.CalendarPeriod;
import org.saddlepath.api.data.Dataset;
import org.saddlepath.api.data.Dates;
import org.saddlepath.api.data.Frequency;

/** An indicator that is 1 in a recession and 0 outside one. */
record Recessions(double[] indicator) {
    /** From the name of a series, or from a list of first and last dates, which may lie outside the sample. */
    static Recessions read(Setting written, Dataset data) {
        if (!(written instanceof Setting.Sequence spells)) {
            double[] series = data.series(written.toString());
            if (Arrays.stream(series).anyMatch(value -> value != 0 && value != 1 && !Double.isNaN(value))) {
                throw new InputException(written.location(), "'" + written + "' must hold only 0 and 1.");
            }
            return new Recessions(series);
        }
        Dates dates = data.dates();
        double[] indicator = new double[dates.size()];
        for (Setting spell : spells.items()) {
            List<Setting> ends = spell instanceof Setting.Sequence pair ? pair.items() : List.of();
            if (ends.size() != 2 || period(ends.get(0), dates, true) > period(ends.get(1), dates, false)) {
                throw new InputException(
                        spell.location(),
                        "Write each recession as [FIRST, LAST], such as [1990Q4, 1991Q1], not " + spell + ".");
            }
            long first = period(ends.get(0), dates, true);
            long last = period(ends.get(1), dates, false);
            Arrays.setAll(indicator, t -> dates.period(t) >= first && dates.period(t) <= last ? 1 : indicator[t]);
        }
        return new Recessions(indicator);
    }

    int count() {
        return spells(indicator, indicator);
    }

    /** How many recessions have a period in which the probability passes the trigger. */
    int caught(double[] probabilities, double trigger) {
        return spells(indicator, signals(probabilities, trigger));
    }

    /** How many spells of signals touch no recession. */
    int falseAlarms(double[] probabilities, double trigger) {
        double[] signals = signals(probabilities, trigger);
        return spells(signals, signals) - spells(signals, indicator);
    }

    private static double[] signals(double[] probabilities, double trigger) {
        return Arrays.stream(probabilities).map(p -> p > trigger ? 1 : 0).toArray();
    }

    /** The runs of ones in {@code runs} during which {@code marks} is 1 at least once. */
    private static int spells(double[] runs, double[] marks) {
        int count = 0;
        boolean counted = false;
        for (int t = 0; t < runs.length; t++) {
            count += runs[t] == 1 && marks[t] == 1 && !counted ? 1 : 0;
            counted = runs[t] == 1 && (counted || marks[t] == 1);
        }
        return count;
    }

    /** The period of the data in which a date begins, or ends. */
    private static long period(Setting date, Dates dates, boolean begins) {
        String text = date.toString();
        if (dates.frequency() == Frequency.UNDATED && text.matches("\\d{1,9}")) {
            return Long.parseLong(text);
        }
        CalendarPeriod named = CalendarPeriod.parse(text)
                .filter(parsed -> dates.frequency() != Frequency.UNDATED)
                .orElseThrow(() -> new InputException(
                        date.location(),
                        "'" + text + "' is not a date like those of the data, such as " + dates.label(0) + "."));
        return new CalendarPeriod(Frequency.DAILY, begins ? named.firstDay() : named.lastDay())
                .in(dates.frequency())
                .number();
    }
}
