package org.saddlepath.data.series;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Location;

/**
 * A series of the study, as written.
 *
 * @param parsed empty if the text is no formula, which is right only if it is the name of a column
 */
record Definition(
        String name, String text, Location location, Optional<Formula> parsed, Optional<InputException> fault) {
    static Definition ofColumn(String name, Location location) {
        return new Definition(name, name, location, Optional.of(new Formula.Column(name)), Optional.empty());
    }

    static Definition of(String name, String text, Location location, Functions functions) {
        try {
            return new Definition(
                    name, text, location, Optional.of(FormulaParser.parse(text, functions)), Optional.empty());
        } catch (InputException e) {
            return new Definition(name, text, location, Optional.empty(), Optional.of(e));
        }
    }

    /** The columns that this may read. */
    Stream<String> columns() {
        return parsed.map(Formula::columns).orElseGet(() -> Stream.of(text));
    }

    /** A text that is exactly a column's name, such as "GDP - real", means that column. */
    Formula formula(List<String> columns) {
        if (columns.stream().anyMatch(text.strip()::equalsIgnoreCase)) {
            return new Formula.Column(text.strip());
        }
        return placed(() -> parsed.orElseThrow(fault::orElseThrow));
    }

    /** Does some work on this series, and names it in any error. */
    <T> T placed(Supplier<T> work) {
        try {
            return work.get();
        } catch (InputException e) {
            String shown = text.length() > 200 ? text.substring(0, 200) + "..." : text;
            throw new InputException(
                    location,
                    "Series '" + name + "'" + (text.equals(name) ? "" : " = " + shown) + ": "
                            + String.valueOf(e.getMessage()).replace("In " + text + ": ", ""),
                    e);
        }
    }
}
