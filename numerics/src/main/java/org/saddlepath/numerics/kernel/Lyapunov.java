package org.saddlepath.numerics.kernel;

import java.util.Optional;
import org.saddlepath.api.Matrix;

/** Solves X = A X A' + C by doubling: X += A X A', then A = A², until A has vanished. A workspace for one thread. */
public final class Lyapunov {
    /** The terms left out are of this size squared, relative to X. */
    private static final double VANISHED = 1e-10;

    /** (1 - 1e-6)^(2^25) is 3e-15, so every root that counts as stationary vanishes in time, and no unit root does. */
    private static final int MOST_DOUBLINGS = 25;

    /** A power of A'. */
    private Block power;

    private Block squared;
    private final Block product;

    public Lyapunov(int size) {
        power = new Block(size, size);
        squared = new Block(size, size);
        product = new Block(size, size);
    }

    /** The stationary covariance of x = A x(-1) + w with Var w = C; empty if A has a unit or explosive root. */
    public static Optional<Matrix> solve(Matrix a, Matrix c) {
        Block x = Block.of(c);
        return new Lyapunov(a.rows()).solve(Block.of(Matrix.of(a.rows(), a.rows(), (i, j) -> a.get(j, i))), x)
                ? Optional.of(x.toMatrix())
                : Optional.empty();
    }

    /** Replaces C in {@code x} by X, for the A' in the top left of {@code transposed}; false on a unit or explosive root. */
    public boolean solve(Block transposed, Block x) {
        int size = power.rows();
        for (int i = 0; i < size; i++) {
            power.setRow(i, 0, transposed, i, 0, size);
        }
        for (int doubling = 0; doubling <= MOST_DOUBLINGS; doubling++) {
            if (power.isWithin(VANISHED)) {
                x.symmetrize(size);
                return true;
            }
            product.setProduct(x, power);
            x.addTransposedProduct(power, product);
            squared.setProduct(power, power);
            Block previous = power;
            power = squared;
            squared = previous;
        }
        return false;
    }
}
