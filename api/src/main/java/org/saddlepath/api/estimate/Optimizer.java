package org.saddlepath.api.estimate;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.saddlepath.api.model.EstimatedParameter;

/** Maximises a function within bounds. */
public interface Optimizer {
    /** The objective is finite at {@code start}. */
    Optimum maximize(Objective objective, double[] start);

    /**
     * Validates the options against an objective of {@code size} arguments, without evaluating it.
     *
     * @throws org.saddlepath.api.InputException if this optimiser does not apply
     */
    default void check(Objective objective, int size) {}

    /** A function that is minus infinity where it has no value. */
    interface Objective {
        /** Inclusive; may be infinite. */
        double lower(int index);

        /** Inclusive; may be infinite. */
        double upper(int index);

        /** The function, for one thread. It neither keeps nor changes its argument. */
        ToDoubleFunction<double[]> open();

        /** An argument's name, and any prior from which a search may draw it. */
        default EstimatedParameter parameter(int index) {
            return new EstimatedParameter("x" + (index + 1), Double.NaN, lower(index), upper(index), Optional.empty());
        }

        /** A large change in an argument, for want of which a search judges by the argument's own size. */
        default double scale(int index) {
            return 1;
        }

        /**
         * The error that rounding leaves in the function's value, where that is more than usual, as when data have a large
         * level. Differences must be taken over steps long enough to rise above it.
         */
        default double roundingError() {
            return 0;
        }

        /** Further points from which a search is worthwhile. The function need not be finite at them. */
        default List<double[]> otherStarts() {
            return List.of();
        }

        /** Whether the starts may be mere guesses, and evaluations are cheap enough to try random ones as well. */
        default boolean invitesExploration() {
            return true;
        }

        /** False if the function jumps, as a particle filter's likelihood does even on fixed random numbers. */
        default boolean isSmooth() {
            return true;
        }
    }

    /**
     * The best point found. Reaching a limit on iterations is not convergence.
     *
     * @param others the lower peaks that the search met, best first
     */
    record Optimum(double[] point, double value, boolean converged, long evaluations, List<Optimum> others) {
        public Optimum {
            others = List.copyOf(others);
        }

        public Optimum(double[] point, double value, boolean converged, long evaluations) {
            this(point, value, converged, evaluations, List.of());
        }

        /** The same result, counting the evaluations of a search that led up to it. */
        public Optimum after(long earlier) {
            return new Optimum(point, value, converged, evaluations + earlier, others);
        }
    }
}
