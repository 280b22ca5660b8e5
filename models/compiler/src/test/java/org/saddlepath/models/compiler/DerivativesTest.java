package org.saddlepath.models.compiler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.saddlepath.models.compiler.Expression.number;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.saddlepath.api.model.EquilibriumModel;
import org.saddlepath.api.model.Sparsity;
import org.saddlepath.api.model.SteadyState;

class DerivativesTest {
    private static final List<Operator> OPERATORS = List.of(Operator.values());
    private static final SteadyState UNUSED = new SteadyState(new double[2], new double[] {0.7, 1});

    @Property(tries = 150, seed = "1")
    void eachOrderIsTheSlopeOfTheOneBefore(@ForAll long seed) {
        Random random = new Random(seed);
        EquilibriumModel model = randomModel(random, 5);
        double[] point = random.doubles(7, 0.2, 0.8).toArray();
        for (int order = 1; order <= 3; order++) {
            for (int last = 0; last < point.length; last++) {
                for (int[] lower : lowerEntries(model, order - 1)) {
                    int[] full = Arrays.copyOf(lower, order + 1);
                    full[order] = last;
                    Arrays.sort(full, 1, full.length);
                    double slope = (entry(model, lower, moved(point, last, 1e-6))
                                    - entry(model, lower, moved(point, last, -1e-6)))
                            / 2e-6;
                    assertThat(entry(model, full, point)).isCloseTo(slope, within(1e-6 * (1 + Math.abs(slope))));
                }
            }
        }
    }

    @Property(tries = 4, seed = "2")
    void bytecodeGivesTheSameBitsAsTheInterpreter(@ForAll long seed) {
        Random random = new Random(seed);
        EquilibriumModel model = randomModel(random, 120);
        double[] point = random.doubles(7, 0.2, 0.8).toArray();
        EquilibriumModel.Workspace workspace = model.open();
        double[] cold = new double[model.sparsity(3).size()];
        workspace.derivatives(3, UNUSED, point, cold);
        double[] hot = new double[cold.length];
        for (int run = 0; run < Tape.RUNS_BEFORE_COMPILING; run++) {
            workspace.derivatives(3, UNUSED, moved(point, 0, 0.1), hot);
        }
        model.open().derivatives(3, UNUSED, point, hot);
        assertThat(cold).isNotEmpty().doesNotContain(Double.NaN);
        assertThat(hot).isEqualTo(cold);
    }

    @Test
    void aWholePowerHasFiniteDerivativesAtZero() {
        ModelBuilder builder = new ModelBuilder();
        Expression x = builder.variable("x");
        EquilibriumModel model = builder.equation("x", x.pow(builder.parameter("p", 2)), number(0))
                .build();
        double[] value = new double[1];
        SteadyState steady = new SteadyState(new double[1], model.parameterValues());
        model.open().derivatives(2, steady, new double[3], value);
        assertThat(value).containsExactly(2);
        model.open().derivatives(3, steady, new double[3], value);
        assertThat(value[0]).isZero();
    }

    @Test
    void theLongestAllowedSumDoesNotOverflowTheStack() {
        ModelBuilder builder = new ModelBuilder();
        Expression x = builder.variable("x");
        Expression sum = x.at(2);
        for (int i = 0; i < 1990; i++) {
            sum = sum.plus(x.at(-1).times(number(i)));
        }
        assertThat(builder.equation("x", x, sum).build().sparsity(1).size()).isEqualTo(5);
    }

    /** Each operator is applied to arguments squeezed into (0.1, 0.9), where all are defined. */
    private static EquilibriumModel randomModel(Random random, int operations) {
        ModelBuilder builder = new ModelBuilder();
        Expression x = builder.variable("x");
        Expression y = builder.variable("y");
        List<Expression> pool =
                new ArrayList<>(List.of(builder.parameter("p", 0.7), x, y.at(1), x.at(-1), builder.shock("e", 1)));
        Expression total = number(0);
        for (int i = 0; i < operations; i++) {
            Operator operator = OPERATORS.get(random.nextInt(OPERATORS.size()));
            Expression a = pool.get(pool.size() - 1 - random.nextInt(2));
            Expression b = pool.get(random.nextInt(pool.size()));
            Expression result = operator.arity() == 1 ? a.apply(operator) : a.apply(operator, b);
            pool.add(result.apply(Operator.SIN).times(number(0.4)).plus(number(0.5)));
            total = total.plus(result);
        }
        return builder.equation("first", total, y)
                .equation("second", y, x.times(x))
                .build();
    }

    private static List<int[]> lowerEntries(EquilibriumModel model, int order) {
        if (order == 0) {
            return List.of(new int[] {0}, new int[] {1});
        }
        Sparsity sparsity = model.sparsity(order);
        List<int[]> entries = new ArrayList<>();
        for (int k = 0; k < sparsity.size(); k++) {
            int[] entry = new int[order + 1];
            entry[0] = sparsity.equations()[k];
            System.arraycopy(sparsity.arguments(), k * order, entry, 1, order);
            entries.add(entry);
        }
        return entries;
    }

    /** {@code wanted} is an equation followed by arguments. */
    private static double entry(EquilibriumModel model, int[] wanted, double[] point) {
        List<int[]> entries = lowerEntries(model, wanted.length - 1);
        double[] values = new double[entries.size()];
        model.open().derivatives(wanted.length - 1, UNUSED, point, values);
        for (int k = 0; k < values.length; k++) {
            if (Arrays.equals(entries.get(k), wanted)) {
                return values[k];
            }
        }
        return 0;
    }

    private static double[] moved(double[] point, int element, double by) {
        double[] moved = point.clone();
        moved[element] += by;
        return moved;
    }
}
