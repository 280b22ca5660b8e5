package org.saddlepath.models.modfile.parse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Location;
import org.saddlepath.api.Setting;
import org.saddlepath.api.Spelling;
import org.saddlepath.models.modfile.parse.Statement.Command;
import org.saddlepath.models.modfile.syntax.Token;
import org.saddlepath.models.modfile.syntax.Tokens;

/** The options and names that follow a keyword. */
public final class Arguments {
    private Arguments() {}

    /** Refuses any option that is not listed. */
    public static void allow(String command, Map<String, Setting.Scalar> options, Collection<String> allowed) {
        options.forEach((name, value) -> {
            if (!allowed.contains(name)) {
                String remedy = Spelling.nearest(name, allowed)
                        .map(near -> " Did you mean '" + near + "'?")
                        .orElse(" Remove it if the results do not depend on it.");
                throw new InputException(
                        value.location(), "The option '" + name + "' of " + command + " is not supported." + remedy);
            }
        });
    }

    /** The items of a value such as {@code (a, b)} or {@code [1 4 : 8]}. */
    public static List<String> words(Setting.Scalar list) {
        return Arrays.stream(list.text().replaceAll("\\s*:\\s*", ":").split("[\\s,()\\[\\]]+", -1))
                .filter(word -> !word.isEmpty())
                .toList();
    }

    /** Reads {@code (options) names;}. */
    static Command command(Tokens tokens, String name, Location location) {
        Map<String, Setting.Scalar> options = options(tokens, "(", ")");
        List<String> names = new ArrayList<>();
        while (tokens.peek().kind() == Token.Kind.NAME) {
            names.add(tokens.name());
            tokens.accept(",");
        }
        tokens.expect(";");
        return new Command(name, options, names, location);
    }

    /** Reads {@code flag, key = value, ...} between brackets, if the opening one comes next. */
    static Map<String, Setting.Scalar> options(Tokens tokens, String open, String close) {
        Map<String, Setting.Scalar> options = new LinkedHashMap<>();
        if (!tokens.accept(open)) {
            return options;
        }
        while (!tokens.accept(close)) {
            Location location = tokens.location();
            String key =
                    tokens.peek().kind() == Token.Kind.NUMBER ? tokens.next().text() : tokens.name();
            String value = tokens.accept("=") ? value(tokens, close) : "1";
            options.put(key.toLowerCase(Locale.ROOT), new Setting.Scalar(value, location));
            if (!tokens.peek().is(close) && !tokens.accept(",")) {
                throw tokens.unexpected("',' or '" + close + "'");
            }
        }
        return options;
    }

    /** Whether a block has another row; if not, reads its {@code end;}. */
    static boolean continues(Tokens tokens, String block, Location opened) {
        while (tokens.peek().is(";")) {
            tokens.next();
        }
        if (tokens.atEnd()) {
            throw new InputException(opened, "This " + block + " block is never closed with 'end;'.");
        }
        if (!tokens.accept("end")) {
            return true;
        }
        tokens.expect(";");
        return false;
    }

    private static String value(Tokens tokens, String close) {
        StringBuilder text = new StringBuilder();
        int depth = 0;
        while (depth > 0 || !(tokens.peek().is(",") || tokens.peek().is(close))) {
            if (tokens.atEnd() || depth == 0 && tokens.peek().is(";")) {
                throw tokens.unexpected("'" + close + "'");
            }
            Token token = tokens.next();
            depth += token.is("(") || token.is("[") ? 1 : token.is(")") || token.is("]") ? -1 : 0;
            text.append(token.afterSpace() ? " " : "").append(token.text());
        }
        return text.toString().strip();
    }
}
