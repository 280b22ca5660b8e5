package org.saddlepath.numerics.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.function.DoubleBinaryOperator;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.saddlepath.api.Executor;
import org.saddlepath.api.estimate.Optimizer;

/** A narrow ridge has standard errors, and a level one has none, however long the steps that are tried along it. */
class CurvatureRidgesTest {
    /** a + 10,000 b and b are independent with variance 1. */
    @Test
    void aNarrowRidgeIsResolved() {
        Curvature curvature = at((a, b) -> square(a + 1e4 * b - 5002) + square(b - 0.5));

        assertThat(curvature.standardErrors()[0]).isCloseTo(Math.sqrt(1 + 1e8), withinPercentage(1e-3));
        assertThat(curvature.standardErrors()[1]).isCloseTo(1, withinPercentage(1e-3));
    }

    @Test
    void levelRidgesStayFlatWhetherStraightOrBent() {
        assertThat(at((a, b) -> 100 * square(a + 3 * b - 3.5)).standardErrors()).containsOnly(Double.NaN);
        assertThat(at((a, b) -> 100 * square(a * b - 1)).standardErrors()).containsOnly(Double.NaN);
        assertThat(at((a, b) -> 100 * square(a * b - 1.000001)).standardErrors())
                .containsOnly(Double.NaN);
    }

    @Test
    void aPointBelowTheTopOfARidgeGetsNoErrors() {
        assertThat(at((a, b) -> square(a + 1e4 * b - 5002) + square(b - 2)).standardErrors())
                .containsOnly(Double.NaN);
    }

    @Test
    void anEffectThatIsOnlyRoundingErrorGivesNoUnits() {
        Curvature curvature = at((a, b) -> 100 * square((a + b) - b - 2));

        assertThat(curvature.isFlat(1)).isTrue();
        assertThat(curvature.standardErrors()[0]).isCloseTo(0.1, withinPercentage(1e-3));
    }

    private static double square(double x) {
        return x * x;
    }

    /** At a = 2 and b = 0.5, for a sum of squared standardised errors. */
    private static Curvature at(DoubleBinaryOperator squares) {
        Optimizer.Objective objective = new Optimizer.Objective() {
            @Override
            public double lower(int index) {
                return Double.NEGATIVE_INFINITY;
            }

            @Override
            public double upper(int index) {
                return Double.POSITIVE_INFINITY;
            }

            @Override
            public ToDoubleFunction<double[]> open() {
                return point -> -100 - 0.5 * squares.applyAsDouble(point[0], point[1]);
            }
        };
        return Curvature.at(objective, new double[] {2, 0.5}, Executor.SEQUENTIAL);
    }
}
