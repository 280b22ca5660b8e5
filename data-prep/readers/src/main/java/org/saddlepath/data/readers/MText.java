package org.saddlepath.data.readers;

import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.saddlepath.api.InputException;

/** A position in MATLAB text, which passes over blanks, comments and continued lines. */
final class MText {
    private static final Pattern BLOCK_START = Pattern.compile("[%#]\\{[ \\t]*\\n");
    private static final Pattern BLOCK_END = Pattern.compile("(?m)^[ \\t]*[%#]\\}[ \\t]*$");

    private final String text;
    private final Reading reading;
    private final Matcher matcher;
    private int position;
    private int line = 1;

    MText(String text, Reading reading) {
        this.text = text.replace("\r\n", "\n").replace('\r', '\n');
        this.reading = reading;
        matcher = BLOCK_START.matcher(this.text);
    }

    int line() {
        return line;
    }

    /** The next character that counts, a line's end included; 0 at the end. */
    char peek() {
        while (position < text.length()) {
            char next = text.charAt(position);
            if (next == '\t' || Character.isSpaceChar(next)) {
                position++;
            } else if (text.startsWith("...", position)) {
                advanceTo(Math.min(text.length(), lineEnd() + 1));
            } else if (next == '%' || next == '#') {
                boolean block = at(BLOCK_START).lookingAt()
                        && text.substring(lineStart(), position).isBlank();
                advanceTo(!block ? lineEnd() : at(BLOCK_END).find() ? matcher.end() : text.length());
            } else {
                return next;
            }
        }
        return 0;
    }

    boolean accept(String symbol) {
        boolean found = peek() != 0 && text.startsWith(symbol, position);
        advanceTo(position + (found ? symbol.length() : 0));
        return found;
    }

    Optional<MatchResult> accept(Pattern pattern) {
        if (peek() == 0 || !at(pattern).lookingAt()) {
            return Optional.empty();
        }
        MatchResult found = matcher.toMatchResult();
        advanceTo(found.end());
        return Optional.of(found);
    }

    void expect(String symbol) {
        if (!accept(symbol)) {
            throw unsupported();
        }
    }

    InputException error(int atLine, String message) {
        return reading.error(atLine, message);
    }

    /** The rest of the line, for a message. */
    String ahead() {
        return new Cell(text.substring(position, lineEnd()).strip(), false, line, 0).quoted();
    }

    InputException unsupported() {
        Cell statement = new Cell(text.substring(lineStart(), lineEnd()).strip(), false, line, 0);
        return error(
                line,
                statement.quoted()
                        + " is a computation, and a data file is never run. It may hold only numbers, parts of a"
                        + " matrix, arithmetic, log, exp, diff, mean and demean. Save the results as .mat or .csv, or name the raw data"
                        + " in a study and prepare them under 'series'.");
    }

    private Matcher at(Pattern pattern) {
        return matcher.usePattern(pattern).region(position, text.length());
    }

    private int lineStart() {
        return text.lastIndexOf('\n', position - 1) + 1;
    }

    private int lineEnd() {
        int end = text.indexOf('\n', position);
        return end < 0 ? text.length() : end;
    }

    private void advanceTo(int end) {
        for (; position < end; position++) {
            line += text.charAt(position) == '\n' ? 1 : 0;
        }
    }
}
