package org.saddlepath.api;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One typed option of a method. Names are lower case, with underscores between words. */
public final class Option<T> {
    private final String name;
    private final OptionType<T> type;
    private final @Nullable Setting fallback;
    private final boolean required;
    private final String summary;

    private Option(String name, OptionType<T> type, @Nullable Setting fallback, boolean required, String summary) {
        this.name = name;
        this.type = type;
        this.fallback = fallback;
        this.required = required;
        this.summary = summary;
    }

    /** An option with a default, given as a study would write it. */
    public static <T> Option<T> of(String name, OptionType<T> type, Object fallback, String summary) {
        return new Option<>(name, type, Setting.of(fallback), false, summary);
    }

    /** An option that may be absent; read it with {@link Options#find}. */
    public static <T> Option<T> optional(String name, OptionType<T> type, String summary) {
        return new Option<>(name, type, null, false, summary);
    }

    public static <T> Option<T> required(String name, OptionType<T> type, String summary) {
        return new Option<>(name, type, null, true, summary);
    }

    public String name() {
        return name;
    }

    public OptionType<T> type() {
        return type;
    }

    public Optional<Setting> fallback() {
        return Optional.ofNullable(fallback);
    }

    public boolean isRequired() {
        return required;
    }

    public String summary() {
        return summary;
    }
}
