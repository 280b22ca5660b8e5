package org.saddlepath.numerics.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Random;
import org.apache.commons.math3.fraction.BigFraction;
import org.apache.commons.math3.fraction.BigFractionField;
import org.apache.commons.math3.linear.ArrayFieldVector;
import org.apache.commons.math3.linear.FieldLUDecomposition;
import org.apache.commons.math3.linear.FieldMatrix;
import org.apache.commons.math3.linear.FieldVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.saddlepath.api.Matrix;
import org.saddlepath.numerics.algebra.Dense;

class LyapunovTest {
    @Test
    void theSolutionSatisfiesItsEquation() {
        Random random = new Random(3);
        for (int n = 1; n <= 25; n++) {
            Matrix a = Dense.scale(0.4 / Math.sqrt(n), Matrix.of(n, n, (i, j) -> random.nextGaussian()));
            Matrix c = Dense.sandwich(Matrix.of(n, 2, (i, j) -> random.nextGaussian()), Matrix.identity(2));

            Matrix x = Lyapunov.solve(a, c).orElseThrow();

            assertThat(Dense.plus(Dense.sandwich(a, x), c).toArray()).containsExactly(x.toArray(), within(1e-11));
        }
    }

    @Test
    void onlyStationaryRootsHaveASolution() {
        double rho = 0.99999;
        assertThat(Lyapunov.solve(Matrix.diagonal(rho), Matrix.identity(1))
                        .orElseThrow()
                        .get(0, 0))
                .isCloseTo(1 / (1 - rho * rho), within(1e-5));
        assertThat(Lyapunov.solve(Matrix.diagonal(0.5, 1), Matrix.identity(2))).isEmpty();
        assertThat(Lyapunov.solve(Matrix.diagonal(0.5, -1.2), Matrix.identity(2)))
                .isEmpty();
        assertThat(Lyapunov.solve(Matrix.of(new double[][] {{1001, -1000}, {1000, -999}}), Matrix.identity(2)))
                .isEmpty();
    }

    /** The gap between two states drives both hard. Their roots are real, then complex; a third state is tiny. */
    @ParameterizedTest
    @ValueSource(doubles = {9.876, 98.765, 1234.5678, 12345.678, 123456.78})
    void largeCoefficientsThatCancelCostNoDigits(double pull) {
        for (double turn : new double[] {0, 0.3 / pull}) {
            assertExact(
                    new double[][] {{pull + 0.3, -pull - 0.1 - turn, 1e9}, {pull, 0.2 - pull, 0}, {0, 0, 0.9}},
                    Matrix.diagonal(1, 0, 1e-18));
        }
    }

    /** (1 - 0.99 L)³, whose powers grow to thousands before they fall. */
    @Test
    void aRepeatedRootCostsNoDigits() {
        assertExact(new double[][] {{2.97, -2.9403, 0.970299}, {1, 0, 0}, {0, 1, 0}}, Matrix.diagonal(1, 0, 0));
    }

    @Test
    void aTinyCoefficientOnAHugeStateCounts() {
        assertExact(new double[][] {{0, 1e-12}, {0, 0}}, Matrix.diagonal(1, 1e24));
    }

    /** Against (I - A ⊗ A) vec X = vec C in rational arithmetic. */
    private static void assertExact(double[][] a, Matrix c) {
        int n = a.length;
        FieldMatrix<BigFraction> system = MatrixUtils.createFieldIdentityMatrix(BigFractionField.getInstance(), n * n);
        FieldVector<BigFraction> right = new ArrayFieldVector<>(n * n, BigFraction.ZERO);
        for (int i = 0; i < n * n; i++) {
            right.setEntry(i, new BigFraction(c.get(i / n, i % n)));
            for (int j = 0; j < n * n; j++) {
                system.addToEntry(i, j, new BigFraction(-a[i / n][j / n]).multiply(new BigFraction(a[i % n][j % n])));
            }
        }
        FieldVector<BigFraction> exact =
                new FieldLUDecomposition<>(system).getSolver().solve(right);

        Matrix x = Lyapunov.solve(Matrix.of(a), c).orElseThrow();

        for (int i = 0; i < n; i++) {
            assertThat(x.get(i, i)).isCloseTo(exact.getEntry(i * n + i).doubleValue(), withinPercentage(1e-7));
        }
    }
}
