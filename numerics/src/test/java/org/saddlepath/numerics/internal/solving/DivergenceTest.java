package org.saddlepath.numerics.internal.solving;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Proxy;
import java.util.stream.DoubleStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.saddlepath.api.solve.Solution;

class DivergenceTest {
    /** Only its kind is asked for. */
    private static final Solution NONLINEAR = (Solution) Proxy.newProxyInstance(
            Solution.class.getClassLoader(), new Class<?>[] {Solution.class}, (proxy, method, arguments) -> {
                throw new UnsupportedOperationException();
            });

    @ParameterizedTest
    @ValueSource(doubles = {1e-15, 1, 1e15})
    void theVerdictAndItsPeriodDoNotDependOnUnits(double unit) {
        // 2, 4, 16, 256, 65536, 4e9, 2e19: the growth that counts is 32768, then 1e4 twice.
        assertThat(period(DoubleStream.iterate(2, x -> x * x).limit(9), unit)).isEqualTo(7);
        // 1.5⁶⁹ is the first power above 1e12.
        assertThat(period(DoubleStream.iterate(1, x -> -1.5 * x).limit(99), unit))
                .isEqualTo(70);
        assertThat(period(DoubleStream.of(1, Double.NaN), unit)).isEqualTo(2);
        assertThat(period(DoubleStream.of(0, 1e-34, 1e-17, 3e-17, 1, 3, 2), unit))
                .isZero();
    }

    private static int period(DoubleStream path, double unit) {
        Divergence divergence = new Divergence(NONLINEAR, 1);
        double[] values = path.toArray();
        for (int t = 0; t < values.length; t++) {
            if (divergence.explodes(new double[] {unit * values[t]})) {
                return t + 1;
            }
        }
        return 0;
    }
}
