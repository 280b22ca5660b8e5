package org.saddlepath.estimators.moments.distance;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.saddlepath.api.Matrix;
import org.saddlepath.numerics.algebra.Decompositions;
import org.saddlepath.numerics.algebra.Dense;

/** The singular value decomposition of a weighted Jacobian whose columns are scaled, so that units do not matter. */
public final class Directions {
    private final double[] lengths;
    private final Decompositions.Singular svd;
    private final int rank;

    /**
     * Decomposes a Jacobian.
     *
     * @param lengths what to divide each column by; zero leaves the parameter out
     * @param tolerance a singular value below this share of the largest counts as zero
     */
    Directions(Matrix jacobian, double[] lengths, double tolerance) {
        this.lengths = lengths;
        svd = Decompositions.singular(Matrix.of(
                jacobian.rows(), lengths.length, (i, j) -> lengths[j] > 0 ? jacobian.get(i, j) / lengths[j] : 0));
        rank = svd.rank(tolerance);
    }

    /**
     * The directions at an estimate. A parameter whose step moves no gap beyond rounding error has no effect.
     *
     * @param jacobian of the gaps, unweighted
     * @param levels the sizes of the numbers whose differences the gaps are
     */
    public static Directions at(Residuals gaps, double[] point, Matrix jacobian, double[] levels, Weight weight) {
        Matrix weighted = Dense.times(weight.root(), jacobian);
        double[] lengths = lengths(weighted);
        if (gaps.hasExactDerivatives(point)) {
            return new Directions(weighted, lengths, 1e-10);
        }
        for (int j = 0; j < lengths.length; j++) {
            double[] column = jacobian.column(j);
            double step = gaps.step(j, point);
            if (IntStream.range(0, levels.length)
                    .allMatch(i -> Math.abs(column[i]) * step <= 1e-12 * Math.abs(levels[i]))) {
                lengths[j] = 0;
            }
        }
        return new Directions(weighted, lengths, 1e-6);
    }

    static double[] lengths(Matrix jacobian) {
        double[] lengths = new double[jacobian.columns()];
        Arrays.setAll(lengths, j -> Math.sqrt(Dense.dot(jacobian.column(j), jacobian.column(j))));
        return lengths;
    }

    /** How much of the sum of squares a full step would remove if the residuals were linear. */
    double explained(double[] residuals) {
        return IntStream.range(0, rank)
                .mapToDouble(k -> Dense.dot(svd.u().column(k), residuals))
                .map(part -> part * part)
                .sum();
    }

    /** (J'J + damping D²)⁻¹ J', where D holds the lengths. */
    public Matrix inverse(double damping) {
        double[] values = svd.values();
        return Dense.times(
                Matrix.of(
                        lengths.length,
                        rank,
                        (j, k) -> lengths[j] > 0
                                ? svd.v().get(j, k) * values[k] / (values[k] * values[k] + damping) / lengths[j]
                                : 0),
                Matrix.of(rank, svd.u().rows(), (k, i) -> svd.u().get(i, k)));
    }

    /** A message that names the parameters which the conditions, called {@code kind}, leave open; or nothing. */
    public String deficiency(List<String> names, String kind) {
        if (rank == names.size()) {
            return "";
        }
        List<String> idle = IntStream.range(0, names.size())
                .filter(j -> lengths[j] == 0)
                .mapToObj(names::get)
                .toList();
        List<String> entangled = IntStream.range(0, names.size())
                .filter(j -> lengths[j] > 0
                        && IntStream.range(rank, names.size())
                                .anyMatch(k -> Math.abs(svd.v().get(j, k)) > 1e-3))
                .mapToObj(names::get)
                .toList();
        return "The Jacobian has rank " + rank + " for " + names.size() + " parameters."
                + (idle.isEmpty() ? "" : " The " + kind + " do not depend on " + String.join(", ", idle) + ".")
                + (entangled.isEmpty()
                        ? ""
                        : " The " + kind + " cannot tell apart " + String.join(", ", entangled) + ".")
                + " Fix a parameter, or add " + kind + " that it moves.";
    }
}
