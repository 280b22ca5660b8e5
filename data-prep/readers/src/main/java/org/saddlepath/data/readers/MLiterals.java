package org.saddlepath.data.readers;

import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.saddlepath.api.Matrix;

/** Numbers and matrices as MATLAB writes them. */
final class MLiterals {
    private static final String DIGITS =
            "(?:\\d+(?:\\.(?![*/'.])\\d*)?|\\.\\d+)(?:[eEdD][-+]?\\d+)?|(?:NaN|nan|NA|Inf|inf)\\b";
    private static final Pattern NUMBER = Pattern.compile(DIGITS);
    private static final Pattern ELEMENT = Pattern.compile("[-+]?(?:" + DIGITS + ")(?=[\\s\\h,;\\]%#]|\\.\\.\\.|$)");

    private MLiterals() {}

    static Optional<Double> number(MText text) {
        return text.accept(NUMBER).map(MLiterals::value);
    }

    /** Rows of numbers, up to a closing bracket or else the end of the text. */
    static Matrix matrix(MText text, boolean bracketed) {
        int opened = text.line();
        DoubleStream.Builder values = DoubleStream.builder();
        int rows = 0;
        int width = 0;
        int inRow = 0;
        while (true) {
            int line = text.line();
            boolean closed = bracketed ? text.accept("]") : text.peek() == 0;
            if (closed || text.accept(";") || text.accept("\n")) {
                if (inRow > 0 && rows++ > 0 && inRow != width) {
                    throw text.error(line, "This row has " + inRow + " numbers, but those above have " + width + ".");
                }
                width = Math.max(width, inRow);
                inRow = 0;
            } else if (text.peek() == 0) {
                throw text.error(opened, "This '[' is never closed.");
            } else if (!text.accept(",")) {
                values.add(value(text.accept(ELEMENT)
                        .orElseThrow(() -> text.error(
                                text.line(), text.ahead() + " is not a number. Write a missing value as NaN."))));
                if ((long) rows * width + ++inRow > Capacity.CELLS) {
                    throw text.error(opened, Capacity.tooManyCells("This matrix has"));
                }
            }
            if (closed) {
                return Matrix.wrap(rows, width, values.build().toArray());
            }
        }
    }

    private static double value(MatchResult found) {
        String written = found.group();
        if (written.endsWith("f")) {
            return written.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
        }
        return Character.isLetter(written.charAt(written.length() - 1))
                ? Double.NaN
                : Double.parseDouble(written.replace('d', 'e').replace('D', 'e'));
    }
}
