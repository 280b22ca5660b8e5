package org.saddlepath.estimators.moments.distance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.Outcome;
import org.saddlepath.api.model.EstimatedParameter;
import org.saddlepath.plugins.testkit.Autoregression;

class BroydenTest {
    private static final double TOLERANCE = 1e-9;

    /** Its root is (log 3, 1/2). */
    private static Outcome<double[]> coupled(double[] x) {
        return Outcome.of(new double[] {Math.exp(x[0]) - 3 + x[1] - 0.5, x[1] - 1.5 * Math.exp(-x[0])});
    }

    @Test
    void findsARoot() {
        Broyden.Root root = solve(BroydenTest::coupled, 9).orThrow();
        assertThat(root.point()).containsExactly(new double[] {Math.log(3), 0.5}, within(1e-8));
        assertThat(root.miss()).isLessThan(TOLERANCE);
    }

    @Test
    void meetsTheOtherEquationsOnABound() {
        Broyden.Root root = solve(BroydenTest::coupled, 0.4).orThrow();
        assertThat(root.point()).containsExactly(new double[] {0.4, 1.5 * Math.exp(-0.4)}, within(1e-8));
        assertThat(root.miss()).isLessThan(TOLERANCE);
    }

    @Test
    void stopsAtTheEdgeOfWhereThereAreValues() {
        Broyden.Root root = solve(
                        x -> x[0] < 1
                                ? Outcome.of(new double[] {x[0] - 2, x[1]})
                                : Outcome.rejected("outside", () -> "Outside."),
                        9)
                .orThrow();
        assertThat(root.point()[0]).isBetween(0.98, 1.0);
        assertThat(root.miss()).isCloseTo(2 - root.point()[0], within(1e-12));
    }

    private static Outcome<Broyden.Root> solve(Function<double[], Outcome<double[]>> function, double upper) {
        Unknowns unknowns = new Unknowns(
                Autoregression.problem(10).model(),
                List.of(
                        new EstimatedParameter("mu", 0, -9, upper, Optional.empty()),
                        new EstimatedParameter("rho", 0, -9, 9, Optional.empty())));
        return new Broyden(function, unknowns, new Weight(Matrix.identity(2))).solve(new double[2], TOLERANCE);
    }
}
