package org.saddlepath.numerics.algebra;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.Seed;
import org.saddlepath.numerics.random.RandomStream;

class GeneralizedSchurTest {
    /** Sparse matrices have many zero and infinite roots. */
    @Property(tries = 400, seed = "1")
    void factorsAndOrdersAnyRegularPencil(
            @ForAll @IntRange(max = 24) int n, @ForAll @IntRange(min = 1, max = 10) int density, @ForAll long seed) {
        RandomStream random = new RandomStream(new Seed(seed));
        Matrix a = sparse(n, density, 0, random);
        Matrix b = sparse(n, density, 1, random);
        GeneralizedSchur form = GeneralizedSchur.withLeftBasis(a, b, root -> root.modulus() < 1);

        Matrix back = Dense.transpose(form.z());
        assertClose(Dense.times(form.q(), form.s(), back), a);
        assertClose(Dense.times(form.q(), form.t(), back), b);
        assertClose(Dense.times(form.z(), back), Matrix.identity(n));
        assertClose(Dense.times(form.q(), Dense.transpose(form.q())), Matrix.identity(n));
        for (int i = 0; i < n; i++) {
            Root root = form.roots().get(i);
            assertThat(root.modulus() < 1).isEqualTo(i < form.chosen());
            if (root.imaginary() == 0) {
                assertThat(Math.abs(form.s().get(i, i)) < Math.abs(form.t().get(i, i)))
                        .isEqualTo(i < form.chosen());
            }
            for (int j = 0; j < i; j++) {
                assertThat(form.t().get(i, j)).isZero();
                assertThat(form.s().get(i, j) == 0 || (j == i - 1 && root.imaginary() < 0))
                        .isTrue();
            }
        }
    }

    @Test
    void findsTheRootsOfUnityOfACyclicShift() {
        Schur form = Schur.above(Matrix.of(12, 12, (i, j) -> (i + 1) % 12 == j ? 1 : 0), 0.5);
        assertThat(form.leading()).isEqualTo(12);
        assertThat(form.roots()).allSatisfy(root -> assertThat(root.modulus()).isCloseTo(1, within(1e-13)));
    }

    @Test
    void leadsWithTheInvariantSubspaceOfTheUnitRoots() {
        Matrix a = Matrix.of(new double[][] {{0.5, 0, 0, 0}, {1, 1, 0, 0}, {0, 1, 1, 0}, {2, 0, 3, -0.2}});
        Schur form = Schur.above(a, 1 - 1e-6);
        assertThat(form.leading()).isEqualTo(2);
        assertClose(Dense.times(Dense.transpose(form.trailingBasis()), a, form.leadingBasis()), Matrix.zeros(2, 2));
        assertThat(form.leadingBasis().row(0)).containsExactly(new double[2], within(1e-13));
    }

    /** Alternate elements of the diagonal keep the pencil regular. */
    private static Matrix sparse(int n, int density, int parity, RandomStream random) {
        return Matrix.of(
                n,
                n,
                (i, j) -> (i == j && i % 2 == parity) || random.nextDouble() < density * density / 100.0
                        ? random.nextGaussian()
                        : 0);
    }

    private static void assertClose(Matrix actual, Matrix expected) {
        assertThat(Dense.maxAbs(Dense.minus(actual, expected))).isLessThan(1e-11);
    }
}
