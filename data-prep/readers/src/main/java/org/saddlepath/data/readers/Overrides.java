package org.saddlepath.data.readers;

import java.util.List;
import org.saddlepath.api.Option;
import org.saddlepath.api.OptionType;
import org.saddlepath.api.data.Frequency;

/** The options that several readers share. Each overrides something that is otherwise detected. */
final class Overrides {
    enum Decimal {
        POINT,
        COMMA
    }

    enum DateOrder {
        DAY_FIRST,
        MONTH_FIRST
    }

    enum Layout {
        DOWN,
        ACROSS,
        LONG
    }

    static final Option<String> ENCODING =
            Option.optional("encoding", OptionType.text(), "The character set, such as windows-1250");
    static final Option<Decimal> DECIMAL = Option.optional(
            "decimal", OptionType.oneOf(Decimal.class), "The decimal mark; the other one marks thousands");
    static final Option<List<String>> MISSING =
            Option.optional("missing", OptionType.listOf(OptionType.text()), "Further marks of a missing value");
    static final Option<Integer> HEADER =
            Option.optional("header", OptionType.integer(0), "The line that holds the names; 0 if none does");
    static final Option<Integer> LAST_LINE =
            Option.optional("last_line", OptionType.integer(1), "The last line of the table");
    static final Option<Layout> LAYOUT = Option.optional(
            "layout", OptionType.oneOf(Layout.class), "Dates run down or across, or each value has its own row");
    static final Option<List<String>> DATE_COLUMN = Option.optional(
            "date_column",
            OptionType.listOf(OptionType.text()),
            "The column of dates, the columns of year and quarter or month, or none");
    static final Option<DateOrder> DATE_ORDER =
            Option.optional("date_order", OptionType.oneOf(DateOrder.class), "How to read 01/02/1990");
    static final Option<Frequency> FREQUENCY =
            Option.optional("frequency", OptionType.oneOf(Frequency.class), "The frequency of the file's dates");
    static final Option<String> START =
            Option.optional("start", OptionType.text(), "The first date, for a file without dates");
    static final Option<String> ORDER = Option.optional(
            "order", OptionType.oneOf("oldest-first", "newest-first"), "The order of rows without dates");
    static final Option<String> GAPS = Option.optional(
            "gaps", OptionType.oneOf("refuse", "missing"), "Whether absent dates are an error or missing values");

    private Overrides() {}

    static Option<?>[] ofSeries() {
        return new Option<?>[] {MISSING, DATE_COLUMN, FREQUENCY, START, ORDER, GAPS};
    }

    static Option<?>[] ofTables() {
        return new Option<?>[] {DECIMAL, HEADER, LAST_LINE, LAYOUT, DATE_ORDER};
    }
}
