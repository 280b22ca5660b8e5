package org.saddlepath.numerics.algebra;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.saddlepath.api.Matrix;

class DecompositionsTest {
    private static final Matrix RANK_TWO = Matrix.of(new double[][] {{4, 2, 2}, {2, 1, 1}, {2, 1, 10}});

    @Test
    void aSemidefiniteMatrixHasAZeroColumnInItsFactor() {
        assertThat(Decompositions.cholesky(RANK_TWO)).isEmpty();
        assertThat(Decompositions.semidefiniteCholesky(RANK_TWO)).contains(Matrix.of(new double[][] {
            {2, 0, 0}, {1, 0, 0}, {1, 0, 3}
        }));
    }

    @Test
    void anIndefiniteMatrixHasNoFactor() {
        assertThat(Decompositions.semidefiniteCholesky(Matrix.of(new double[][] {{1, 2}, {2, 1}})))
                .isEmpty();
        assertThat(Decompositions.semidefiniteCholesky(Matrix.of(new double[][] {{0, 1}, {1, 1}})))
                .isEmpty();
    }

    @Test
    void badlyScaledRowsAreNotSingular() {
        Matrix a = Matrix.of(new double[][] {{1e-20, 2e-20}, {3, 4}});
        assertThat(Decompositions.solve(a, Dense.column(new double[] {3e-20, 7}))
                        .orElseThrow()
                        .toArray())
                .containsExactly(new double[] {1, 1}, within(1e-14));
        assertThat(Decompositions.inverse(RANK_TWO)).isEmpty();
    }

    @Test
    void thePseudoInverseReproducesASingularMatrix() {
        assertThat(Decompositions.singular(RANK_TWO).rank(1e-12)).isEqualTo(2);
        Matrix inverse = Decompositions.pseudoInverse(RANK_TWO, 1e-12);
        assertThat(Dense.times(RANK_TWO, inverse, RANK_TWO).toArray())
                .containsExactly(RANK_TWO.toArray(), within(1e-12));
    }

    @Test
    void eigenvaluesRiseAndRebuildTheMatrix() {
        Decompositions.Spectral spectral = Decompositions.spectral(RANK_TWO);
        assertThat(spectral.values()).isSorted();
        assertThat(Dense.sandwich(spectral.vectors(), Matrix.diagonal(spectral.values()))
                        .toArray())
                .containsExactly(RANK_TWO.toArray(), within(1e-12));
    }
}
