package org.saddlepath.models.modfile.macro;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.saddlepath.api.Context;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Location;
import org.saddlepath.api.Setting;
import org.saddlepath.api.Spelling;
import org.saddlepath.models.modfile.syntax.Dialect;
import org.saddlepath.models.modfile.syntax.ExpressionParser;
import org.saddlepath.models.modfile.syntax.Source;
import org.saddlepath.models.modfile.syntax.Source.Line;
import org.saddlepath.models.modfile.syntax.Syntax;
import org.saddlepath.models.modfile.syntax.Syntax.Numeral;
import org.saddlepath.models.modfile.syntax.Tokens;

/** Expands the {@code @#} directives and {@code @{...}} substitutions. As in Dynare, it pays no heed to comments. */
public final class Macros {
    private static final Pattern DIRECTIVE = Pattern.compile("\\h*+@#\\h*+([A-Za-z]*+)(.*)", Pattern.DOTALL);
    private static final Pattern CONTINUED = Pattern.compile("\\\\\\\\\\h*+(//.*)?$");
    private static final Pattern HEADER = Pattern.compile("\\s*+//\\s*+--\\+\\s*+options:(.*)\\+--");

    /** One option of the header, in which quotes and square brackets may hold blanks and commas. */
    private static final Pattern HEADER_OPTION = Pattern.compile("(?:\"[^\"]*+\"|\\[[^\\]]*+]|[^\\s,])++");

    /** Options of Dynare's command line that choose its output, its messages or the code that it generates. */
    private static final Set<String> IDLE_OPTIONS = Set.of(("noclearall onlyclearglobals debug notmpterms savemacro"
                    + " linemacro nolinemacro noemptylinemacro nolog params_derivs_order nowarn notime"
                    + " transform_unary_ops json jsonstdout jsonderivsimple warn_uninit console nograph nointeractive"
                    + " nopathchange nopreprocessoroutput mexext matlabroot parallel conffile parallel_slave_open_mode"
                    + " parallel_use_psexec nostrict fast minimal_workspace compute_xrefs stochastic use_dll"
                    + " nocommutativity")
            .split(" ", -1));

    private static final List<String> DIRECTIVES = List.of(
            "define",
            "if",
            "ifdef",
            "ifndef",
            "elseif",
            "else",
            "endif",
            "for",
            "endfor",
            "include",
            "includepath",
            "echo",
            "error",
            "echomacrovars",
            "line");
    private static final int DEEPEST = 50;

    /** The text as far as it could be expanded, and the error that stopped it, if any. */
    public record Expansion(Source source, Optional<InputException> failure) {}

    /** A line with its directive's name, which is empty for plain text, and what follows the name. */
    private record Item(String directive, String text, Location location) {}

    private final Context context;
    private final MacroScope scope = new MacroScope();
    private final List<Path> folders = new ArrayList<>();
    private final List<Line> output = new ArrayList<>();
    private long characters;
    private int depth;

    private Macros(Context context) {
        this.context = context;
    }

    public static Expansion expand(Path file, Map<String, Setting> defines, Context context) {
        Macros macros = new Macros(context);
        macros.folders.add(file.resolveSibling(""));
        defines.forEach((name, value) -> macros.scope.pin(name, valueOf(value)));
        List<Line> lines = Source.read(file);
        try {
            macros.readHeader(lines);
            macros.run(items(lines));
        } catch (InputException e) {
            return new Expansion(new Source(macros.output), Optional.of(e));
        }
        defines.forEach((name, value) -> {
            if (!macros.scope.mentioned().contains(name)) {
                throw new InputException(
                        value.location(),
                        file + " has no macro variable '" + name + "'."
                                + Spelling.suggest(name, macros.scope.mentioned()));
            }
        });
        return new Expansion(new Source(macros.output), Optional.empty());
    }

    /** A study's value: a list, a number, true or false, or else a string. */
    private static Object valueOf(Setting setting) {
        if (setting instanceof Setting.Sequence list) {
            return list.items().stream().map(Macros::valueOf).toList();
        }
        String text = setting.toString();
        if (text.matches("true|false")) {
            return text.equals("true");
        }
        return text.matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?")
                ? (Object) Double.valueOf(text)
                : text.replace("\"", "");
    }

    /** A first line {@code // --+ options: -Dx=1 +--} stands for Dynare's command line. */
    private void readHeader(List<Line> lines) {
        lines.stream().filter(line -> !line.text().isBlank()).limit(1).forEach(line -> {
            Matcher header = HEADER.matcher(line.text());
            if (header.lookingAt()) {
                HEADER_OPTION.matcher(header.group(1)).results().forEach(found -> obey(found.group(), line.location()));
            }
        });
    }

    private void obey(String option, Location location) {
        String name = option.replaceFirst("=.*", "");
        if (option.startsWith("-D")) {
            define(tokens(option.substring(2), location));
        } else if (option.startsWith("-I")) {
            folders.add(resolve(folders.get(0), option.substring(2).replace("\"", "")));
        } else if (!IDLE_OPTIONS.contains(name)) {
            throw new InputException(
                    location,
                    "The command-line option '" + name + "' is not supported. Remove it, and write its effect into"
                            + " the file.");
        }
    }

    private static List<Item> items(List<Line> lines) {
        List<Item> items = new ArrayList<>();
        for (int i = 0; i < lines.size(); i++) {
            Line line = lines.get(i);
            Matcher directive = DIRECTIVE.matcher(line.text());
            if (!directive.matches()) {
                items.add(new Item("", line.text(), line.location()));
                continue;
            }
            StringBuilder text = new StringBuilder();
            String part = directive.group(2);
            while (CONTINUED.matcher(part).find() && i + 1 < lines.size()) {
                text.append(CONTINUED.matcher(part).replaceFirst(" "));
                part = lines.get(++i).text();
            }
            String name =
                    directive.group(1).isEmpty() ? " " : directive.group(1).toLowerCase(Locale.ROOT);
            items.add(new Item(name, text + part, line.location()));
        }
        return items;
    }

    private void run(List<Item> items) {
        if (++depth > DEEPEST) {
            throw new InputException("Includes, loops and conditions are nested more than " + DEEPEST
                    + " deep. Does a file include itself?");
        }
        int next = 0;
        while (next < items.size()) {
            Item item = items.get(next);
            try {
                next = perform(items, next) + 1;
            } catch (InputException e) {
                throw e.orAt(item.location());
            }
        }
        depth--;
    }

    /** Returns the index of the last item that it used. */
    private int perform(List<Item> items, int at) {
        Item item = items.get(at);
        scope.count(1);
        switch (item.directive()) {
            case "" -> emit(item);
            case "define" -> define(tokens(item.text(), item.location()));
            case "if", "ifdef", "ifndef" -> {
                return choose(items, at);
            }
            case "for" -> {
                return repeat(items, at);
            }
            case "include" -> include(MacroValues.write(value(item)), item.location());
            case "includepath" -> folders.add(resolve(folders.get(0), MacroValues.write(value(item))));
            case "echo" -> echo(item);
            case "error" -> throw new InputException("The file stops with @#error: " + MacroValues.write(value(item)));
            case "echomacrovars", "line" -> {}
            case "else", "elseif", "endif", "endfor" ->
                throw new InputException("This @#" + item.directive() + " has no @#if or @#for to belong to.");
            default ->
                throw new InputException("There is no macro directive '@#" + item.directive() + "'."
                        + Spelling.suggest(item.directive(), DIRECTIVES));
        }
        return at;
    }

    private void echo(Item item) {
        String text = MacroValues.write(value(item));
        scope.count(100 + text.length());
        context.monitor().note(item.location() + ": " + text);
    }

    private void emit(Item item) {
        StringBuilder line = new StringBuilder();
        String text = item.text();
        int done = 0;
        for (int open = text.indexOf("@{"); open >= 0; open = text.indexOf("@{", done)) {
            int close = text.indexOf('}', open);
            if (close < 0) {
                throw new InputException("This '@{' is not closed with '}' on its line.");
            }
            Syntax inside = whole(tokens(text.substring(open + 2, close), item.location()));
            line.append(text, done, open).append(MacroValues.write(scope.evaluate(inside)));
            done = close + 1;
            limit(line.length());
        }
        line.append(text, done, text.length());
        limit(line.length());
        characters += line.length() + 1;
        output.add(new Line(line.toString(), item.location()));
    }

    private void limit(int more) {
        if (characters + more > Source.MOST_CHARACTERS || output.size() >= Source.MOST_LINES) {
            throw new InputException("The macros expand to more than the limit of 20 MB or " + Source.MOST_LINES
                    + " lines. Shorten the loops.");
        }
    }

    private void define(Tokens tokens) {
        Syntax target = ExpressionParser.parse(tokens);
        if (tokens.atEnd()) {
            scope.define(target, new Numeral(1, target.location()));
        } else {
            tokens.expect("=");
            scope.define(target, whole(tokens));
        }
    }

    private int choose(List<Item> items, int at) {
        List<Integer> marks = marks(items, at, "endif");
        for (int k = 0; k + 1 < marks.size(); k++) {
            if (holds(items.get(marks.get(k)))) {
                run(items.subList(marks.get(k) + 1, marks.get(k + 1)));
                break;
            }
        }
        return marks.get(marks.size() - 1);
    }

    private boolean holds(Item item) {
        return switch (item.directive()) {
            case "else" -> true;
            case "ifdef" -> scope.isDefined(tokens(item.text(), item.location()).name());
            case "ifndef" ->
                !scope.isDefined(tokens(item.text(), item.location()).name());
            default -> MacroValues.truth(value(item));
        };
    }

    private int repeat(List<Item> items, int at) {
        int end = marks(items, at, "endfor").get(1);
        Tokens tokens = tokens(items.get(at).text(), items.get(at).location());
        Syntax pattern = ExpressionParser.parseOperand(tokens);
        tokens.expect("in");
        Syntax range = ExpressionParser.parse(tokens);
        Optional<Syntax> condition = tokens.accept("when") ? Optional.of(whole(tokens)) : Optional.empty();
        requireEnd(tokens);
        for (Object item : MacroValues.items(scope.evaluate(range))) {
            scope.count(1);
            scope.bind(pattern, item);
            if (condition.isEmpty() || MacroValues.truth(scope.evaluate(condition.get()))) {
                run(items.subList(at + 1, end));
            }
        }
        return end;
    }

    /** The indices of an opening directive, of its else branches, and of the directive that closes it. */
    private List<Integer> marks(List<Item> items, int at, String closing) {
        List<Integer> marks = new ArrayList<>(List.of(at));
        int open = 0;
        for (int i = at + 1; i < items.size() && open >= 0; i++) {
            String directive = items.get(i).directive();
            if (open == 0 && directive.equals(closing)) {
                scope.count((i - at) / 100);
                marks.add(i);
                return marks;
            }
            if (open == 0 && directive.startsWith("else") && closing.equals("endif")) {
                marks.add(i);
            }
            open += directive.startsWith("if") || directive.equals("for") ? 1 : directive.startsWith("end") ? -1 : 0;
        }
        throw new InputException("This @#" + items.get(at).directive() + " is never closed with @#" + closing + ".");
    }

    private void include(String name, Location location) {
        List<Path> candidates = new ArrayList<>(folders);
        candidates.add(Path.of(location.source()).resolveSibling(""));
        Path folder = candidates.stream()
                .filter(candidate -> Files.isRegularFile(resolve(candidate, name)))
                .findFirst()
                .orElse(folders.get(0));
        List<Line> lines = Source.read(context.withDirectory(folder).input(name.replace('\\', '/'), location));
        scope.count(500
                + lines.stream()
                        .mapToLong(line -> 4 + line.text().length() / 10)
                        .sum());
        run(items(lines));
    }

    private static Path resolve(Path folder, String name) {
        try {
            return folder.resolve(name.replace('\\', '/'));
        } catch (InvalidPathException e) {
            throw new InputException(Location.NONE, "'" + name + "' is not a valid file name.", e);
        }
    }

    private Object value(Item item) {
        return scope.evaluate(whole(tokens(item.text(), item.location())));
    }

    private static Syntax whole(Tokens tokens) {
        Syntax syntax = ExpressionParser.parse(tokens);
        requireEnd(tokens);
        return syntax;
    }

    private static void requireEnd(Tokens tokens) {
        tokens.accept(";");
        if (!tokens.atEnd()) {
            throw tokens.unexpected("the end of the macro expression");
        }
    }

    private static Tokens tokens(String text, Location location) {
        return new Tokens(Source.of(text, location), Dialect.MACRO);
    }
}
