package org.saddlepath.data.readers;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.saddlepath.api.Matrix;

/**
 * The assignments of a .m data file: literals, ranges, parts of a matrix and arithmetic element by element. Anything
 * else is refused, because it might change a series.
 */
final class MAssignments {
    private static final int DEEPEST = 50;
    private static final long MOST_COMPUTED = 100_000_000;
    private static final String DIGITS =
            "(?:\\d+(?:\\.(?![*/'.])\\d*)?|\\.\\d+)(?:[eEdD][-+]?\\d+)?|(?:NaN|nan|NA|Inf|inf)\\b";
    private static final Pattern NUMBER = Pattern.compile(DIGITS);
    private static final Pattern ELEMENT = Pattern.compile("[-+]?(?:" + DIGITS + ")(?=[\\s\\h,;\\]%#]|\\.\\.\\.)");
    private static final Pattern NAME = Pattern.compile("[A-Za-z]\\w*");
    private static final Pattern TARGET = Pattern.compile("([A-Za-z]\\w*)[ \\t]*=(?!=)");
    private static final Pattern STRING =
            Pattern.compile("(?:dates\\()?(?:'((?:[^'\\n]++|'')*+)'|\"([^\"\\n]*)\")\\)?");
    private static final Pattern DYNARE_NOTE = Pattern.compile("(?:TEX|OPS|TAGS)__[^\\n]*");
    private static final Pattern HARMLESS =
            Pattern.compile("(?:clc|close|format|clear(?: all)?(?=[ \\t]*[;\\n%]))\\b[^;,\\n]*");
    private static final Pattern RANGE_AHEAD = Pattern.compile("(?=[-\\d. ]+:)");

    private final MText text;
    private final Workspace workspace = new Workspace();
    private int depth;
    private int end = -1;
    private long computed;

    MAssignments(MText text) {
        this.text = text;
    }

    Workspace read() {
        while (text.peek() != 0) {
            if (!skipSeparator()
                    && text.accept(DYNARE_NOTE).or(() -> text.accept(HARMLESS)).isEmpty()) {
                assign(text.accept(TARGET).orElseThrow(text::unsupported).group(1));
                if (text.peek() != 0 && !skipSeparator()) {
                    throw text.unsupported();
                }
            }
        }
        return workspace;
    }

    private boolean skipSeparator() {
        return text.accept(";") || text.accept(",") || text.accept("\n");
    }

    private void assign(String name) {
        int line = text.line();
        Optional<String> string = string();
        if (string.isPresent()) {
            workspace.put(name, List.of(string.get()));
        } else if (text.accept("{")) {
            List<String> strings = new ArrayList<>();
            while (!text.accept("}")) {
                if (!skipSeparator()) {
                    strings.add(string().orElseThrow(text::unsupported));
                }
            }
            text.accept("'");
            workspace.put(name, strings);
        } else {
            workspace.put(name, range(), line);
        }
    }

    private Optional<String> string() {
        return text.accept(STRING).map(found -> found.group(found.group(1) != null ? 1 : 2));
    }

    private Matrix range() {
        Matrix first = sum();
        if (!text.accept(":")) {
            return first;
        }
        double from = scalar(first);
        double second = scalar(sum());
        boolean stepped = text.accept(":");
        double step = stepped ? second : 1;
        double count = Math.floor(((stepped ? scalar(sum()) : second) - from) / step + 1e-9) + 1;
        return make(1, (int) Math.max(0, count), (i, j) -> from + j * step);
    }

    private Matrix sum() {
        Matrix left = product();
        while (true) {
            if (text.accept("+")) {
                left = combine(left, product(), Double::sum);
            } else if (text.accept("-")) {
                left = combine(left, product(), (a, b) -> a - b);
            } else {
                return left;
            }
        }
    }

    private Matrix product() {
        Matrix left = signed();
        while (true) {
            boolean dotted = text.accept(".");
            boolean times = text.accept("*");
            if (!times && !text.accept("/")) {
                if (dotted) {
                    throw text.unsupported();
                }
                return left;
            }
            Matrix right = signed();
            if (!dotted && !isScalar(right) && !(times && isScalar(left))) {
                throw text.unsupported();
            }
            left = combine(left, right, times ? (a, b) -> a * b : (a, b) -> a / b);
        }
    }

    private Matrix signed() {
        if (++depth > DEEPEST) {
            throw text.error(text.line(), "An expression may nest at most " + DEEPEST + " deep.");
        }
        Matrix value = text.accept("-") ? combine(Matrix.diagonal(-1), signed(), (a, b) -> a * b) : operand();
        while (text.accept("'") || text.accept(".'")) {
            Matrix plain = value;
            value = make(/* rows= */ plain.columns(), /* columns= */ plain.rows(), (i, j) -> plain.get(j, i));
        }
        depth--;
        return value;
    }

    private Matrix operand() {
        Optional<MatchResult> number = text.accept(NUMBER);
        if (number.isPresent()) {
            return Matrix.diagonal(number(number.get()));
        }
        if (text.accept("[")) {
            return text.accept(RANGE_AHEAD).isPresent() ? closed(range(), "]") : literal();
        }
        if (text.accept("(")) {
            return closed(range(), ")");
        }
        String name = text.accept(NAME).orElseThrow(text::unsupported).group();
        if (name.equals("end") && end >= 0) {
            return Matrix.diagonal(end);
        }
        Matrix variable = workspace.find(name).orElseThrow(text::unsupported);
        return text.accept("(") ? closed(part(variable), ")") : variable;
    }

    private Matrix closed(Matrix value, String bracket) {
        text.expect(bracket);
        return value;
    }

    /** x(i, j), or x(i) of a vector. */
    private Matrix part(Matrix whole) {
        if (whole.rows() == 1) {
            boolean column = text.accept(":");
            int[] chosen = column ? all(whole.columns()) : indices(whole.columns());
            return make(column ? chosen.length : 1, column ? 1 : chosen.length, (i, j) -> whole.get(0, chosen[i + j]));
        }
        int[] rows = indices(whole.rows());
        boolean two = text.accept(",");
        if (!two && whole.columns() != 1) {
            throw text.unsupported();
        }
        int[] columns = two ? indices(whole.columns()) : all(1);
        return make(rows.length, columns.length, (i, j) -> whole.get(rows[i], columns[j]));
    }

    private int[] indices(int size) {
        if (text.accept(":")) {
            return all(size);
        }
        int outer = end;
        end = size;
        double[] indices = range().toArray();
        end = outer;
        for (double index : indices) {
            if (index != Math.rint(index) || index < 1 || index > size) {
                throw text.error(text.line(), "The index " + index + " is not a whole number from 1 to " + size + ".");
            }
        }
        return DoubleStream.of(indices).mapToInt(index -> ((int) index) - 1).toArray();
    }

    private static int[] all(int size) {
        return IntStream.range(0, size).toArray();
    }

    private Matrix literal() {
        int opened = text.line();
        DoubleStream.Builder values = DoubleStream.builder();
        int rows = 0;
        int width = 0;
        int inRow = 0;
        while (true) {
            int line = text.line();
            boolean closed = text.accept("]");
            if (closed || text.accept(";") || text.accept("\n")) {
                if (inRow > 0 && rows++ > 0 && inRow != width) {
                    throw text.error(line, "This row has " + inRow + " numbers, but those above have " + width + ".");
                }
                width = Math.max(width, inRow);
                inRow = 0;
            } else if (text.peek() == 0) {
                throw text.error(opened, "This '[' is never closed.");
            } else if (!text.accept(",")) {
                values.add(number(text.accept(ELEMENT)
                        .orElseThrow(() -> text.error(
                                text.line(), text.ahead() + " is not a number. Write a missing value as NaN."))));
                inRow++;
            }
            if (closed) {
                return Matrix.wrap(rows, width, values.build().toArray());
            }
        }
    }

    private Matrix combine(Matrix left, Matrix right, DoubleBinaryOperator operator) {
        if (!isScalar(left) && !isScalar(right) && (left.rows() != right.rows() || left.columns() != right.columns())) {
            throw text.unsupported();
        }
        Matrix shape = isScalar(left) ? right : left;
        return make(shape.rows(), shape.columns(), (i, j) -> operator.applyAsDouble(at(left, i, j), at(right, i, j)));
    }

    private Matrix make(int rows, int columns, Matrix.Elements elements) {
        computed += (long) rows * columns;
        if (computed > MOST_COMPUTED) {
            throw text.error(text.line(), "The file's expressions make more than " + MOST_COMPUTED + " numbers.");
        }
        return Matrix.of(rows, columns, elements);
    }

    private double scalar(Matrix value) {
        if (!isScalar(value)) {
            throw text.unsupported();
        }
        return value.get(0, 0);
    }

    private static double at(Matrix value, int row, int column) {
        return isScalar(value) ? value.get(0, 0) : value.get(row, column);
    }

    private static boolean isScalar(Matrix value) {
        return value.rows() == 1 && value.columns() == 1;
    }

    private static double number(MatchResult found) {
        String written = found.group();
        if (written.endsWith("f")) {
            return written.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
        }
        return Character.isLetter(written.charAt(written.length() - 1))
                ? Double.NaN
                : Double.parseDouble(written.replace('d', 'e').replace('D', 'e'));
    }
}
