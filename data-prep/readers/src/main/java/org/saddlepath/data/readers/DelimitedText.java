package org.saddlepath.data.readers;

import java.util.Map;
import org.saddlepath.api.Context;
import org.saddlepath.api.Description;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Method;
import org.saddlepath.api.Option;
import org.saddlepath.api.OptionType;
import org.saddlepath.api.Options;
import org.saddlepath.api.data.DataReader;
import org.saddlepath.api.data.Dataset;

/** Tables in text files, with any common separator. */
public final class DelimitedText implements Method<DataReader> {
    private static final Map<String, Character> NAMED =
            Map.of("comma", ',', "semicolon", ';', "tab", '\t', "space", ' ', "bar", '|', "none", Separators.NONE);
    private static final Option<Character> SEPARATOR = Option.optional(
            "separator",
            OptionType.text().map(DelimitedText::separator),
            "What separates fields: comma, semicolon, tab, space, bar, none or one character");

    @Override
    public Description<DataReader> describe() {
        return Description.of(DataReader.class, "text", "Delimited or space-aligned text")
                .withExtensions(".csv", ".tsv", ".txt", ".dat", ".prn", ".tab")
                .withOptions(SEPARATOR, Overrides.ENCODING)
                .withOptions(Overrides.ofTables())
                .withOptions(Overrides.ofSeries());
    }

    @Override
    public DataReader create(Options options, Context context) {
        return (file, needed) -> new Reading(file, needed, options, context.monitor()).by(DelimitedText::read);
    }

    private static Dataset read(Reading reading) {
        String text = Decoding.text(reading);
        if (text.stripLeading().regionMatches(true, 0, "<!doctype html", 0, 14)) {
            throw reading.error(1, "This is a web page, not a table. Download the data again.");
        }
        char separator = reading.option(SEPARATOR).orElseGet(() -> Separators.detect(text, reading));
        NAMED.forEach((name, mark) -> {
            if (mark == separator && mark != Separators.NONE) {
                reading.detected(name + "-separated");
            }
        });
        Frame frame = Layouts.frame(Separators.split(text, separator, reading), reading);
        return SeriesCells.read(frame, separator == ';', reading);
    }

    private static char separator(String word) {
        Character named = NAMED.get(word.equals("\\t") ? "tab" : word);
        if (named == null && !word.matches("[^\"\\r\\n]")) {
            throw new InputException(
                    "'separator' must be comma, semicolon, tab, space, bar, none or one character, but is '" + word
                            + "'.");
        }
        return named == null ? word.charAt(0) : named;
    }
}
