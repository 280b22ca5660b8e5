package org.saddlepath.launcher.cli;

import java.util.List;
import java.util.Locale;
import org.saddlepath.api.Description;
import org.saddlepath.api.Option;

/** The methods' descriptions as a page of Markdown. */
final class MethodReference {
    private final StringBuilder page = new StringBuilder();

    private MethodReference() {}

    static String of(List<Description<?>> methods) {
        MethodReference reference = new MethodReference();
        reference.line("# Method reference\n");
        reference.line(
                "Written by `saddlepath methods --markdown` from the methods' own descriptions; edit those, not this page.\n");
        List<String> kinds =
                methods.stream().map(MethodsCommand::kind).distinct().toList();
        reference.line("| Kind | Methods |\n|---|---|");
        for (String kind : kinds) {
            List<String> links = methods.stream()
                    .filter(method -> MethodsCommand.kind(method).equals(kind))
                    .map(method -> "[" + method.name() + "](#" + title(method).replace(' ', '-') + ")")
                    .toList();
            reference.line("| " + kind + " | " + String.join(", ", links) + " |");
        }
        methods.forEach(reference::describe);
        return reference.page.toString();
    }

    private void describe(Description<?> method) {
        line("\n## " + title(method) + "\n");
        line(escaped(sentence(method.summary())));
        if (!method.equations().isEmpty()) {
            line("\n```text\n" + method.equations().strip() + "\n```");
        }
        if (!method.needs().isEmpty()) {
            line("\nNeeds: " + MethodsCommand.needs(method) + ".");
        }
        if (!method.options().isEmpty()) {
            line("\n| Option | Meaning | Value | Default |\n|---|---|---|---|");
        }
        for (Option<?> option : method.options()) {
            String standard = option.isRequired()
                    ? "required"
                    : option.fallback().map(value -> "`" + value + "`").orElse("");
            line("| `" + option.name() + "` | " + escaped(sentence(option.summary())) + " | "
                    + escaped(option.type().expected()) + " | " + standard + " |");
        }
        if (!method.literature().isEmpty()) {
            line("\nLiterature: " + escaped(String.join("; ", method.literature())) + ".");
        }
    }

    private static String title(Description<?> method) {
        return MethodsCommand.kind(method) + " " + method.name();
    }

    private static String sentence(String text) {
        boolean word = text.matches("(?s)[a-z]+ .*");
        return (word ? text.substring(0, 1).toUpperCase(Locale.ROOT) + text.substring(1) : text)
                + (text.endsWith(".") ? "" : ".");
    }

    private static String escaped(String text) {
        return text.replaceAll("[|*<\\\\]", "\\\\$0");
    }

    private void line(String text) {
        page.append(text).append('\n');
    }
}
