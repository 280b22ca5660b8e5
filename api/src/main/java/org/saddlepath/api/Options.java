package org.saddlepath.api;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The checked values of a method's options, with defaults filled in. */
public final class Options {
    private final Setting.Mapping given;
    private final Map<String, OptionType.Parsed<?>> values;

    private Options(Setting.Mapping given, Map<String, OptionType.Parsed<?>> values) {
        this.given = given;
        this.values = values;
    }

    /** Checks {@code given} against {@code declared}. Messages call the holder of the options {@code owner}. */
    public static Options resolve(String owner, List<Option<?>> declared, Setting.Mapping given, Context context) {
        List<String> names = declared.stream().map(Option::name).toList();
        given.entries().forEach((key, value) -> {
            if (!names.contains(key)) {
                String remedy = names.isEmpty() ? " It takes none." : Spelling.suggest(key, names);
                throw new InputException(value.location(), owner + " has no option '" + key + "'." + remedy);
            }
        });
        Map<String, OptionType.Parsed<?>> values = new LinkedHashMap<>();
        for (Option<?> option : declared) {
            Optional<Setting> setting =
                    Optional.ofNullable(given.entries().get(option.name())).or(option::fallback);
            if (setting.isPresent()) {
                values.put(option.name(), option.type().parse(option.name(), setting.get(), context));
            } else if (option.isRequired()) {
                throw new InputException(
                        given.location(), owner + " needs the option '" + option.name() + "': " + option.summary());
            }
        }
        return new Options(given, values);
    }

    /** The value of an option that is required or has a default. */
    public <T> T get(Option<T> option) {
        return find(option).orElseThrow(() -> new IllegalArgumentException("No value for '" + option.name() + "'"));
    }

    @SuppressWarnings("unchecked") // Each value was parsed by the type of the option with its name.
    public <T> Optional<T> find(Option<T> option) {
        return Optional.ofNullable(values.get(option.name())).map(parsed -> (T) parsed.value());
    }

    /** Whether the study sets this option itself. */
    public boolean isGiven(Option<?> option) {
        return given.entries().containsKey(option.name());
    }

    /** Where the study sets this option, or else where it names the method. */
    public Location location(Option<?> option) {
        return given.entries().getOrDefault(option.name(), given).location();
    }

    /** Where the study names the method. */
    public Location location() {
        return given.location();
    }

    /**
     * Every option's value for the record of a run: a number, boolean, string, {@link Setting}, {@link Configured}
     * method, or a list or map of these.
     */
    public Map<String, Object> recorded() {
        Map<String, Object> recorded = new LinkedHashMap<>();
        values.forEach((name, parsed) -> recorded.put(name, parsed.recorded()));
        return Collections.unmodifiableMap(recorded);
    }
}
