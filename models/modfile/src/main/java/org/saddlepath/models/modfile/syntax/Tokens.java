package org.saddlepath.models.modfile.syntax;

import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Location;
import org.saddlepath.models.modfile.syntax.Token.Kind;

/** A cursor that cuts tokens on demand, since the dialect changes from statement to statement. */
public final class Tokens {
    private static final int MOST_TOKENS = 2_000_000;
    private static final Pattern NUMBER = Pattern.compile("(\\d++(\\.(?!\\.\\.)\\d*+)?|\\.\\d++)([eEdD][-+]?\\d++)?");
    private static final Set<String> PAIRS = Set.of("==", "!=", "~=", "<=", ">=", "&&", "||", ".*", "./", ".^", ".'");

    private final Source source;
    private final String text;
    private final Matcher number;
    private Dialect dialect;
    private int position;
    private int taken;
    private @Nullable Token ahead;

    public Tokens(Source source, Dialect dialect) {
        this.source = source;
        this.text = source.text();
        this.number = NUMBER.matcher(text);
        this.dialect = dialect;
    }

    public Dialect dialect() {
        return dialect;
    }

    public void use(Dialect other) {
        dialect = other;
        ahead = null;
    }

    public String text() {
        return text;
    }

    public int position() {
        return position;
    }

    public void moveTo(int offset) {
        position = offset;
        ahead = null;
    }

    public Token peek() {
        if (ahead == null) {
            ahead = cut(position);
        }
        return ahead;
    }

    /** The token after the next. */
    public Token second() {
        return cut(peek().end());
    }

    public Token next() {
        if (++taken > MOST_TOKENS) {
            throw new InputException(
                    location(),
                    "The text has more than " + MOST_TOKENS
                            + " names, numbers and symbols, which is the limit. Move any data to a data file.");
        }
        Token token = peek();
        moveTo(token.end());
        return token;
    }

    public boolean atEnd() {
        return peek().kind() == Kind.END;
    }

    public boolean accept(String word) {
        boolean found = peek().is(word);
        if (found) {
            next();
        }
        return found;
    }

    public void expect(String word) {
        if (!accept(word)) {
            if (word.equals(";") && startsLine()) {
                throw new InputException(
                        last(), "Expected ';' at the end of this line, before " + peek().shown() + ".");
            }
            boolean inNumber = peek().is(",")
                    && Character.isDigit(charAt(peek().start() - 1))
                    && Character.isDigit(charAt(peek().end()));
            throw unexpected("'" + word + "'", inNumber ? "A number takes a decimal point, and no comma." : "");
        }
    }

    /** Whether the next token stands on another line than the last one. */
    public boolean startsLine() {
        return !last().equals(location());
    }

    public String name() {
        if (peek().kind() != Kind.NAME) {
            throw unexpected("a name");
        }
        return next().text();
    }

    /** Of the next token. */
    public Location location() {
        return source.locate(peek().start());
    }

    public InputException unexpected(String expected) {
        return unexpected(expected, "");
    }

    public InputException unexpected(String expected, String remedy) {
        return new InputException(
                location(), ("Expected " + expected + " but found " + peek().shown() + ". " + remedy).strip());
    }

    private Location last() {
        return source.locate(Math.max(0, position - 1));
    }

    private Token cut(int from) {
        int start = skipSpace(from);
        boolean spaced = start > from;
        if (start >= text.length()) {
            return new Token(Kind.END, "", text.length(), text.length(), spaced);
        }
        char first = text.charAt(start);
        int end = start + 1;
        Kind kind = Kind.SYMBOL;
        if (isLetter(first)) {
            while (isNamePart(charAt(end))) {
                end++;
            }
            kind = Kind.NAME;
        } else if ((first == '.' || isNamePart(first))
                && number.region(start, text.length()).lookingAt()) {
            // In MATLAB's 1./v the point belongs to the operator.
            boolean beforeOperator = dialect == Dialect.MATLAB
                    && charAt(number.end() - 1) == '.'
                    && "*/^".indexOf(charAt(number.end())) >= 0;
            end = number.end() - (beforeOperator ? 1 : 0);
            kind = Kind.NUMBER;
        } else if (opensQuote(start) && closingQuote(start) > 0) {
            end = closingQuote(start) + 1;
            String quoted = text.substring(start + 1, end - 1).replace("" + first + first, "" + first);
            return new Token(first == '$' ? Kind.TEX : Kind.STRING, quoted, start, end, spaced);
        } else if (PAIRS.contains("" + first + charAt(end))) {
            end++;
        }
        return new Token(kind, text.substring(start, end), start, end, spaced);
    }

    /** In MATLAB, an apostrophe straight after a value transposes it. */
    private boolean opensQuote(int at) {
        char before = charAt(at - 1);
        return switch (text.charAt(at)) {
            case '"' -> true;
            case '$' -> dialect == Dialect.DYNARE;
            case '\'' -> dialect != Dialect.MATLAB || !(isNamePart(before) || ")]}.'".indexOf(before) >= 0);
            default -> false;
        };
    }

    private int closingQuote(int open) {
        char quote = text.charAt(open);
        for (int i = open + 1; i < text.length() && (text.charAt(i) != '\n' || dialect == Dialect.DYNARE); i++) {
            if (text.charAt(i) == quote) {
                if (dialect != Dialect.MATLAB || charAt(i + 1) != quote) {
                    return i;
                }
                i++;
            }
        }
        return -1;
    }

    /** Skips blanks and comments. In MATLAB the end of a line is a token, unless "..." continues it. */
    private int skipSpace(int from) {
        int i = from;
        while (i < text.length()) {
            char c = text.charAt(i);
            if (c == '\n' && dialect == Dialect.MATLAB) {
                break;
            } else if (Character.isWhitespace(c) || Character.isSpaceChar(c)) {
                i++;
            } else if (c == '%' || text.startsWith("//", i)) {
                i = text.indexOf('\n', i);
            } else if (dialect == Dialect.MATLAB && text.startsWith("...", i)) {
                i = text.indexOf('\n', i) + 1;
            } else if (text.startsWith("/*", i)) {
                int close = text.indexOf("*/", i + 2);
                if (close < 0) {
                    throw new InputException(source.locate(i), "This comment is never closed with '*/'.");
                }
                i = close + 2;
            } else {
                break;
            }
        }
        return i;
    }

    private char charAt(int index) {
        return index >= 0 && index < text.length() ? text.charAt(index) : '\n';
    }

    private static boolean isLetter(char c) {
        return c >= 'a' && c <= 'z' || c >= 'A' && c <= 'Z' || c == '_';
    }

    private static boolean isNamePart(char c) {
        return isLetter(c) || c >= '0' && c <= '9';
    }
}
