package org.saddlepath.numerics.internal.regression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.regression.OLSMultipleLinearRegression;
import org.junit.jupiter.api.Test;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.Seed;
import org.saddlepath.api.data.Dataset;
import org.saddlepath.api.data.Dates;
import org.saddlepath.numerics.algebra.Dense;
import org.saddlepath.numerics.random.RandomStream;

class RegressionTest {
    private final RandomStream random = new RandomStream(new Seed(4));

    private double[][] noise(int series, int length) {
        return Stream.generate(() -> random.normals(length)).limit(series).toArray(double[][]::new);
    }

    @Test
    void theRootKeepsTheProductsOfAnyShape() {
        for (int trial = 0; trial < 60; trial++) {
            Matrix z = Dense.transpose(Matrix.of(noise(1 + trial % 7, 1 + trial % 11)));
            Matrix root = Triangular.root(z);
            assertThat(Dense.times(Dense.transpose(root), root).toArray())
                    .containsExactly(Dense.times(Dense.transpose(z), z).toArray(), within(1e-12));
            assertThat(Arrays.stream(Dense.diagonal(root))).allMatch(value -> value >= 0);
        }
    }

    @Test
    void nestedFitsAgreeWithCommonsMath() {
        double[][] x = noise(5, 40);
        double[][] y = noise(2, 40);
        for (int count = 1; count <= 5; count++) {
            LeastSquares fit = LeastSquares.of(x, y).onFirst(count);
            OLSMultipleLinearRegression other = new OLSMultipleLinearRegression();
            other.setNoIntercept(true);
            other.newSampleData(y[1], Triangular.columns(Matrix.of(Arrays.copyOf(x, count))));
            assertThat(fit.coefficients().column(1))
                    .containsExactly(other.estimateRegressionParameters(), within(1e-12));
            assertThat(fit.residualProducts().get(1, 1))
                    .isCloseTo(other.calculateResidualSumOfSquares(), within(1e-11));
        }
    }

    @Test
    void findsTheColumnThatFollowsFromOthers() {
        double[][] x = noise(3, 20);
        Arrays.setAll(x[2], t -> 1e6 * x[0][t] - x[1][t]);
        assertThat(LeastSquares.of(x, noise(1, 20)).firstDependent()).isEqualTo(2);
    }

    @Test
    void aLargeLevelNeitherMakesNorHidesADependence() {
        double[][] x = noise(4, 200);
        Arrays.fill(x[0], 1);
        Arrays.setAll(x[1], t -> 1e10 + x[1][t]);
        Arrays.setAll(x[2], t -> 1e10 + x[2][t]);
        assertThat(LeastSquares.of(x, noise(1, 200)).isRegular()).isTrue();
        Arrays.setAll(x[3], t -> x[1][t] - x[2][t]);
        assertThat(LeastSquares.of(x, noise(1, 200)).firstDependent()).isEqualTo(3);
    }

    @Test
    void aStretchDropsMissingEndsAndRefusesGaps() {
        double none = Double.NaN;
        Dataset data = new Dataset(
                Dates.numbered(5),
                List.of("a", "b"),
                List.of(new double[] {none, 1, 3, 7, none}, new double[] {1, 2, none, 4, 5}));
        assertThat(Stretch.of(data.select(List.of("a"))).changes(0, 1)[0]).containsExactly(2, 4);
        assertThatThrownBy(() -> Stretch.of(data))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("'b' is missing in 3");
    }
}
