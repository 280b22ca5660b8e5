package org.saddlepath.api;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.regex.Pattern;

/** The values that an option accepts, and how they are read from a study. */
public final class OptionType<T> {
    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");
    private static final Pattern INFINITY = Pattern.compile("[-+]?\\.?(?i:inf|infinity)");
    private static final Map<String, Object> ANY_SCALAR = Map.of("type", List.of("string", "number", "boolean"));

    /** YAML takes some numbers for text, such as 100_000. */
    private static final Map<String, Object> NUMERAL =
            either(Map.of("type", "number"), Map.of("pattern", "^[-+.0-9_eEinf]+$", "type", "string"));

    /** A value for the method, and its plain form for the record of the run. */
    record Parsed<T>(T value, Object recorded) {}

    private interface Parser<T> {
        /** Empty if the setting is not of this type. */
        Optional<Parsed<T>> parse(String option, Setting setting, Context context);
    }

    private final String expected;
    private final Map<String, Object> schema;
    private final Parser<T> parser;

    private OptionType(String expected, Map<String, Object> schema, Parser<T> parser) {
        this.schema = schema;
        this.expected = expected;
        this.parser = parser;
    }

    /** What is accepted, in words: "a whole number, at least 1". */
    public String expected() {
        return expected;
    }

    /** The same as a JSON Schema, which may accept more. A method is a reference to the definition named for its kind. */
    public Map<String, Object> schema() {
        return schema;
    }

    Parsed<T> parse(String option, Setting setting, Context context) {
        return parser.parse(option, setting, context).orElseThrow(() -> {
            String found = setting.toString().equals("{}") ? "empty" : "'" + setting + "'";
            return new InputException(
                    setting.location(), "'" + option + "' must be " + expected + ", but is " + found + ".");
        });
    }

    public static OptionType<String> text() {
        return scalar("text", ANY_SCALAR, Optional::of);
    }

    public static OptionType<Boolean> flag() {
        return scalar(
                "true or false", Map.of("enum", List.of(true, false, "yes", "no")), text -> switch (text.toLowerCase(
                        Locale.ROOT)) {
                    case "true", "yes" -> Optional.of(true);
                    case "false", "no" -> Optional.of(false);
                    default -> Optional.empty();
                });
    }

    /** Whole numbers from {@code least}; {@code 1e5} and {@code 100_000} count. */
    public static OptionType<Integer> integer(int least) {
        return integer(least, Integer.MAX_VALUE);
    }

    public static OptionType<Integer> integer(int least, int most) {
        String range = most == Integer.MAX_VALUE ? ", at least " + least : " from " + least + " to " + most;
        return scalar(
                "a whole number" + range,
                NUMERAL,
                text -> number(text)
                        .filter(value -> value == Math.rint(value) && value >= least && value <= most)
                        .map(Double::intValue));
    }

    /** Any finite number. */
    public static OptionType<Double> real() {
        return real("a number", Double::isFinite);
    }

    /** Numbers that pass a test, which {@code expected} puts in words: "a positive number". */
    public static OptionType<Double> real(String expected, DoublePredicate allowed) {
        return scalar(expected, NUMERAL, text -> number(text).filter(allowed::test));
    }

    public static OptionType<String> oneOf(String... words) {
        List<String> allowed = List.of(words);
        return scalar(
                "one of " + String.join(", ", allowed),
                Map.of("enum", allowed),
                text -> Optional.of(text).filter(allowed::contains));
    }

    /** The constants of an enum, written in lower case with hyphens. */
    public static <E extends Enum<E>> OptionType<E> oneOf(Class<E> constants) {
        Map<String, E> byWord = new LinkedHashMap<>();
        for (E constant : constants.getEnumConstants()) {
            byWord.put(constant.name().toLowerCase(Locale.ROOT).replace('_', '-'), constant);
        }
        return oneOf(byWord.keySet().toArray(String[]::new)).map(word -> Objects.requireNonNull(byWord.get(word)));
    }

    /** An input file, relative to the study. It must exist, and its hash enters the record of the run. */
    public static OptionType<Path> file() {
        return new OptionType<>(
                "the name of a file",
                ANY_SCALAR,
                (option, setting, context) -> setting instanceof Setting.Scalar name
                        ? Optional.of(new Parsed<>(context.input(name.text(), name.location()), name.text()))
                        : Optional.empty());
    }

    /** Another method, by its name or as {@code {name: ..., option: value}}. */
    public static <M> OptionType<M> method(Class<M> kind) {
        return new OptionType<>(
                "the name of an installed " + Description.kindName(kind),
                Map.of("$ref", "#/definitions/" + kind.getSimpleName()),
                (option, setting, context) -> {
                    Configured<M> chosen = context.configure(kind, setting);
                    return Optional.of(new Parsed<>(chosen.instance(), chosen));
                });
    }

    /** A list; a single value counts as a list of one. */
    public static <E> OptionType<List<E>> listOf(OptionType<E> element) {
        return new OptionType<>(
                "a list, each item " + element.expected,
                either(element.schema, Map.of("items", element.schema, "type", "array")),
                (option, setting, context) -> {
                    List<E> values = new ArrayList<>();
                    List<Object> recorded = new ArrayList<>();
                    for (Setting item : setting instanceof Setting.Sequence list ? list.items() : List.of(setting)) {
                        Parsed<E> parsed = element.parse(option, item, context);
                        values.add(parsed.value());
                        recorded.add(parsed.recorded());
                    }
                    return Optional.of(new Parsed<>(List.copyOf(values), recorded));
                });
    }

    /** Names with a value each, in the order written. */
    public static <E> OptionType<Map<String, E>> mapOf(OptionType<E> element) {
        return new OptionType<>(
                "{name: value, ...}, each value " + element.expected,
                Map.of("additionalProperties", element.schema),
                (option, setting, context) -> {
                    if (!(setting instanceof Setting.Mapping mapping)) {
                        return Optional.empty();
                    }
                    Map<String, E> values = new LinkedHashMap<>();
                    Map<String, Object> recorded = new LinkedHashMap<>();
                    mapping.entries().forEach((key, entry) -> {
                        Parsed<E> parsed = element.parse(option + "." + key, entry, context);
                        values.put(key, parsed.value());
                        recorded.put(key, parsed.recorded());
                    });
                    return Optional.of(new Parsed<>(Collections.unmodifiableMap(values), recorded));
                });
    }

    /** The setting as written, for a method that reads it itself or needs the line of each part. */
    public static OptionType<Setting> setting(String expected) {
        return new OptionType<>(
                expected, Map.of(), (option, setting, context) -> Optional.of(new Parsed<>(setting, setting)));
    }

    /** This type, or the word {@code none}. */
    public OptionType<Optional<T>> orNone() {
        OptionType<Optional<T>> present = map(Optional::of);
        return new OptionType<>(
                expected + ", or none",
                either(schema, Map.of("const", "none")),
                (option, setting, context) ->
                        setting instanceof Setting.Scalar word && word.text().equals("none")
                                ? Optional.of(new Parsed<>(Optional.empty(), "none"))
                                : present.parser.parse(option, setting, context));
    }

    /** Converts accepted values. An {@link InputException} from the conversion is given the setting's place. */
    public <U> OptionType<U> map(Function<? super T, ? extends U> conversion) {
        return new OptionType<>(expected, schema, (option, setting, context) -> {
            Optional<Parsed<T>> parsed = parser.parse(option, setting, context);
            try {
                return parsed.map(read -> new Parsed<U>(conversion.apply(read.value()), read.recorded()));
            } catch (InputException e) {
                throw e.orAt(setting.location());
            }
        });
    }

    private static <T> OptionType<T> scalar(
            String expected, Map<String, Object> schema, Function<String, Optional<T>> read) {
        return new OptionType<>(
                expected,
                schema,
                (option, setting, context) -> setting instanceof Setting.Scalar scalar
                        ? read.apply(scalar.text()).map(value -> new Parsed<>(value, value))
                        : Optional.empty());
    }

    private static Map<String, Object> either(Map<String, Object> one, Map<String, Object> other) {
        return Map.of("anyOf", List.of(one, other));
    }

    private static Optional<Double> number(String written) {
        String text = written.strip().replace("_", "");
        if (INFINITY.matcher(text).matches()) {
            return Optional.of(text.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY);
        }
        return NUMBER.matcher(text).matches() ? Optional.of(Double.parseDouble(text)) : Optional.empty();
    }
}
