package org.saddlepath.data.readers;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.saddlepath.api.data.CalendarPeriod;
import org.saddlepath.api.data.Frequency;

/** The date of each row, in the file's order. */
record Stamps(Frequency frequency, long[] periods) {
    private static final int MOST_CLOSED_DAYS = 14;

    /** Days and months at the frequency that their usual spacing shows: the first day of each quarter is quarterly. */
    Stamps atOwnFrequency() {
        if (periods.length < 2 || (frequency != Frequency.DAILY && frequency != Frequency.MONTHLY)) {
            return this;
        }
        long step = usualStep();
        long days = frequency == Frequency.DAILY ? step : 30 * step;
        if (days < 26) {
            return days < 6 ? this : new Stamps(Frequency.WEEKLY, periods);
        }
        return in(
                days < 80
                        ? Frequency.MONTHLY
                        : days < 170 ? Frequency.QUARTERLY : days < 350 ? Frequency.SEMIANNUAL : Frequency.ANNUAL);
    }

    Stamps in(Frequency other) {
        return new Stamps(
                other,
                Arrays.stream(periods)
                        .map(period ->
                                new CalendarPeriod(frequency, period).in(other).number())
                        .toArray());
    }

    /** The rows, oldest first. */
    int[] order() {
        int last = periods.length - 1;
        if (IntStream.range(0, last).allMatch(i -> periods[i] <= periods[i + 1])) {
            return IntStream.rangeClosed(0, last).toArray();
        }
        // Periods fit in 32 bits, so each can carry its row through a primitive sort.
        return IntStream.rangeClosed(0, last)
                .mapToLong(i -> periods[i] << 32 | i)
                .sorted()
                .mapToInt(key -> (int) key)
                .toArray();
    }

    /** Whether these are trading days, among which weekends and holidays are no gaps. */
    boolean isBusinessDays() {
        return frequency == Frequency.DAILY
                && 10 * Arrays.stream(periods).filter(Stamps::isWeekend).count() < periods.length;
    }

    /** The longest step that leaves no gap. A holiday may move a weekly date. */
    long longestStep() {
        return isBusinessDays() ? MOST_CLOSED_DAYS : frequency == Frequency.WEEKLY ? 10 : 1;
    }

    /** How many dates repeat or come after a gap. */
    long faults() {
        long longest = longestStep();
        return Arrays.stream(steps())
                .filter(step -> step == 0 || step > longest)
                .count();
    }

    Optional<Stamps> ifRegular() {
        return faults() == 0 ? Optional.of(this) : Optional.empty();
    }

    boolean sameAs(Stamps other) {
        return frequency == other.frequency && Arrays.equals(periods, other.periods);
    }

    String label(long period) {
        return new CalendarPeriod(frequency, period).toString();
    }

    static boolean isWeekend(long epochDay) {
        return Math.floorMod(epochDay + 3, 7) >= 5;
    }

    private long usualStep() {
        long[] steps = Arrays.stream(steps()).filter(step -> step > 0).sorted().toArray();
        return steps.length == 0 ? 1 : steps[(steps.length - 1) / 2];
    }

    private long[] steps() {
        long[] sorted = Arrays.stream(periods).sorted().toArray();
        return IntStream.range(1, sorted.length)
                .mapToLong(i -> sorted[i] - sorted[i - 1])
                .toArray();
    }
}
