package org.saddlepath.data.readers;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.saddlepath.api.Matrix;

/**
 * The assignments of a .m data file: literals, ranges, parts of a matrix, arithmetic and a few functions. Anything
 * else is refused, because it might change a series.
 */
final class MAssignments {
    private static final int DEEPEST = 50;

    private static final Pattern NAME = Pattern.compile("[A-Za-z]\\w*");
    private static final Pattern TARGET = Pattern.compile("([A-Za-z]\\w*)[ \\t]*=(?!=)");
    private static final Pattern STRING =
            Pattern.compile("(?:dates\\()?(?:'((?:[^'\\n]++|'')*+)'|\"([^\"\\n]*)\")\\)?");
    private static final Pattern DYNARE_NOTE = Pattern.compile("(?:TEX|OPS|TAGS)__[^\\n]*");
    private static final Pattern HARMLESS =
            Pattern.compile("(?:clc|close|format|clear(?: all)?(?=[ \\t]*[;\\n%]))\\b[^;,\\n]*");
    private static final Pattern RANGE_AHEAD = Pattern.compile("(?=[-\\d. ]+:)");

    private static final Pattern LOAD =
            Pattern.compile("load(?: +|\\(')(([A-Za-z]\\w*)\\.(?:dat|txt|asc|csv))(?:'\\))?");
    private static final Pattern COMPARISON = Pattern.compile("[<>]=?");

    private final MText text;
    private final Function<String, MText> neighbours;
    private final Workspace workspace = new Workspace();
    private int depth;
    private int end = -1;
    private long computed;

    /** {@code neighbours} opens a file in the same folder. */
    MAssignments(MText text, Function<String, MText> neighbours) {
        this.neighbours = neighbours;
        this.text = text;
    }

    Workspace read() {
        while (text.peek() != 0) {
            if (!skipSeparator()
                    && text.accept(DYNARE_NOTE).or(() -> text.accept(HARMLESS)).isEmpty()) {
                text.accept(LOAD)
                        .ifPresentOrElse(
                                this::load,
                                () -> assign(text.accept(TARGET)
                                        .orElseThrow(text::unsupported)
                                        .group(1)));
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

    /** A text file of numbers becomes a matrix named after it. */
    private void load(MatchResult command) {
        workspace.put(command.group(2), MLiterals.matrix(neighbours.apply(command.group(1)), false), text.line());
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
        Optional<Double> number = MLiterals.number(text);
        if (number.isPresent()) {
            return Matrix.diagonal(number.get());
        }
        if (text.accept("[")) {
            return text.accept(RANGE_AHEAD).isPresent() ? closed(range(), "]") : MLiterals.matrix(text, true);
        }
        if (text.accept("(")) {
            return closed(range(), ")");
        }
        String name = text.accept(NAME).orElseThrow(text::unsupported).group();
        if (name.equals("end") && end >= 0) {
            return Matrix.diagonal(end);
        }
        if (workspace.find(name).isEmpty() && MFunctions.has(name) && text.accept("(")) {
            Matrix result = MFunctions.apply(name, closed(range(), ")")).orElseThrow(text::unsupported);
            return make(result.rows(), result.columns(), result::get);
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
        Optional<MatchResult> comparison = text.accept(COMPARISON);
        if (comparison.isPresent()) {
            if (indices.length != size) {
                throw text.unsupported();
            }
            return where(indices, comparison.get().group(), scalar(sum()));
        }
        for (double index : indices) {
            if (index != Math.rint(index) || index < 1 || index > size) {
                throw text.error(text.line(), "The index " + index + " is not a whole number from 1 to " + size + ".");
            }
        }
        return DoubleStream.of(indices).mapToInt(index -> ((int) index) - 1).toArray();
    }

    /** As in data(time >= 1980, 1). */
    private static int[] where(double[] values, String comparison, double limit) {
        return IntStream.range(0, values.length)
                .filter(i -> (comparison.endsWith("=") && values[i] == limit)
                        || (comparison.startsWith("<") ? values[i] < limit : values[i] > limit))
                .toArray();
    }

    private static int[] all(int size) {
        return IntStream.range(0, size).toArray();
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
        if (computed > Capacity.CELLS) {
            throw text.error(text.line(), Capacity.tooManyCells("The file's expressions make"));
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
}
