package org.saddlepath.estimators.moments.distance;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.Outcome;
import org.saddlepath.numerics.algebra.Decompositions;
import org.saddlepath.numerics.algebra.Dense;

/** The weight matrix W = root' root. */
public record Weight(Matrix root) {
    /** An eigenvalue of a correlation matrix below this is rounding error. */
    private static final double SINGULAR = 1e-12;

    /** The inverse of a covariance. Its root is triangular, and so moves smoothly with the covariance. */
    public static Outcome<Weight> inverseOf(Matrix covariance, List<String> names) {
        return diagonalOf(covariance, names).flatMap(scale -> {
            Matrix correlation = Dense.sandwich(scale.root, covariance);
            Optional<Matrix> root = Decompositions.cholesky(correlation).flatMap(Decompositions::inverse);
            // The root's sum of squares is the trace of the inverse, which bounds one over the least eigenvalue.
            boolean regular = root.map(Matrix::toArray)
                    .filter(elements -> Dense.dot(elements, elements) * SINGULAR < 1)
                    .isPresent();
            List<String> dependent = regular ? List.of() : dependent(correlation, names);
            return dependent.isEmpty() && root.isPresent()
                    ? Outcome.of(new Weight(Dense.times(root.get(), scale.root)))
                    : singular("The weight matrix is singular: these moments are linearly dependent in the sample: "
                            + String.join("; ", dependent.isEmpty() ? names : dependent)
                            + ". Drop one of them, or use 'weighting: one-step'.");
        });
    }

    /** The inverse of the variances alone. */
    public static Outcome<Weight> diagonalOf(Matrix covariance, List<String> names) {
        double[] variances = Dense.diagonal(covariance);
        List<String> constant = IntStream.range(0, variances.length)
                .filter(i -> !(variances[i] > 0 && Double.isFinite(variances[i])))
                .mapToObj(names::get)
                .toList();
        if (!constant.isEmpty()) {
            return singular("The weight matrix is singular: there is no sampling variance in "
                    + String.join("; ", constant) + ". Drop what is constant by construction.");
        }
        int size = variances.length;
        return Outcome.of(new Weight(Matrix.of(size, size, (i, j) -> i == j ? 1 / Math.sqrt(variances[i]) : 0)));
    }

    /** The members of a correlation matrix that enter a combination without variance. */
    public static List<String> dependent(Matrix correlation, List<String> names) {
        Decompositions.Spectral spectral = Decompositions.spectral(correlation);
        return IntStream.range(0, names.size())
                .filter(i -> IntStream.range(0, names.size())
                        .anyMatch(j -> spectral.values()[j] < SINGULAR
                                && Math.abs(spectral.vectors().get(i, j)) > 1e-3))
                .mapToObj(names::get)
                .toList();
    }

    public double[] apply(double[] gaps) {
        return Dense.times(root, gaps);
    }

    /** g' W g. */
    public double distance(double[] gaps) {
        double[] weighted = apply(gaps);
        return Dense.dot(weighted, weighted);
    }

    private static Outcome<Weight> singular(String message) {
        return Outcome.rejected("singular weight matrix", () -> message);
    }
}
