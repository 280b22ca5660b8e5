package org.saddlepath.numerics.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.saddlepath.numerics.kernel.KernelsTest.random;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.saddlepath.api.Matrix;
import org.saddlepath.numerics.algebra.Dense;

class BlockTest {
    @Property(seed = "1", tries = 60)
    void multipliesAsEjmlDoes(
            @ForAll @IntRange(min = 1, max = 20) int rows,
            @ForAll @IntRange(min = 1, max = 20) int depth,
            @ForAll @IntRange(min = 1, max = 20) int columns) {
        Matrix a = random(depth, rows, 1);
        Matrix b = random(depth, columns, 2);
        DMatrixRMaj expected =
                DMatrixRMaj.wrap(rows, columns, random(rows, columns, 3).toArray());
        CommonOps_DDRM.multAddTransA(
                -1,
                DMatrixRMaj.wrap(depth, rows, a.toArray()),
                DMatrixRMaj.wrap(depth, columns, b.toArray()),
                expected);

        Block c = Block.of(random(rows, columns, 3));
        c.subtractTransposedProduct(Block.of(a), Block.of(b));

        assertThat(c.toMatrix().toArray()).containsExactly(expected.data, within(1e-12));
    }

    @Property(seed = "2", tries = 100)
    void solvesLinearSystems(
            @ForAll @IntRange(min = 1, max = 30) int n, @ForAll @IntRange(min = 1, max = 20) int sides) {
        Matrix a = random(n, n, n);
        Matrix x = random(n, sides, 99);
        Block system = Block.of(Dense.beside(a, Dense.times(a, x)));

        assertThat(system.solveInPlace()).isPositive();

        assertThat(Dense.part(system.toMatrix(), 0, n, n, sides).toArray()).containsExactly(x.toArray(), within(1e-9));
    }

    @Property(seed = "4", tries = 60)
    void solvesLargeAndSparseSystemsAsEjmlDoes(
            @ForAll @IntRange(min = 40, max = 100) int n,
            @ForAll @IntRange(min = 1, max = 40) int sides,
            @ForAll @IntRange(max = 3) int threshold) {
        // Elements below the threshold are dropped, and a shifted diagonal keeps the rank and forces pivoting.
        DMatrixRMaj a = DMatrixRMaj.wrap(n, n, random(n, n, n).toArray());
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                a.set(i, j, j == (i + 29) % n ? 9 : Math.abs(a.get(i, j)) < threshold ? 0 : a.get(i, j));
            }
        }
        Matrix b = random(n, sides, 99);
        DMatrixRMaj expected = new DMatrixRMaj(n, sides);
        CommonOps_DDRM.solve(a, DMatrixRMaj.wrap(n, sides, b.toArray()), expected);
        Block system = Block.of(random(n, n + sides, 7));
        system.solveInPlace();

        system.set(Dense.beside(Matrix.wrap(n, n, a.data), b));
        assertThat(system.solveInPlace()).isPositive();

        assertThat(Dense.part(system.toMatrix(), 0, n, n, sides).toArray())
                .containsExactly(expected.data, within(1e-9 * CommonOps_DDRM.elementMaxAbs(expected)));
        assertThat(system.logDeterminant()).isCloseTo(Math.log(Math.abs(CommonOps_DDRM.det(a))), within(1e-9));
    }

    @Property(seed = "5", tries = 20)
    void reportsAnEmptyColumnInAnyPanel(@ForAll @IntRange(max = 69) int empty) {
        Block system = Block.of(random(70, 75, 1));
        for (int i = 0; i < 70; i++) {
            system.set(i, empty, 0);
        }
        assertThat(system.solveInPlace()).isZero();
    }

    @Test
    void reportsASingularSystem() {
        assertThat(Block.of(Matrix.of(new double[][] {{1, 2, 1}, {2, 4, 1}})).solveInPlace())
                .isZero();
    }

    @Test
    void aHyperbolicRotationKeepsTheDifferenceOfSquares() {
        Block plus = Block.of(random(1, 11, 1));
        plus.set(0, 4, 9);
        Block minus = Block.of(random(3, 11, 2));
        Matrix before = differenceOfSquares(plus, minus);

        double pivot = plus.rotateHyperbolically(0, 4, minus, 3);

        assertThat(pivot).isCloseTo(Math.sqrt(before.get(4, 4)), within(1e-13));
        assertThat(minus.toMatrix().column(4)).containsExactly(new double[3], within(1e-14));
        assertThat(differenceOfSquares(plus, minus).toArray()).containsExactly(before.toArray(), within(1e-12));
    }

    private static Matrix differenceOfSquares(Block plus, Block minus) {
        Block difference = new Block(plus.columns(), plus.columns());
        difference.setTransposedProduct(plus, plus);
        difference.subtractTransposedProduct(minus, minus);
        return difference.toMatrix();
    }
}
