package org.saddlepath.analysis;

import java.util.stream.IntStream;
import org.saddlepath.api.Matrix;
import org.saddlepath.numerics.algebra.Dense;

/** A covariance, with the directions set apart in which it is infinite because the data never reveal a level. */
record Doubt(Matrix finite, Matrix unknown) {
    static Doubt of(Matrix covariance) {
        int n = covariance.rows();
        int[] unknown = IntStream.range(0, n)
                .filter(i -> !Double.isFinite(covariance.get(i, i)))
                .toArray();
        return new Doubt(
                Matrix.of(
                        n,
                        n,
                        (i, j) -> Double.isFinite(covariance.get(i, i) + covariance.get(j, j))
                                ? covariance.get(i, j)
                                : 0),
                Dense.columns(Matrix.identity(n), unknown));
    }

    Doubt through(Matrix map) {
        return new Doubt(Dense.sandwich(map, finite), Dense.times(map, unknown));
    }

    double[] variances() {
        return IntStream.range(0, finite.rows())
                .mapToDouble(i ->
                        Dense.dot(unknown.row(i), unknown.row(i)) > 1e-18 ? Double.POSITIVE_INFINITY : finite.get(i, i))
                .toArray();
    }
}
