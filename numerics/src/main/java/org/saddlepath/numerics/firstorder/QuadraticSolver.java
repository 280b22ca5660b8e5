package org.saddlepath.numerics.firstorder;

import org.saddlepath.numerics.kernel.Block;

/** The part of a first-order solver that is its own. It is bound to one {@link Quadratic}, and to one thread. */
@FunctionalInterface
public interface QuadraticSolver {
    /** What a method found. */
    enum Verdict {
        /** There is exactly one stable solution, and it has been written. */
        UNIQUE,
        /** Too many stable roots. */
        INDETERMINATE,
        /** Too few stable roots. */
        EXPLOSIVE,
        /** The method broke down. The cause is then read from the roots. */
        UNDECIDED;

        /** The verdict of counting alone. */
        public static Verdict ofCount(int stableRoots, int needed) {
            if (stableRoots == needed) {
                return UNIQUE;
            }
            return stableRoots > needed ? INDETERMINATE : EXPLOSIVE;
        }
    }

    /**
     * Solves the quadratic as it now stands. An {@link ArithmeticException} counts as {@link Verdict#UNDECIDED}.
     *
     * @param rule receives X in f = X s(-1), forward variables by states; the rest of P follows from it
     */
    Verdict solve(Block rule);

    /** Improves a rule whose residual missed the tolerance; false if this method cannot. */
    default boolean refine(Block rule) {
        return false;
    }

    /** The largest residual, relative to the size of the equation's terms, with which a solution is accepted. */
    default double tolerance() {
        return 1e-8;
    }
}
