package org.saddlepath.models.compiler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.saddlepath.models.compiler.Expression.number;
import static org.saddlepath.models.compiler.Expression.symbol;

import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.saddlepath.api.NoAnswerException;
import org.saddlepath.api.model.EquilibriumModel;

/** The verdict on a steady state, its uniqueness, and the equation that is blamed, in any units. */
class SteadyStateFaultsTest {
    private static final double[] UNITS = {1e-12, 1e-9, 1e-5, 1, 1e7, 1e12};
    private static final Expression ONE = number(1);

    /** Capital in units of 1, from 1 = beta (alpha k^(alpha - 1) + 1 - delta). */
    private static final double CAPITAL = Math.pow(0.33 / (1 / 0.99 - 0.975), 1 / 0.67);

    /** A growth model whose productivity a follows the given law, and whose net exports rest at zero. */
    private static ModelBuilder growth(double unit, UnaryOperator<Expression> law) {
        ModelBuilder model = new ModelBuilder();
        Expression k = model.variable("k");
        Expression c = model.variable("c");
        Expression y = model.variable("y");
        Expression a = model.variable("a");
        Expression exports = model.variable("exports");
        Expression assets = model.variable("assets");
        Expression marginal = c.pow(number(-3));
        Expression gross = number(0.33).times(y.at(1)).over(k).plus(number(0.975));
        Expression saved = y.minus(c).plus(number(0.975).times(k.at(-1)));
        return model.equation(
                        "Euler", marginal, number(0.99).times(marginal.at(1)).times(gross))
                .equation("resources", k, saved.minus(number(0.01).times(assets)))
                .equation(
                        "output",
                        y,
                        a.times(number(Math.pow(unit, 0.67))).times(k.at(-1).pow(number(0.33))))
                .equation("productivity", a, law.apply(a))
                .equation("trade", exports, saved.minus(k))
                .equation("wealth", assets, number(0.5).times(assets.at(-1)).plus(exports))
                .initial("k", 20 * unit)
                .initial("c", 2 * unit)
                .initial("y", 3 * unit)
                .initial("a", 1);
    }

    private static Expression inLogs(Expression a) {
        return a.at(-1).pow(number(0.9));
    }

    private static ModelBuilder withFormulas(double unit, double error) {
        Expression k = symbol("k");
        Expression y = symbol("y");
        return growth(unit, SteadyStateFaultsTest::inLogs)
                .steadyState("a", ONE)
                .steadyState("k", number(unit * CAPITAL * (1 + error)))
                .steadyState("y", number(Math.pow(unit, 0.67)).times(k.pow(number(0.33))))
                .steadyState("c", y.minus(number(0.025).times(k)))
                .steadyState(
                        "exports",
                        y.minus(symbol("c")).plus(number(0.975).times(k)).minus(k))
                .steadyState("assets", number(0));
    }

    private static ModelBuilder single(double start, UnaryOperator<Expression> residual) {
        ModelBuilder model = new ModelBuilder();
        return model.equation("law", residual.apply(model.variable("x")), number(0))
                .initial("x", start);
    }

    private static double[] solve(ModelBuilder builder) {
        EquilibriumModel model = builder.build();
        return model.open().steadyState(model.parameterValues()).orThrow().values();
    }

    private static List<String> free(ModelBuilder builder) {
        EquilibriumModel model = builder.build();
        assertThat(model.open().steadyState(model.parameterValues()).isAccepted())
                .isTrue();
        return model.freeVariables(model.parameterValues());
    }

    @Test
    void findsTheClosedFormInAnyUnits() {
        for (double unit : UNITS) {
            ModelBuilder model = growth(unit, SteadyStateFaultsTest::inLogs);
            assertThat(solve(model)[0]).isCloseTo(unit * CAPITAL, withinPercentage(1e-8));
            assertThat(free(model)).isEmpty();
        }
    }

    @Test
    void judgesFormulasInAnyUnits() {
        for (double unit : UNITS) {
            assertThat(solve(withFormulas(unit, 0))[0]).isEqualTo(unit * CAPITAL);
            assertThatThrownBy(() -> solve(withFormulas(unit, 0.02)))
                    .hasMessageContainingAll("do not solve", "Euler")
                    .hasMessageNotContainingAny("wealth", "trade", "output");
        }
    }

    @Test
    void namesTheEquationThatForcesAZero() {
        for (double unit : UNITS) {
            assertThatThrownBy(() -> solve(growth(unit, a -> number(0.9).times(a.at(-1)))))
                    .isInstanceOf(NoAnswerException.class)
                    .hasMessageContaining("productivity forces 'a' to zero")
                    .hasMessageNotContaining("Euler");
        }
    }

    @Test
    void namesTheEquationThatDrifts() {
        for (double unit : UNITS) {
            assertThatThrownBy(() -> solve(growth(unit, a -> a.at(-1).plus(number(0.005)))))
                    .hasMessageContaining("By productivity, 'a' drifts")
                    .hasMessageNotContaining("Euler");
            assertThatThrownBy(() -> solve(single(unit, x -> x.minus(x.at(-1)).minus(number(0.001 * unit)))))
                    .hasMessageContaining("'x' drifts");
        }
    }

    /** Output cancels out of the IS curve as the price level does out of its law, but only the price level is free. */
    @Test
    void blamesADriftOnTheVariableThatNothingFixes() {
        for (boolean withWage : new boolean[] {false, true}) {
            ModelBuilder model = new ModelBuilder();
            Expression x = model.variable("x");
            Expression pi = model.variable("pi");
            Expression i = model.variable("i");
            Expression p = model.variable("p");
            model.equation("IS", x, x.at(1).minus(i).plus(pi.at(1)))
                    .equation(
                            "Phillips",
                            pi,
                            number(0.99).times(pi.at(1)).plus(number(0.1).times(x)))
                    .equation("Taylor", i, number(1.5).times(pi).minus(number(0.01)))
                    .equation("prices", p, p.at(-1).plus(pi));
            if (withWage) {
                model.equation("wages", model.variable("w"), p.plus(x));
            }
            assertThatThrownBy(() -> solve(model)).hasMessageContaining("By prices, 'p' drifts");
        }
    }

    @Test
    void aLevelThatCompoundsDrifts() {
        ModelBuilder model = new ModelBuilder();
        Expression p = model.variable("P");
        Expression inflation = model.variable("Pi");
        model.equation("target", inflation, number(1.005))
                .equation("prices", p, p.at(-1).times(inflation))
                .equation("money", model.variable("m"), number(10).over(p))
                .initial("P", 1);
        assertThatThrownBy(() -> solve(model))
                .hasMessageContaining("By prices, 'P' drifts")
                .hasMessageNotContaining("logs");
    }

    @Test
    void namesEquationsThatContradictEachOther() {
        ModelBuilder model = new ModelBuilder();
        Expression x = model.variable("x");
        Expression y = model.variable("y");
        model.equation("first", x.plus(y), ONE)
                .equation("innocent", model.variable("z"), x)
                .equation("second", x.at(1).plus(y.at(-1)), number(2));
        assertThatThrownBy(() -> solve(model))
                .hasMessageContaining("first, second contradict")
                .hasMessageNotContaining("innocent");
    }

    @Test
    void aPointAtInfinityIsNoSteadyState() {
        assertThatThrownBy(() -> solve(single(1, x -> ONE.plus(ONE.over(x)).minus(ONE))))
                .isInstanceOf(NoAnswerException.class);
        assertThatThrownBy(() -> solve(single(0, Expression::exp))).hasMessageContaining("100% of its terms");
    }

    /** With the ratio taken as 1, the equation would hold at zero. */
    @Test
    void aRatioOfZeroToZeroIsNoSteadyState() {
        assertThatThrownBy(() -> solve(single(
                        1, x -> x.minus(number(0.5).times(x).times(x.at(1).over(x))))))
                .isInstanceOf(NoAnswerException.class);
        assertThat(solve(single(0, x -> x.over(x.at(-1)).minus(ONE)))[0]).isPositive();
    }

    @Test
    void aTrueZeroIsExact() {
        assertThat(solve(single(0.3, x -> x.minus(number(0.5).times(x.at(-1).pow(number(3)))))))
                .containsExactly(0);
        assertThat(solve(single(0.3, x -> x.times(x)))).containsExactly(0);
    }

    @Test
    void aUnitRootFreesWhatDependsOnIt() {
        for (double unit : UNITS) {
            assertThat(free(growth(unit, a -> a.at(-1)))).containsExactly("k", "c", "y", "a");
        }
    }

    @Test
    void aRootThatIsOneButForRoundingFreesItsVariable() {
        assertThat(free(single(
                        2,
                        x -> x.minus(number(0.1).times(x.at(-1)))
                                .minus(number(0.7).times(x.at(-2)))
                                .minus(number(0.2).times(x.at(-3))))))
                .containsExactly("x");
    }

    @Test
    void aSingularOrNearlySingularJacobianFreesNothingByItself() {
        assertThat(free(single(2, x -> x.minus(ONE).times(x.minus(ONE))))).isEmpty();
        assertThat(free(single(0, x -> x.pow(number(3))))).isEmpty();
        assertThat(free(single(0, x -> x.minus(number(1 - 1e-9).times(x.at(-1))))))
                .isEmpty();
    }
}
