package org.saddlepath.data.readers;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.saddlepath.api.data.CalendarPeriod;
import org.saddlepath.api.data.Frequency;
import org.saddlepath.data.readers.Overrides.DateOrder;

/** The ways in which a single date is written. Each is rewritten to a spelling that {@link CalendarPeriod} reads. */
final class DateSpellings {
    /** Two-digit years from this one on are in the 1900s. */
    static final int FIRST_SHORT_YEAR = 40;

    private static final int LONGEST = 48;
    private static final String YEAR = "(\\d{4}|\\d\\d)";
    private static final String GAP = "[-/.:_,' ]{0,3}";
    private static final Pattern TRAILER = Pattern.compile(
            "(?<=\\d)(?:[t ]\\d\\d?:\\d\\d(?::\\d\\d(?:\\.\\d+)?)? ?(?:[ap]m|z|utc|[-+]\\d\\d:?\\d\\d)?| \\[yr\\w+\\])$");
    private static final Pattern DAY_AND_MONTH = Pattern.compile("(\\d\\d?)([-/.]) ?(\\d\\d?)\\2 ?" + YEAR);
    private static final Pattern DOTTED = Pattern.compile("(\\d{4})\\.(\\d\\d?)\\.(\\d\\d?)");
    private static final Pattern YEAR_AND_NUMBER = Pattern.compile("(\\d{4})[-:/ ](\\d\\d?)");
    private static final Pattern MONTH_AND_YEAR = Pattern.compile("(\\d\\d?)[-/](\\d{4})");
    private static final Pattern PART_FIRST = Pattern.compile("(?:([qthsm])(\\d\\d?)|([1-4])([qth]))" + GAP + YEAR);
    private static final Pattern PART_LAST =
            Pattern.compile(YEAR + GAP + "(?:(?:q|t|k|qtr|quarter) ?([1-4])|([1-4])q|q?(iv|i{1,3}))");
    private static final Pattern WEEK = Pattern.compile("(\\d{4})-?w([0-4]\\d|5[0-3])");
    private static final Pattern DAY_NAME_YEAR =
            Pattern.compile("(?:(\\d\\d?)" + GAP + ")?(\\p{L}{3,10})" + GAP + YEAR);
    private static final Pattern NAME_DAY_YEAR = Pattern.compile("(\\p{L}{3,10})\\.? (\\d\\d?),? (\\d{4})");
    private static final Pattern YEAR_NAME_DAY =
            Pattern.compile("(\\d{4})" + GAP + "(\\p{L}{3,10})(?:" + GAP + "(\\d\\d?))?");
    private static final List<String> ROMAN = List.of("i", "ii", "iii", "iv");

    /** English, German, French, Spanish and Italian; any start of three letters or more counts if it is unique. */
    private static final List<String> MONTHS = List.of(
            " january januar janvier enero gennaio",
            " february februar février febrero febbraio",
            " march märz mrz mars marzo",
            " april avril abril aprile",
            " may mai mayo maggio",
            " june juni juin junio giugno",
            " july juli juillet julio luglio",
            " august août agosto",
            " september septembre septiembre settembre",
            " october oktober octobre octubre ottobre",
            " november novembre noviembre",
            " december dezember décembre diciembre dicembre");

    private DateSpellings() {}

    static boolean isDate(String text) {
        return parse(text, DateOrder.DAY_FIRST).isPresent()
                || parse(text, DateOrder.MONTH_FIRST).isPresent();
    }

    /** Whether the meaning depends on the order of day and month. */
    static boolean needsOrder(String text) {
        return DAY_AND_MONTH.matcher(bare(text)).matches();
    }

    /** Such as 1990:1, which is read as a month but may be a quarter. */
    static boolean isYearAndNumber(String text) {
        return YEAR_AND_NUMBER.matcher(text).matches();
    }

    static Optional<CalendarPeriod> parse(String written, DateOrder order) {
        if (written.length() < 4 || written.length() > LONGEST) {
            return Optional.empty();
        }
        return CalendarPeriod.parse(written).or(() -> {
            String text = bare(written);
            return inFigures(text, order)
                    .or(() -> withPart(text))
                    .or(() -> withMonthName(text))
                    .or(() -> week(text));
        });
    }

    /** Without a time of day or the World Bank's bracket. */
    private static String bare(String text) {
        return TRAILER.matcher(text.toLowerCase(Locale.ROOT)).replaceFirst("");
    }

    private static Optional<CalendarPeriod> inFigures(String text, DateOrder order) {
        Matcher parts = DAY_AND_MONTH.matcher(text);
        if (parts.matches()) {
            boolean dayFirst = order == DateOrder.DAY_FIRST;
            return date(parts.group(4), parts.group(dayFirst ? 3 : 1), parts.group(dayFirst ? 1 : 3));
        }
        if (parts.usePattern(DOTTED).matches()) {
            return date(parts.group(1), parts.group(2), parts.group(3));
        }
        if (parts.usePattern(YEAR_AND_NUMBER).matches()) {
            return date(parts.group(1), parts.group(2), null);
        }
        if (parts.usePattern(MONTH_AND_YEAR).matches()) {
            return date(parts.group(2), parts.group(1), null);
        }
        return CalendarPeriod.parse(text);
    }

    private static Optional<CalendarPeriod> withPart(String text) {
        Matcher parts = PART_FIRST.matcher(text);
        if (parts.matches()) {
            String part = parts.group(1) != null ? parts.group(1) + parts.group(2) : parts.group(4) + parts.group(3);
            return CalendarPeriod.parse(year(parts.group(5)) + part.replace('t', 'q'));
        }
        if (parts.usePattern(PART_LAST).matches()) {
            String quarter = parts.group(4) != null
                    ? Integer.toString(ROMAN.indexOf(parts.group(4)) + 1)
                    : parts.group(parts.group(2) != null ? 2 : 3);
            return CalendarPeriod.parse(year(parts.group(1)) + "q" + quarter);
        }
        return Optional.empty();
    }

    private static Optional<CalendarPeriod> withMonthName(String text) {
        Matcher parts = DAY_NAME_YEAR.matcher(text);
        if (parts.matches()) {
            return date(parts.group(3), month(parts.group(2)), parts.group(1));
        }
        if (parts.usePattern(NAME_DAY_YEAR).matches()) {
            return date(parts.group(3), month(parts.group(1)), parts.group(2));
        }
        return parts.usePattern(YEAR_NAME_DAY).matches()
                ? date(parts.group(1), month(parts.group(2)), parts.group(3))
                : Optional.empty();
    }

    /** An ISO week is dated by its Thursday, which lies in the month and year that hold most of it. */
    private static Optional<CalendarPeriod> week(String text) {
        Matcher parts = WEEK.matcher(text);
        if (!parts.matches()) {
            return Optional.empty();
        }
        LocalDate first = LocalDate.of(Integer.parseInt(parts.group(1)), 1, 4).with(DayOfWeek.THURSDAY);
        long day = first.plusWeeks(Long.parseLong(parts.group(2)) - 1).toEpochDay();
        return Optional.of(new CalendarPeriod(Frequency.DAILY, day));
    }

    /** The month's number, or 0. */
    private static String month(String name) {
        List<String> fitting =
                MONTHS.stream().filter(names -> names.contains(" " + name)).toList();
        return Integer.toString(fitting.size() == 1 ? MONTHS.indexOf(fitting.get(0)) + 1 : 0);
    }

    private static Optional<CalendarPeriod> date(String year, String month, @Nullable String day) {
        return CalendarPeriod.parse(year(year) + "-" + month + (day == null ? "" : "-" + day));
    }

    private static String year(String digits) {
        return digits.length() == 4 ? digits : (Integer.parseInt(digits) < FIRST_SHORT_YEAR ? "20" : "19") + digits;
    }
}
