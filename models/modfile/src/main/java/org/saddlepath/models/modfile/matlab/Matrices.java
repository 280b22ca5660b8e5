package org.saddlepath.models.modfile.matlab;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.saddlepath.api.Matrix;
import org.saddlepath.models.modfile.syntax.Mathematics;
import org.saddlepath.numerics.algebra.Decompositions;
import org.saddlepath.numerics.algebra.Dense;

/** MATLAB's operators, indexing and simplest functions, on small real matrices. */
final class Matrices {
    static final int LARGEST = 10_000;

    private Matrices() {}

    static boolean isScalar(Matrix a) {
        return size(a) == 1;
    }

    static int size(Matrix a) {
        return a.rows() * a.columns();
    }

    static Matrix row(double... values) {
        return Matrix.wrap(1, values.length, values);
    }

    static Matrix operate(String operator, Matrix a, Matrix b) {
        if (operator.equals("*") && !isScalar(a) && !isScalar(b)) {
            require(a.columns() == b.rows());
            limit(a.rows(), b.columns());
            return Dense.times(a, b);
        }
        if (operator.equals("^") && !isScalar(a) && b.equals(row(-1))) {
            return inverse(a);
        }
        if (operator.equals("\\") && a.rows() == a.columns()) {
            return operate("*", inverse(a), b);
        }
        if (operator.equals("\\")
                || operator.equals("/") && !isScalar(b)
                || operator.equals("^") && size(a) * size(b) != 1) {
            throw new Uncomputable("the matrix operator '" + operator + "' is not evaluated here");
        }
        return elementwise(operator, List.of(a, b));
    }

    static Matrix function(String name, List<Matrix> arguments) {
        if (arguments.isEmpty()) {
            throw unknownFunction(name);
        }
        Matrix a = arguments.get(0);
        Matrix last = arguments.get(arguments.size() - 1);
        return switch (name + "/" + arguments.size()) {
            case "zeros/1", "zeros/2" -> filled(scalar(a), scalar(last), (i, j) -> 0);
            case "ones/1", "ones/2" -> filled(scalar(a), scalar(last), (i, j) -> 1);
            case "NaN/1", "NaN/2", "nan/1", "nan/2" -> filled(scalar(a), scalar(last), (i, j) -> Double.NaN);
            case "eye/1", "eye/2" -> filled(scalar(a), scalar(last), (i, j) -> i == j ? 1 : 0);
            case "diag/1" ->
                a.rows() == 1 || a.columns() == 1 ? diagonal(a.toArray()) : Dense.column(Dense.diagonal(a));
            case "linspace/3" -> linspace(scalar(a), scalar(arguments.get(1)), scalar(last));
            case "numel/1" -> row(size(a));
            case "length/1" -> row(size(a) == 0 ? 0 : Math.max(a.rows(), a.columns()));
            case "size/1" -> row(a.rows(), a.columns());
            case "size/2" -> index(row(a.rows(), a.columns()), List.of(last));
            case "isempty/1" -> row(size(a) == 0 ? 1 : 0);
            case "sum/1" -> reduce(a, Double::sum);
            case "prod/1" -> reduce(a, (x, y) -> x * y);
            case "cumsum/1" -> accumulate(a, Double::sum);
            case "cumprod/1" -> accumulate(a, (x, y) -> x * y);
            case "max/1" -> reduce(a, (x, y) -> Double.isNaN(x) || y > x ? y : x);
            case "min/1" -> reduce(a, (x, y) -> Double.isNaN(x) || y < x ? y : x);
            case "mean/1" -> operate("/", reduce(a, Double::sum), row(a.rows() == 1 ? a.columns() : a.rows()));
            case "inv/1" -> inverse(a);
            default -> elementwise(name, arguments);
        };
    }

    static Matrix join(Matrix a, Matrix b, boolean beside) {
        if (size(a) == 0 || size(b) == 0) {
            return size(a) == 0 ? b : a;
        }
        require(beside ? a.rows() == b.rows() : a.columns() == b.columns());
        limit(1, size(a) + size(b));
        return beside ? Dense.beside(a, b) : Dense.above(a, b);
    }

    /** One index runs down the columns; two give rows and columns. */
    static Matrix index(Matrix a, List<Matrix> indices) {
        Matrix first = indices.get(0);
        if (indices.size() == 2) {
            limit(size(first), size(indices.get(1)));
            return Dense.select(a, positions(first, a.rows()), positions(indices.get(1), a.columns()));
        }
        int[] at = positions(first, size(a));
        double[] values = IntStream.of(at)
                .mapToDouble(k -> a.get(k % a.rows(), k / a.rows()))
                .toArray();
        boolean vector = !isScalar(a) && (a.rows() == 1 || a.columns() == 1);
        require(first.rows() == 1 || first.columns() == 1);
        return (vector ? a.rows() == 1 : first.rows() == 1) ? row(values) : Dense.column(values);
    }

    /** A with one element set, grown with zeros if need be. */
    static Matrix with(Matrix a, List<Matrix> indices, Matrix value) {
        double element = scalar(value);
        int[] at = indices.stream()
                .mapToInt(index -> positions(row(scalar(index)), LARGEST)[0])
                .toArray();
        require(at.length == 2 || a.rows() <= 1 || a.columns() == 1);
        int row = at.length == 2 || a.rows() > 1 ? at[0] : 0;
        int column = at.length == 2 ? at[1] : a.rows() > 1 ? 0 : at[0];
        return filled(
                Math.max(a.rows(), row + 1),
                Math.max(a.columns(), column + 1),
                (i, j) -> i == row && j == column ? element : i < a.rows() && j < a.columns() ? a.get(i, j) : 0);
    }

    static double scalar(Matrix a) {
        if (!isScalar(a)) {
            throw new Uncomputable("a single number is needed where there are " + size(a));
        }
        return a.get(0, 0);
    }

    static Uncomputable tooLarge() {
        return new Uncomputable("arrays of more than " + LARGEST + " numbers are not evaluated here");
    }

    static Uncomputable unknownFunction(String name) {
        return new Uncomputable("the MATLAB function '" + name + "' is not available here");
    }

    private static Matrix elementwise(String name, List<Matrix> arguments) {
        Matrix shape = arguments.stream().filter(a -> !isScalar(a)).findFirst().orElse(arguments.get(0));
        arguments.forEach(a -> require(isScalar(a) || a.rows() == shape.rows() && a.columns() == shape.columns()));
        return Matrix.of(shape.rows(), shape.columns(), (i, j) -> {
            double[] values = arguments.stream()
                    .mapToDouble(a -> isScalar(a) ? a.get(0, 0) : a.get(i, j))
                    .toArray();
            return Mathematics.compute(name, values).orElseThrow(() -> unknownFunction(name));
        });
    }

    private static Matrix diagonal(double[] values) {
        return filled(values.length, values.length, (i, j) -> i == j ? values[i] : 0);
    }

    private static Matrix linspace(double from, double to, double count) {
        return filled(1, count, (i, j) -> j == count - 1 ? to : from + j * (to - from) / (count - 1));
    }

    private static Matrix inverse(Matrix a) {
        require(a.rows() == a.columns());
        return Decompositions.inverse(a).orElseThrow(() -> new Uncomputable("the matrix is singular"));
    }

    private static Matrix reduce(Matrix a, DoubleBinaryOperator operation) {
        require(size(a) > 0);
        Matrix columns = a.rows() == 1 ? Dense.transpose(a) : a;
        return Matrix.of(
                1,
                columns.columns(),
                (i, j) -> Arrays.stream(columns.column(j)).reduce(operation).orElseThrow());
    }

    private static Matrix accumulate(Matrix a, DoubleBinaryOperator operation) {
        double[] values = a.toArray();
        int step = a.rows() == 1 ? 1 : a.columns();
        for (int k = step; k < values.length; k++) {
            values[k] = operation.applyAsDouble(values[k - step], values[k]);
        }
        return Matrix.wrap(a.rows(), a.columns(), values);
    }

    private static Matrix filled(double rows, double columns, Matrix.Elements elements) {
        limit(rows, columns);
        return Matrix.of((int) Math.max(0, rows), (int) Math.max(0, columns), elements);
    }

    /** An index made of ones alone could be a logical mask, which means something else. */
    private static int[] positions(Matrix index, int extent) {
        double[] values = index.toArray();
        if (Arrays.stream(values).anyMatch(at -> at != Math.rint(at) || at < 1 || at > extent)
                || values.length > 1 && Arrays.stream(values).allMatch(at -> at == 1)) {
            throw new Uncomputable("an index is not a whole number between 1 and " + extent);
        }
        return Arrays.stream(values).mapToInt(at -> (int) at - 1).toArray();
    }

    private static void limit(double rows, double columns) {
        if (!(Math.max(1, rows) * Math.max(1, columns) <= LARGEST)) {
            throw tooLarge();
        }
    }

    private static void require(boolean conforms) {
        if (!conforms) {
            throw new Uncomputable("the sizes of the arrays do not fit together");
        }
    }
}
