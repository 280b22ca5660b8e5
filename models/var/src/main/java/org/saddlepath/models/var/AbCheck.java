package org.saddlepath.models.var;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Location;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.Seed;
import org.saddlepath.numerics.algebra.Decompositions;
import org.saddlepath.numerics.algebra.Dense;
import org.saddlepath.numerics.random.RandomStream;

/** Whether patterns of A and B identify the shocks, judged at a random point that fits them. */
final class AbCheck {
    private static final double SINGULAR = 1e-11;

    private AbCheck() {}

    /**
     * The rank condition, where the restrictions are linear in a shock's equation or impact.
     *
     * @throws InputException if the free elements are not even locally identified
     */
    static Optional<RankCondition> of(Patterns patterns, List<String> shocks, Location place) {
        RandomStream random = new RandomStream(new Seed(0));
        int n = patterns.size();
        double[] values = patterns.free().stream()
                .mapToDouble(free -> free.row() == free.column()
                        ? 1 + random.nextDouble()
                        : (0.3 + random.nextDouble()) / (random.nextDouble() < 0.5 ? n : -n))
                .toArray();
        AbPoint point = AbPoint.at(patterns, values)
                .orElseThrow(() -> new InputException(
                        place,
                        "A or B is singular whatever its free elements are. Free a diagonal element, or set it to 1."));
        Decompositions.Spectral information = Decompositions.spectral(point.information());
        boolean[] moved = new boolean[n];
        int flat = 0;
        for (;
                flat < values.length
                        && information.values()[flat] < SINGULAR * information.values()[values.length - 1];
                flat++) {
            Matrix turn = point.turn(information.vectors().column(flat));
            for (int j = 0; j < n; j++) {
                moved[j] |= Dense.maxAbs(Dense.column(turn.column(j))) > Math.sqrt(SINGULAR);
            }
        }
        if (flat > 0) {
            List<String> open = IntStream.range(0, n)
                    .filter(j -> moved[j])
                    .mapToObj(shocks::get)
                    .toList();
            throw new InputException(
                    place,
                    (open.isEmpty()
                                    ? "A and B can be rescaled together without changing the shocks."
                                    : RankCondition.complaint(open))
                            + " They have " + values.length + " free elements, of which the covariance determines "
                            + (values.length - flat) + ". Fix " + flat + " more.");
        }
        if (Patterns.isDiagonal(patterns.b())) {
            return Optional.of(RankCondition.of(IntStream.range(0, n)
                    .mapToObj(j -> rows(patterns.a().row(j), Dense.transpose(point.k())))
                    .toList()));
        }
        if (Patterns.isDiagonal(patterns.a())) {
            Matrix b = patterns.filled(values, fixed -> fixed).b();
            return Optional.of(RankCondition.of(IntStream.range(0, n)
                    .mapToObj(j -> rows(patterns.b().column(j), b))
                    .toList()));
        }
        return Optional.empty();
    }

    /** Each fixed element is a zero, or a known multiple of the first that is not. {@code byShock} has a row for each. */
    private static Matrix rows(double[] pattern, Matrix byShock) {
        int pivot = IntStream.range(0, pattern.length)
                .filter(i -> Math.abs(pattern[i]) > 0)
                .findFirst()
                .orElse(-1);
        int[] fixed = IntStream.range(0, pattern.length)
                .filter(i -> i != pivot && !Double.isNaN(pattern[i]))
                .toArray();
        return Matrix.of(
                fixed.length,
                pattern.length,
                (r, j) -> byShock.get(fixed[r], j)
                        - (pivot < 0 ? 0 : pattern[fixed[r]] / pattern[pivot] * byShock.get(pivot, j)));
    }
}
