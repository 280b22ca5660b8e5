package org.saddlepath.models.compiler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.saddlepath.models.compiler.Expression.number;
import static org.saddlepath.models.compiler.Expression.symbol;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.saddlepath.api.InputException;
import org.saddlepath.api.NoAnswerException;
import org.saddlepath.api.model.EquilibriumModel;
import org.saddlepath.api.model.SteadyState;

class SteadyStateTest {
    private static final Expression ONE = number(1);

    /** Growth with full depreciation, whose capital is (alpha beta)^(1 / (1 - alpha)). */
    private static ModelBuilder growth(double share, double discount) {
        ModelBuilder model = new ModelBuilder();
        Expression k = model.variable("k");
        Expression c = model.variable("c");
        Expression alpha = model.parameter("alpha", share);
        Expression beta = model.parameter("beta", discount);
        Expression productivity = model.shock("e", 0.01).exp();
        return model.equation(
                        "Euler", ONE.over(c), beta.over(c.at(1)).times(alpha).times(k.pow(alpha.minus(ONE))))
                .equation("resources", c.plus(k), productivity.times(k.at(-1).pow(alpha)));
    }

    private static Expression capital() {
        return symbol("alpha").times(symbol("beta")).pow(ONE.over(ONE.minus(symbol("alpha"))));
    }

    private static SteadyState solve(ModelBuilder builder) {
        EquilibriumModel model = builder.build();
        return model.open().steadyState(model.parameterValues()).orThrow();
    }

    @Property(tries = 200, seed = "3")
    void findsTheClosedFormFromPoorGuesses(
            @ForAll @DoubleRange(min = 0.1, max = 0.7) double alpha,
            @ForAll @DoubleRange(min = 0.05, max = 30) double guess) {
        double[] values = solve(growth(alpha, 0.96).initial("k", guess).initial("c", guess))
                .values();
        assertThat(values[0]).isCloseTo(Math.pow(alpha * 0.96, 1 / (1 - alpha)), withinPercentage(1e-10));
    }

    @Test
    void needsNoInitialValues() {
        assertThat(solve(growth(0.3, 0.96)).values()[0]).isCloseTo(Math.pow(0.288, 1 / 0.7), within(1e-14));
    }

    @Test
    void resultsDoNotDependOnEarlierCalls() {
        EquilibriumModel.Workspace used = growth(0.3, 0.96).build().open();
        used.steadyState(new double[] {0.6, 0.5, 0});
        double[] parameters = {0.4, 0.9, 0};
        assertThat(used.steadyState(parameters).orThrow().values())
                .isEqualTo(growth(0.3, 0.96)
                        .build()
                        .open()
                        .steadyState(parameters)
                        .orThrow()
                        .values());
    }

    @Test
    void solvesForWhatTheFormulasLeaveOut() {
        double[] values = solve(growth(0.3, 0.96).steadyState("k", capital())).values();
        assertThat(values[1]).isCloseTo(Math.pow(values[0], 0.3) - values[0], within(1e-14));
    }

    @Test
    void formulasMaySetAParameter() {
        ModelBuilder model = growth(0.3, Double.NaN)
                .steadyState("k", number(0.15))
                .steadyState("y", symbol("k").pow(symbol("alpha")))
                .steadyState("beta", symbol("k").over(symbol("y")).over(symbol("alpha")))
                .steadyState("c", symbol("y").minus(symbol("k")));
        assertThat(model.neededParameters()).containsExactly("alpha");
        assertThat(solve(model).parameters()[1]).isCloseTo(Math.pow(0.15, 0.7) / 0.3, within(1e-15));
    }

    @Test
    void refusesWrongFormulasByEquation() {
        assertThatThrownBy(() ->
                        solve(growth(0.3, 0.96).steadyState("k", capital()).steadyState("c", ONE)))
                .isInstanceOf(NoAnswerException.class)
                .hasMessageContaining("resources")
                .hasMessageNotContaining("Euler");
        assertThatThrownBy(() -> solve(growth(0.3, 0.96).steadyState("k", ONE))).hasMessageContaining("do not solve");
    }

    @Test
    void refusesAParameterWithoutAValue() {
        assertThatThrownBy(growth(0.3, Double.NaN)::build)
                .isInstanceOf(InputException.class)
                .hasMessageContaining("'beta'");
    }

    @Test
    void keepsTheInitialLevelOfAUnitRoot() {
        ModelBuilder model = new ModelBuilder();
        Expression price = model.variable("price");
        Expression wage = model.variable("wage");
        model.equation("walk", price, price.at(-1).times(model.shock("e", 1).exp()));
        model.equation("wage", wage, price.times(price));
        assertThat(solve(model.initial("price", 3)).values()).containsExactly(new double[] {3, 9}, within(1e-14));
    }

    @Test
    void takesTheNearestPointWhenTheJacobianIsSingular() {
        ModelBuilder model = new ModelBuilder();
        Expression x = model.variable("x");
        Expression y = model.variable("y");
        model.equation("first", x.plus(y), number(2)).equation("second", x.at(1).plus(y.at(-1)), number(2));
        assertThat(solve(model).values()).containsExactly(new double[] {1, 1}, within(1e-12));
    }

    @Test
    void doesNotMistakeAVanishingResidualForASolution() {
        ModelBuilder model = new ModelBuilder();
        Expression marginalUtility = model.variable("c").pow(number(-4));
        model.equation("Euler", marginalUtility, number(1.01).times(marginalUtility.at(1)))
                .initial("c", 1);
        assertThatThrownBy(() -> solve(model))
                .isInstanceOf(NoAnswerException.class)
                .hasMessageContaining("Euler");
    }

    @Test
    void logsEveryVariable() {
        assertThat(solve(growth(0.3, 0.96).loglinear()).values()[0]).isCloseTo(Math.log(0.288) / 0.7, within(1e-14));
    }

    @Property(tries = 100, seed = "4")
    void eachBlockNeedsOnlyEarlierOnes(@ForAll long seed) {
        Random random = new Random(seed);
        List<Integer> own = new ArrayList<>(IntStream.range(0, 30).boxed().toList());
        Collections.shuffle(own, random);
        int[][] incidence = own.stream()
                .map(variable -> IntStream.concat(IntStream.of(variable), random.ints(random.nextInt(3), 0, 30))
                        .distinct()
                        .sorted()
                        .toArray())
                .toArray(int[][]::new);
        Set<Integer> solved = new HashSet<>();
        for (BlockOrder.Block block : new BlockOrder(incidence, Set.of(3, 4)).blocks()) {
            IntStream.of(block.variables()).forEach(solved::add);
            for (int equation : block.equations()) {
                assertThat(solved)
                        .containsAll(IntStream.of(incidence[equation]).boxed().toList());
            }
        }
        assertThat(solved).hasSize(30);
    }
}
