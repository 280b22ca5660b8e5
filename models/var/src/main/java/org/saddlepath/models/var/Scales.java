package org.saddlepath.models.var;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.saddlepath.api.Matrix;
import org.saddlepath.numerics.algebra.Decompositions;
import org.saddlepath.numerics.algebra.Dense;

/** Σ as parameters: each standard error, then the correlations above the diagonal, row by row. */
final class Scales {
    private Scales() {}

    static int count(int n) {
        return n * (n + 1) / 2;
    }

    static List<String> names(List<String> variables) {
        return Arrays.stream(pairs(variables.size()))
                .map(pair -> pair[0] == pair[1]
                        ? "stderr " + variables.get(pair[0])
                        : "corr " + variables.get(pair[0]) + ", " + variables.get(pair[1]))
                .toList();
    }

    static void write(Matrix covariance, double[] parameters, int offset) {
        int n = covariance.rows();
        int next = offset + n;
        for (int i = 0; i < n; i++) {
            parameters[offset + i] = Math.sqrt(covariance.get(i, i));
            for (int j = i + 1; j < n; j++) {
                parameters[next++] = correlation(covariance, i, j);
            }
        }
    }

    static Matrix read(int n, double[] parameters, int offset) {
        double[] covariance = new double[n * n];
        int next = offset + n;
        for (int i = 0; i < n; i++) {
            covariance[i * n + i] = parameters[offset + i] * parameters[offset + i];
            for (int j = i + 1; j < n; j++) {
                covariance[i * n + j] = parameters[next++] * parameters[offset + i] * parameters[offset + j];
                covariance[j * n + i] = covariance[i * n + j];
            }
        }
        return Matrix.wrap(n, n, covariance);
    }

    static double correlation(Matrix covariance, int i, int j) {
        return covariance.get(i, j) / Math.sqrt(covariance.get(i, i) * covariance.get(j, j));
    }

    /** Their asymptotic covariance under Normal errors, where T Cov(σᵢⱼ, σₖₗ) = σᵢₖ σⱼₗ + σᵢₗ σⱼₖ. */
    static Matrix.Elements uncertainty(Matrix covariance, int observations) {
        int[][] pairs = pairs(covariance.rows());
        return (a, b) -> {
            double sum = 0;
            for (Slope left : slopes(covariance, pairs[a][0], pairs[a][1])) {
                for (Slope right : slopes(covariance, pairs[b][0], pairs[b][1])) {
                    sum += left.value()
                            * right.value()
                            * (covariance.get(left.i(), right.i()) * covariance.get(left.j(), right.j())
                                    + covariance.get(left.i(), right.j()) * covariance.get(left.j(), right.i()));
                }
            }
            return sum / observations;
        };
    }

    /** A parameter's derivative by σᵢⱼ. */
    private record Slope(int i, int j, double value) {}

    private static List<Slope> slopes(Matrix covariance, int i, int j) {
        if (i == j) {
            return List.of(new Slope(i, i, 0.5 / Math.sqrt(covariance.get(i, i))));
        }
        double correlation = correlation(covariance, i, j);
        return List.of(
                new Slope(i, j, 1 / Math.sqrt(covariance.get(i, i) * covariance.get(j, j))),
                new Slope(i, i, -0.5 * correlation / covariance.get(i, i)),
                new Slope(j, j, -0.5 * correlation / covariance.get(j, j)));
    }

    private static int[][] pairs(int n) {
        return Stream.concat(
                        IntStream.range(0, n).mapToObj(i -> new int[] {i, i}),
                        IntStream.range(0, n)
                                .boxed()
                                .flatMap(i -> IntStream.range(i + 1, n).mapToObj(j -> new int[] {i, j})))
                .toArray(int[][]::new);
    }

    /** The standard deviations as powers of two, by which dividing is exact. */
    private static double[] units(Matrix covariance) {
        double[] units = Dense.diagonal(covariance);
        Arrays.setAll(units, i -> units[i] > 0 ? Math.scalb(1.0, Math.getExponent(units[i]) / 2) : 1);
        return units;
    }

    /** V⁻¹ B for a covariance V, whose variables may differ in size by any factor. */
    static Optional<Matrix> solve(Matrix covariance, Matrix right) {
        double[] units = units(covariance);
        int n = units.length;
        return Decompositions.solve(Matrix.of(n, n, (i, j) -> covariance.get(i, j) / units[j]), right)
                .map(scaled -> Matrix.of(n, right.columns(), (i, j) -> scaled.get(i, j) / units[i]));
    }
}
