package org.saddlepath.data.readers;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.saddlepath.api.Matrix;

/** The functions that a .m data file may use, each on the columns of a matrix or on a row vector. */
final class MFunctions {
    private static final Map<String, UnaryOperator<double[]>> BY_NAME = Map.of(
            "log", x -> Arrays.stream(x).map(StrictMath::log).toArray(),
            "exp", x -> Arrays.stream(x).map(StrictMath::exp).toArray(),
            "diff",
                    x -> IntStream.range(1, x.length)
                            .mapToDouble(t -> x[t] - x[t - 1])
                            .toArray(),
            "mean", x -> new double[] {mean(x)},
            "demean", MFunctions::demeaned);

    private MFunctions() {}

    static boolean has(String name) {
        return BY_NAME.containsKey(name);
    }

    /** Empty for an empty argument, and for a log that MATLAB would make complex. */
    static Optional<Matrix> apply(String name, Matrix argument) {
        UnaryOperator<double[]> function = BY_NAME.get(name);
        double[] all = argument.toArray();
        if (function == null
                || all.length == 0
                || (name.equals("log") && Arrays.stream(all).anyMatch(x -> x < 0))) {
            return Optional.empty();
        }
        if (argument.rows() == 1) {
            return Optional.of(Matrix.of(new double[][] {function.apply(all)}));
        }
        double[][] columns = new double[argument.columns()][];
        Arrays.setAll(columns, j -> function.apply(argument.column(j)));
        return Optional.of(Matrix.of(columns[0].length, columns.length, (i, j) -> columns[j][i]));
    }

    private static double[] demeaned(double[] x) {
        double mean = mean(x);
        return Arrays.stream(x).map(value -> value - mean).toArray();
    }

    private static double mean(double[] x) {
        return Arrays.stream(x).average().orElse(Double.NaN);
    }
}
