package org.saddlepath.models.compiler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.saddlepath.models.compiler.Expression.number;

import org.junit.jupiter.api.Test;
import org.saddlepath.api.model.EquilibriumModel;

/** An interior steady state is preferred to a degenerate zero, and a true zero stays. */
class DegenerateZerosTest {
    private static EquilibriumModel solow(double productivity, double capital, double output) {
        ModelBuilder model = new ModelBuilder();
        Expression k = model.variable("k");
        Expression y = model.variable("y");
        return model.equation(
                        "output",
                        y,
                        model.parameter("A", productivity).times(k.at(-1).pow(number(0.3))))
                .equation(
                        "capital",
                        k,
                        number(0.9).times(k.at(-1)).plus(number(0.2).times(y)))
                .initial("k", capital)
                .initial("y", output)
                .build();
    }

    private static double solowCapital(double productivity) {
        return Math.pow(2 * productivity, 1 / 0.7);
    }

    private static double[] solve(EquilibriumModel model) {
        return model.open().steadyState(model.parameterValues()).orThrow().values();
    }

    @Test
    void findsSolowsCapitalFromFarAway() {
        for (double productivity : new double[] {1, 10, 100, 1e6}) {
            for (double[] start : new double[][] {{1, 1}, {0.01, 0.01}, {1, 0}, {1e8, 1e8}}) {
                assertThat(solve(solow(productivity, start[0], start[1]))[0])
                        .isCloseTo(solowCapital(productivity), withinPercentage(1e-6));
            }
        }
    }

    @Test
    void staysInteriorFarFromTheCalibration() {
        assertThat(solow(1, 3, 1)
                        .open()
                        .steadyState(new double[] {100})
                        .orThrow()
                        .values()[0])
                .isCloseTo(solowCapital(100), withinPercentage(1e-6));
    }

    @Test
    void consumptionDoesNotWipeOutTheEulerEquation() {
        for (double consumption : new double[] {0.001, 0.1, 1}) {
            ModelBuilder model = new ModelBuilder();
            Expression k = model.variable("k");
            Expression c = model.variable("c");
            Expression y = model.variable("y");
            Expression gross = number(0.3).times(y.at(1)).over(k).plus(number(0.9));
            model.equation("Euler", c.at(1), number(0.96).times(c).times(gross))
                    .equation("output", y, k.at(-1).pow(number(0.3)))
                    .equation(
                            "resources", k, y.plus(number(0.9).times(k.at(-1))).minus(c))
                    .initial("k", 20)
                    .initial("c", consumption)
                    .initial("y", 2.4);
            assertThat(solve(model.build())[0])
                    .isCloseTo(Math.pow(0.3 / (1 / 0.96 - 0.9), 1 / 0.7), withinPercentage(1e-6));
        }
    }

    @Test
    void refusesAZeroWithoutASlopeUnlessItIsStated() {
        assertThatThrownBy(() -> solve(solow(0, 1, 1))).hasMessageContaining("fell to k = 0");
        assertThat(solve(solow(10, 0, 0))).containsExactly(0, 0);
    }

    /** The other steady state has a negative number of infected. */
    @Test
    void anEpidemicDiesOut() {
        ModelBuilder model = new ModelBuilder();
        Expression infected = model.variable("infected");
        Expression healthy = model.variable("healthy");
        model.equation(
                        "contagion",
                        infected,
                        infected.at(-1).times(number(0.7).plus(number(0.2).times(healthy))))
                .equation("population", healthy.plus(infected), number(1))
                .initial("infected", 0.1)
                .initial("healthy", 0.9);
        assertThat(solve(model.build())).containsExactly(0, 1);
    }

    /** There is another steady state at x = y = 5. */
    @Test
    void deviationsReturnToZero() {
        ModelBuilder model = new ModelBuilder();
        Expression x = model.variable("x");
        Expression y = model.variable("y");
        model.equation(
                        "law",
                        x,
                        number(0.5).times(x.at(-1)).plus(number(0.1).times(y).times(y)))
                .equation("link", y, x)
                .initial("x", 0.1)
                .initial("y", 0.1);
        assertThat(solve(model.build())).containsExactly(0, 0);
    }
}
