package org.saddlepath.api;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** A method's name, options and needs. Help, validation and the record of a run all derive from it. */
public final class Description<T> {
    private final Class<T> kind;
    private final String name;
    private final String summary;
    private final List<Option<?>> options;
    private final List<Need> needs;
    private final List<String> extensions;
    private final String equations;
    private final List<String> literature;

    private Description(
            Class<T> kind,
            String name,
            String summary,
            List<Option<?>> options,
            List<Need> needs,
            List<String> extensions,
            String equations,
            List<String> literature) {
        this.kind = kind;
        this.name = name;
        this.summary = summary;
        this.options = options;
        this.needs = needs;
        this.extensions = extensions;
        this.equations = equations;
        this.literature = literature;
    }

    /** The name is the word a study uses, unique within its kind; the summary is one line. */
    public static <T> Description<T> of(Class<T> kind, String name, String summary) {
        return new Description<>(kind, name, summary, List.of(), List.of(), List.of(), "", List.of());
    }

    public Description<T> withOptions(Option<?>... more) {
        return new Description<>(
                kind, name, summary, join(options, List.of(more)), needs, extensions, equations, literature);
    }

    public Description<T> withNeeds(Need... more) {
        return new Description<>(
                kind, name, summary, options, join(needs, List.of(more)), extensions, equations, literature);
    }

    /** File endings, such as {@code ".mod"}, that select this method when a study names only a file. */
    public Description<T> withExtensions(String... more) {
        return new Description<>(
                kind, name, summary, options, needs, join(extensions, List.of(more)), equations, literature);
    }

    /** What the method computes, in a few lines of plain text, for the method reference. */
    public Description<T> withEquations(String text) {
        return new Description<>(kind, name, summary, options, needs, extensions, text, literature);
    }

    /** Where the method comes from, each as "Klein (2000), Journal of Economic Dynamics and Control". */
    public Description<T> withLiterature(String... more) {
        return new Description<>(
                kind, name, summary, options, needs, extensions, equations, join(literature, List.of(more)));
    }

    public Class<T> kind() {
        return kind;
    }

    public String name() {
        return name;
    }

    public String summary() {
        return summary;
    }

    public List<Option<?>> options() {
        return options;
    }

    public List<Need> needs() {
        return needs;
    }

    public List<String> extensions() {
        return extensions;
    }

    /** May be empty. */
    public String equations() {
        return equations;
    }

    public List<String> literature() {
        return literature;
    }

    /** A kind as users read it: {@code DataReader} is "data reader". */
    public static String kindName(Class<?> kind) {
        return kind.getSimpleName().replaceAll("(?<=[a-z])(?=[A-Z])", " ").toLowerCase(Locale.ROOT);
    }

    private static <E> List<E> join(List<E> first, List<E> second) {
        List<E> all = new ArrayList<>(first);
        all.addAll(second);
        return List.copyOf(all);
    }
}
