package org.saddlepath.plugins.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.saddlepath.api.estimate.Optimizer;

/** An optimiser must find known maxima, stay within bounds and cope with points that have no value. */
public abstract class OptimizerContract extends MethodContract<Optimizer> {
    /** Highest, at 0, where both arguments are 1. */
    protected static double rosenbrock(double[] x) {
        return -100 * Math.pow(x[1] - x[0] * x[0], 2) - Math.pow(1 - x[0], 2);
    }

    /** A function with the same bounds on every argument, which fails the test if it is called outside them. */
    protected static Optimizer.Objective objective(double lower, double upper, ToDoubleFunction<double[]> function) {
        return new Optimizer.Objective() {
            @Override
            public double lower(int index) {
                return lower;
            }

            @Override
            public double upper(int index) {
                return upper;
            }

            @Override
            public ToDoubleFunction<double[]> open() {
                return point -> {
                    for (double x : point) {
                        assertThat(x).isBetween(lower, upper);
                    }
                    return function.applyAsDouble(point);
                };
            }
        };
    }

    @Test
    public void followsRosenbrocksValley() {
        assertFinds(objective(-5, 5, OptimizerContract::rosenbrock), new double[] {-1.2, 1}, 1, 1);
    }

    @Test
    public void findsAMaximumOnABoundFromAStartOnAnother() {
        assertFinds(objective(0, 0.5, OptimizerContract::rosenbrock), new double[] {0, 0.5}, 0.5, 0.25);
    }

    @Test
    public void goesAroundPointsWithoutAValue() {
        ToDoubleFunction<double[]> logs =
                x -> x[0] <= 0 || x[1] <= 0 ? Double.NEGATIVE_INFINITY : Math.log(x[0] * x[1]) - 20 * x[0] - x[1];
        assertFinds(objective(-5, 5, logs), new double[] {3, 0.01}, 0.05, 1);
    }

    @Test
    public void doesNotDependOnTheThreads() {
        Optimizer.Objective objective = objective(-5, 5, OptimizerContract::rosenbrock);
        double[] start = {-1.2, 1};
        assertThat(create(bench.threadedContext(), Map.of())
                        .maximize(objective, start)
                        .point())
                .isEqualTo(create().maximize(objective, start).point());
    }

    protected final void assertFinds(Optimizer.Objective objective, double[] start, double... maximum) {
        Optimizer.Optimum optimum = create().maximize(objective, start);
        assertThat(optimum.point()).containsExactly(maximum, within(2e-3));
        assertThat(optimum.value()).isCloseTo(objective.open().applyAsDouble(optimum.point()), within(1e-12));
        assertThat(optimum.converged()).isTrue();
    }
}
