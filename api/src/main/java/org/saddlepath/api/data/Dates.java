package org.saddlepath.api.data;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * The dates of a data set's rows, in rising order.
 *
 * <p>A date is a period number: the observation number, {@code year * perYear + (period of the year - 1)} from annual
 * to monthly, and the epoch day for weeks and days.
 */
public final class Dates implements Serializable {
    private static final long serialVersionUID = 1L;

    private final Frequency frequency;
    private final long[] periods;

    private Dates(Frequency frequency, long[] periods) {
        this.frequency = frequency;
        this.periods = periods;
    }

    /** Observations 1 to {@code size}. */
    public static Dates numbered(int size) {
        return from(Frequency.UNDATED, 1, size);
    }

    /** Consecutive periods. */
    public static Dates from(Frequency frequency, long first, int size) {
        return new Dates(
                frequency,
                LongStream.range(0, size).map(i -> first + i * step(frequency)).toArray());
    }

    public static Dates of(Frequency frequency, long[] periods) {
        for (int i = 1; i < periods.length; i++) {
            if (periods[i] <= periods[i - 1]) {
                throw new IllegalArgumentException("Dates do not rise at row " + i);
            }
        }
        return new Dates(frequency, periods.clone());
    }

    public Frequency frequency() {
        return frequency;
    }

    public int size() {
        return periods.length;
    }

    public long period(int row) {
        return periods[row];
    }

    /** {@code 1990}, {@code 1990H1}, {@code 1990Q1}, {@code 1990-01}, {@code 1990-01-31} or the observation number. */
    public String label(int row) {
        long period = periods[row];
        return switch (frequency) {
            case UNDATED, ANNUAL -> Long.toString(period);
            case SEMIANNUAL -> period / 2 + "H" + (period % 2 + 1);
            case QUARTERLY -> period / 4 + "Q" + (period % 4 + 1);
            case MONTHLY -> period / 12 + (period % 12 < 9 ? "-0" : "-") + (period % 12 + 1);
            case WEEKLY, DAILY -> LocalDate.ofEpochDay(period).toString();
        };
    }

    public List<String> labels() {
        return IntStream.range(0, size()).mapToObj(this::label).toList();
    }

    /** Rows {@code from} up to but not including {@code to}. */
    public Dates slice(int from, int to) {
        Objects.checkFromToIndex(from, to, size());
        return new Dates(frequency, Arrays.copyOfRange(periods, from, to));
    }

    /** The next dates, for a forecast. Daily data that never fall on a weekend go on without weekends. */
    public Dates following(int count) {
        boolean weekdays =
                frequency == Frequency.DAILY && Arrays.stream(periods).noneMatch(Dates::isWeekend);
        long[] next = new long[count];
        long period = periods[periods.length - 1];
        for (int i = 0; i < count; i++) {
            do {
                period += step(frequency);
            } while (weekdays && isWeekend(period));
            next[i] = period;
        }
        return new Dates(frequency, next);
    }

    private static long step(Frequency frequency) {
        return frequency == Frequency.WEEKLY ? 7 : 1;
    }

    private static boolean isWeekend(long epochDay) {
        return LocalDate.ofEpochDay(epochDay).getDayOfWeek().getValue() > 5;
    }
}
