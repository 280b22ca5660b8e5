package org.saddlepath.numerics.kernel;

import java.util.Optional;
import org.saddlepath.api.Matrix;

/**
 * Solves X = A X A' + C by doubling: X += A X A', then A = A², until A has vanished. A workspace for one thread.
 *
 * <p>If the powers of A are small only because large elements cancel, squaring them loses digits. The sums are then done
 * again in twice the precision, which unlike a change of basis keeps exact zeros and mixes no units.
 */
public final class Lyapunov {
    /** The terms left out are of this size squared, relative to X. */
    private static final double VANISHED = 1e-10;

    /** (1 - 1e-6)^(2^25) is 3e-15, so every root that counts as stationary vanishes in time, and no unit root does. */
    private static final int MOST_DOUBLINGS = 25;

    /** A term left out is at most this share of the variance that it would add to, whatever the units of the states. */
    private static final double NEGLIGIBLE = 1e-16;

    /**
     * In any units, the products of opposite elements of A sum to that of its squared roots, so under stable roots a
     * large one cancels against others. Doubling then errs by about 1e-16 times the product to the power 3/2.
     */
    private static final double LARGE_FEEDBACK = 1e4;

    /** A power of A'. */
    private Block power;

    private Block squared;
    private final Block product;
    private final Block constant;

    public Lyapunov(int size) {
        power = new Block(size, size);
        squared = new Block(size, size);
        product = new Block(size, size);
        constant = new Block(size, size);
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
            constant.setRow(i, 0, x, i, 0, size);
        }
        if (hasLargeFeedback()) {
            return solvePrecisely(transposed, x);
        }
        // Powers that grow for a while, as under nearly equal roots, show their cancellation on the diagonal.
        boolean cancelled = false;
        for (int doubling = 0; doubling <= MOST_DOUBLINGS; doubling++) {
            if (hasVanished(x, doubling)) {
                x.symmetrize(size);
                return !cancelled || solvePrecisely(transposed, x);
            }
            product.setProduct(x, power);
            x.addTransposedProduct(power, product);
            squared.setProduct(power, power);
            Block previous = power;
            power = squared;
            squared = previous;
            for (int i = 0; i < size; i++) {
                cancelled |= power.get(i, i) * power.get(i, i) > LARGE_FEEDBACK;
            }
        }
        return false;
    }

    private boolean solvePrecisely(Block transposed, Block x) {
        int size = power.rows();
        DoubleDouble precisePower = DoubleDouble.of(transposed, size);
        DoubleDouble sum = DoubleDouble.of(constant, size);
        for (int doubling = 0; doubling <= MOST_DOUBLINGS; doubling++) {
            precisePower.roundInto(power);
            sum.roundInto(x);
            if (hasVanished(x, doubling)) {
                x.symmetrize(size);
                return true;
            }
            sum.addTransposedProduct(precisePower, sum.times(precisePower));
            precisePower = precisePower.times(precisePower);
        }
        return false;
    }

    private boolean hasLargeFeedback() {
        for (int i = 0; i < power.rows(); i++) {
            for (int j = 0; j <= i; j++) {
                if (Math.abs(power.get(i, j) * power.get(j, i)) > LARGE_FEEDBACK) {
                    return true;
                }
            }
        }
        return false;
    }

    /** A tiny coefficient still counts if its state is huge, as with dollars in the equation of a rate. */
    private boolean hasVanished(Block x, int doubling) {
        if (!power.isWithin(VANISHED)) {
            return false;
        }
        for (int from = 0; from < power.rows() && doubling < MOST_DOUBLINGS; from++) {
            double variance = x.get(from, from);
            for (int to = 0; to < power.rows(); to++) {
                double effect = power.get(from, to);
                if (effect * effect * variance > NEGLIGIBLE * Math.abs(x.get(to, to))) {
                    return false;
                }
            }
        }
        return true;
    }
}
