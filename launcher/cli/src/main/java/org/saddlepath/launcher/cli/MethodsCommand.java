package org.saddlepath.launcher.cli;

import java.io.PrintStream;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.saddlepath.api.Description;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Option;
import org.saddlepath.api.Spelling;
import org.saddlepath.launcher.study.StudySchema;
import org.saddlepath.plugins.host.Installation;

/** The command {@code methods}: what is installed, in the methods' own words. */
final class MethodsCommand {
    private final Installation installation;
    private final PrintStream out;

    private MethodsCommand(Installation installation, PrintStream out) {
        this.installation = installation;
        this.out = out;
    }

    static void run(Arguments arguments, Terminal terminal) {
        List<String> wanted = arguments.operands(0, 1);
        Installation installation = Installation.load(arguments.pluginFolders());
        installation.problems().forEach(terminal.console()::warn);
        MethodsCommand command = new MethodsCommand(installation, terminal.out());
        if (arguments.has("--markdown")) {
            arguments.operands(0, 0);
            terminal.out().print(MethodReference.of(installation.catalog().descriptions()));
        } else if (wanted.isEmpty()) {
            command.list(installation.catalog().descriptions());
            terminal.out().println("'saddlepath methods NAME' shows a method's options.");
        } else {
            command.find(wanted.get(0));
        }
    }

    static void schema(Arguments arguments, Terminal terminal) {
        arguments.operands(0, 0);
        Installation installation = Installation.load(arguments.pluginFolders());
        installation.problems().forEach(terminal.console()::warn);
        terminal.out().print(StudySchema.of(installation.catalog()));
    }

    private void find(String word) {
        List<Description<?>> all = installation.catalog().descriptions();
        List<Description<?>> named =
                all.stream().filter(method -> method.name().equals(word)).toList();
        List<Description<?>> ofKind = all.stream()
                .filter(method -> List.of(kind(method), kind(method) + "s").contains(word.replace('-', ' ')))
                .toList();
        if (named.isEmpty() && ofKind.isEmpty()) {
            List<String> known = Stream.concat(
                            all.stream().map(MethodsCommand::kind), all.stream().map(Description::name))
                    .distinct()
                    .toList();
            throw new InputException("There is no method or kind '" + word + "'." + Spelling.suggest(word, known));
        }
        named.forEach(this::describe);
        list(ofKind);
    }

    private void list(List<Description<?>> methods) {
        int width = methods.stream()
                .mapToInt(method -> method.name().length())
                .max()
                .orElse(0);
        for (String kind : methods.stream().map(MethodsCommand::kind).distinct().toList()) {
            out.println(kind);
            for (Description<?> method : methods) {
                if (kind(method).equals(kind)) {
                    out.println("  " + padded(method.name(), width) + method.summary() + origin(method));
                }
            }
            out.println();
        }
    }

    private void describe(Description<?> method) {
        out.println(kind(method) + " " + method.name() + origin(method));
        out.println("  " + method.summary());
        method.equations().strip().lines().forEach(line -> out.println("    " + line));
        if (!method.literature().isEmpty()) {
            out.println("  Literature: " + String.join("; ", method.literature()));
        }
        if (!method.needs().isEmpty()) {
            out.println("  Needs: " + needs(method));
        }
        if (!method.extensions().isEmpty()) {
            out.println("  Reads: " + String.join(" ", method.extensions()));
        }
        out.println(method.options().isEmpty() ? "  No options." : "  Options:");
        int width = method.options().stream()
                .mapToInt(option -> option.name().length())
                .max()
                .orElse(0);
        for (Option<?> option : method.options()) {
            String standard = option.isRequired()
                    ? "; required"
                    : option.fallback().map(value -> "; default " + value).orElse("");
            out.println("    " + padded(option.name(), width) + option.summary());
            out.println("    " + padded("", width) + "(" + option.type().expected() + standard + ")");
        }
        out.println();
    }

    private String origin(Description<?> method) {
        return installation.jarOf(method).map(jar -> " [" + jar + "]").orElse("");
    }

    static String needs(Description<?> method) {
        return String.join(
                ", ",
                method.needs().stream()
                        .map(need -> need.name().toLowerCase(Locale.ROOT).replace('_', ' '))
                        .toList());
    }

    static String kind(Description<?> method) {
        return Description.kindName(method.kind());
    }

    private static String padded(String text, int width) {
        return text + " ".repeat(width + 2 - text.length());
    }
}
