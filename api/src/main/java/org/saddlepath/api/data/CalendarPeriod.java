package org.saddlepath.api.data;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.saddlepath.api.InputException;

/** One year, half-year, quarter, month or day, numbered as in {@link Dates}. A week counts as the day that names it. */
public record CalendarPeriod(Frequency frequency, long number) {
    private static final Pattern SPELLING =
            Pattern.compile("(?i)(\\d{4})(?:[AY]|[-:/_. ]{0,3}([HSQM])(\\d\\d?)|[-/](\\d\\d?)(?:[-/](\\d\\d?))?)?");
    private static final int DAYS_OF_SLACK = 6;

    /** Reads {@code 1990}, {@code 1990H1}, {@code 1990Q1}, {@code 1990M1}, {@code 1990-01} and {@code 1990-01-31}. */
    public static Optional<CalendarPeriod> parse(String text) {
        Matcher parts = SPELLING.matcher(text.strip());
        if (!parts.matches()) {
            return Optional.empty();
        }
        int year = Integer.parseInt(parts.group(1));
        if (parts.group(2) != null) {
            Frequency frequency = switch (Character.toUpperCase(parts.group(2).charAt(0))) {
                case 'Q' -> Frequency.QUARTERLY;
                case 'M' -> Frequency.MONTHLY;
                default -> Frequency.SEMIANNUAL;
            };
            return within(year, Integer.parseInt(parts.group(3)), frequency);
        }
        if (parts.group(4) == null) {
            return within(year, 1, Frequency.ANNUAL);
        }
        int month = Integer.parseInt(parts.group(4));
        if (parts.group(5) == null) {
            return within(year, month, Frequency.MONTHLY);
        }
        try {
            LocalDate day = LocalDate.of(year, month, Integer.parseInt(parts.group(5)));
            return Optional.of(new CalendarPeriod(Frequency.DAILY, day.toEpochDay()));
        } catch (DateTimeException noSuchDay) {
            return Optional.empty();
        }
    }

    /** The period of another frequency in which this one begins. */
    public CalendarPeriod in(Frequency other) {
        if (!isMonths(other)) {
            return new CalendarPeriod(other, firstDay());
        }
        LocalDate day = LocalDate.ofEpochDay(firstDay());
        return new CalendarPeriod(other, (day.getYear() * 12L + day.getMonthValue() - 1) * other.perYear() / 12);
    }

    /** As an epoch day. */
    public long firstDay() {
        if (!isMonths(frequency)) {
            return number;
        }
        long month = number * 12 / frequency.perYear();
        return LocalDate.of((int) (month / 12), (int) (month % 12) + 1, 1).toEpochDay();
    }

    /** As an epoch day. */
    public long lastDay() {
        return new CalendarPeriod(frequency, number + 1).firstDay() - 1;
    }

    /** The first row in or after a date as a user writes it; undated rows go by their numbers. */
    public static int firstRow(Dates dates, String written) {
        long first = resolve(dates, written).firstDay();
        int row = 0;
        while (row < dates.size() - 1 && at(dates, row).lastDay() < first) {
            row++;
        }
        return row;
    }

    /** The last row in or before a date as a user writes it, so {@code 1990} ends with 1990Q4. */
    public static int lastRow(Dates dates, String written) {
        long last = resolve(dates, written).lastDay();
        int row = dates.size() - 1;
        while (row > 0 && at(dates, row).firstDay() > last) {
            row--;
        }
        return row;
    }

    @Override
    public String toString() {
        return Dates.from(frequency, number, 1).label(0);
    }

    private static CalendarPeriod resolve(Dates dates, String written) {
        int last = dates.size() - 1;
        String span = dates.label(0) + " to " + dates.label(last);
        CalendarPeriod period = spelt(written.strip(), dates.frequency())
                .orElseThrow(() -> new InputException(
                        dates.frequency() == Frequency.UNDATED
                                ? "'" + written + "' is not an observation number; the data have no dates and run from "
                                        + span + "."
                                : "'" + written + "' is not a date; the data run from " + span + "."));
        int slack = dates.frequency().perYear() > 12 ? DAYS_OF_SLACK : 0;
        if (period.lastDay() + slack < at(dates, 0).firstDay()
                || period.firstDay() - slack > at(dates, last).lastDay()) {
            throw new InputException(
                    written + " lies outside the data, which run from " + span + ". Choose a date in that span.");
        }
        return period;
    }

    private static Optional<CalendarPeriod> spelt(String text, Frequency frequency) {
        if (frequency == Frequency.UNDATED) {
            return Optional.of(text)
                    .filter(digits -> digits.matches("\\d{1,15}"))
                    .map(digits -> new CalendarPeriod(frequency, Long.parseLong(digits)));
        }
        if (isMonths(frequency) && text.matches("\\d{4}:\\d\\d?")) {
            return within(Integer.parseInt(text.substring(0, 4)), Integer.parseInt(text.substring(5)), frequency);
        }
        return parse(text);
    }

    private static CalendarPeriod at(Dates dates, int row) {
        return new CalendarPeriod(dates.frequency(), dates.period(row));
    }

    private static Optional<CalendarPeriod> within(long year, int part, Frequency frequency) {
        return part < 1 || part > frequency.perYear()
                ? Optional.empty()
                : Optional.of(new CalendarPeriod(frequency, year * frequency.perYear() + part - 1));
    }

    private static boolean isMonths(Frequency frequency) {
        return frequency != Frequency.UNDATED && frequency.perYear() <= 12;
    }
}
