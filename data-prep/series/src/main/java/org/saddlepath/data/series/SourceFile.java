package org.saddlepath.data.series;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.saddlepath.api.Context;
import org.saddlepath.api.Description;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Option;
import org.saddlepath.api.OptionType;
import org.saddlepath.api.Options;
import org.saddlepath.api.Setting;
import org.saddlepath.api.data.DataReader;
import org.saddlepath.api.data.Dataset;

/** One data file with its reader. {@code prefix} goes before the name of each column. */
record SourceFile(Path file, DataReader reader, String prefix, Aggregation aggregation) {
    static final Option<Path> FILE = Option.optional("file", OptionType.file(), "The data file");
    private static final Option<Setting> READER = Option.optional(
            "reader", OptionType.setting("a data reader"), "The reader, if the file's ending should not choose it");
    private static final Option<String> PREFIX =
            Option.optional("prefix", OptionType.text(), "Put before each column's name, to tell files apart");

    /** Handed to the reader, which checks them. Any other option goes inside {@code reader}. */
    private static final List<Option<Setting>> FOR_READER = List.of(
            passed("sheet", "a name or number", "The sheet of a workbook"),
            passed("range", "cells such as B2:F100", "The part of the sheet that holds the table"),
            passed("encoding", "a character set", "The encoding of a text file"),
            passed("separator", "comma, semicolon, tab, space, bar, none or one character", "What separates fields"),
            passed("decimal", "point or comma", "The decimal mark; the other one marks thousands"),
            passed("missing", "a list of marks", "Further marks of a missing value"),
            passed("header", "a line number", "The line that holds the names; 0 if none does"),
            passed("last_line", "a line number", "The last line of the table"),
            passed("layout", "down, across or long", "Dates run down or across, or each value has its own row"),
            passed("date_column", "one or more columns, or none", "Where the dates are"),
            passed("date_order", "day-first or month-first", "How to read 01/02/1990"),
            passed("frequency", "a frequency such as quarterly", "The frequency of the file's dates"),
            passed("start", "a date", "The first date, for a file without dates"),
            passed("order", "oldest-first or newest-first", "The order of rows without dates"),
            passed("gaps", "refuse or missing", "Whether absent dates are an error or missing values"));

    static List<Option<?>> options() {
        List<Option<?>> options = new ArrayList<>(List.of(FILE, READER, PREFIX, Aggregation.OPTION));
        options.addAll(FOR_READER);
        return options;
    }

    /** An entry of {@code files}. It inherits those options of the whole section that its reader knows. */
    static SourceFile listed(Setting entry, Options section, Context context) {
        Setting.Mapping given = entry instanceof Setting.Mapping mapping
                ? mapping
                : new Setting.Mapping(Map.of(FILE.name(), entry), entry.location());
        return of(Options.resolve("An entry of 'files'", options(), given, context), section, context);
    }

    static SourceFile of(Options own, Options section, Context context) {
        Path file = own.find(FILE)
                .orElseThrow(() -> new InputException(own.location(), "Name the data with 'file: NAME'."));
        Map<String, Object> choice = new LinkedHashMap<>();
        Setting reader = own.find(READER)
                .or(() -> section.find(READER))
                .orElseGet(() -> Setting.of(readerFor(file, own, context), own.location(FILE)));
        choice.putAll(reader instanceof Setting.Mapping mapping ? mapping.entries() : Map.of("name", reader));
        List<String> known = context.catalog().descriptions(DataReader.class).stream()
                .filter(description -> description.name().equals(String.valueOf(choice.get("name"))))
                .flatMap(description -> description.options().stream())
                .map(Option::name)
                .toList();
        for (Option<Setting> option : FOR_READER) {
            own.find(option)
                    .or(() -> section.find(option).filter(inherited -> known.contains(option.name())))
                    .ifPresent(value -> choice.put(option.name(), value));
        }
        return new SourceFile(
                file,
                context.create(DataReader.class, Setting.of(choice, own.location())),
                own.find(PREFIX).orElse(""),
                Aggregation.of(own.isGiven(Aggregation.OPTION) ? own : section));
    }

    Dataset read(List<String> needed) {
        List<String> own = needed.stream()
                .map(name ->
                        name.regionMatches(true, 0, prefix, 0, prefix.length()) ? name.substring(prefix.length()) : "")
                .toList();
        Dataset data = reader.read(file, own);
        return prefix.isEmpty()
                ? data
                : new Dataset(
                        data.dates(),
                        data.names().stream().map(name -> prefix + name).toList(),
                        data.names().stream().map(data::series).toList());
    }

    String name() {
        return String.valueOf(file.getFileName());
    }

    private static String readerFor(Path file, Options options, Context context) {
        return context.catalog()
                .forFile(DataReader.class, file.toString())
                .map(Description::name)
                .orElseThrow(() -> new InputException(
                        options.location(FILE),
                        "No reader knows the ending of " + file.getFileName() + ". Save it in another format, or"
                                + " choose one with 'reader': "
                                + String.join(
                                        ", ",
                                        context.catalog().descriptions(DataReader.class).stream()
                                                .map(reader -> reader.name() + " " + reader.extensions())
                                                .toList())
                                + "."));
    }

    private static Option<Setting> passed(String name, String expected, String summary) {
        return Option.optional(name, OptionType.setting(expected), summary);
    }
}
