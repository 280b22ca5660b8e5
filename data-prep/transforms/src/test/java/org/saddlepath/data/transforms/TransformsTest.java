package org.saddlepath.data.transforms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.saddlepath.api.Context;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.Seed;
import org.saddlepath.api.data.Dates;
import org.saddlepath.api.data.Frequency;
import org.saddlepath.api.data.Transform;
import org.saddlepath.numerics.algebra.Decompositions;
import org.saddlepath.numerics.algebra.Dense;
import org.saddlepath.numerics.random.RandomStream;
import org.saddlepath.plugins.testkit.Bench;

/** Closed forms, and each fast algorithm against its definition. */
class TransformsTest {
    private static final Context CONTEXT = new Bench().context();
    private static final double[] SEASONS = {3, -1, 0.5, -2.5};

    @Property(seed = "1", tries = 30)
    void hpSolvesItsDenseSystemAcrossGaps(@ForAll @IntRange(min = 6, max = 40) int n) {
        double[] y = walk(n);
        y[n / 2] = Double.NaN;
        Matrix bends = Matrix.of(n - 2, n, (i, j) -> j == i + 1 ? -2 : j == i || j == i + 2 ? 1 : 0);
        Matrix system = Dense.plus(
                Matrix.diagonal(series(n, t -> t == n / 2 ? 0 : 1)),
                Dense.scale(1600, Dense.times(Dense.transpose(bends), bends)));
        Matrix trend = Decompositions.solve(system, Dense.column(series(n, t -> t == n / 2 ? 0 : y[t])))
                .orElseThrow();
        assertClose(apply(Map.of("name", "hp"), y), series(n, t -> y[t] - trend.get(t, 0)), 1e-8);
    }

    @Test
    void hpWithAHugeLambdaIsTheLinearTrend() {
        double[] y = Arrays.stream(walk(60)).map(value -> value + 1000).toArray();
        assertClose(apply(Map.of("name", "hp", "lambda", 1e12), y), apply(Map.of("name", "detrend"), y), 1e-6);
    }

    @Test
    void aBandCannotReachFrequencyZero() {
        for (String filter : List.of("bk", "cf")) {
            assertThatThrownBy(() -> apply(Map.of("name", filter, "low", 32, "high", "inf"), walk(60)))
                    .hasMessageContaining("'high' must be finite");
        }
    }

    @Test
    void hpChoosesLambdaByFrequency() {
        List<double[]> y = List.of(walk(50));
        Transform usual = CONTEXT.create(Transform.class, "hp");
        Map.of(Frequency.ANNUAL, 6.25, Frequency.MONTHLY, 129600.0)
                .forEach((frequency, lambda) -> assertClose(
                        usual.apply(y, Dates.from(frequency, 1990, 50)),
                        apply(Map.of("name", "hp", "lambda", lambda), y.get(0)),
                        0));
        assertThatThrownBy(() -> usual.apply(y, Dates.numbered(50))).hasMessageContaining("'lambda'");
    }

    @Test
    void oneSidedHpEndsEachExpandingSample() {
        double[] y = walk(40);
        y[1] = y[2] = y[20] = Double.NaN;
        double[] expected = series(
                40, t -> t < 4 ? 0 * y[t] : apply(Map.of("name", "hp", "lambda", 10), Arrays.copyOf(y, t + 1))[t]);
        assertClose(apply(Map.of("name", "hp-one-sided", "lambda", 10), y), expected, 1e-10);
    }

    @Test
    void baxterKingHasThePublishedWeights() {
        double[] response =
                apply(Map.of("name", "bk", "low", 6, "high", 40, "k", 12), series(49, t -> t == 24 ? 1 : 0));
        assertClose(Arrays.copyOfRange(response, 24, 28), new double[] {.285610, .228147, .090927, -.045893}, 1e-6);
    }

    @Property(seed = "2", tries = 30)
    void christianoFitzgeraldIsTheIdealFilterOfAFlatExtension(@ForAll @IntRange(min = 3, max = 70) int n) {
        double[] y = walk(n);
        double[] b = new PassBand(6, 32).idealWeights(n);
        IntToDoubleFunction tail = k -> b[0] / 2 - Arrays.stream(b, 0, k).sum();
        double[] expected = series(
                n,
                t -> tail.applyAsDouble(t) * y[0]
                        + tail.applyAsDouble(n - 1 - t) * y[n - 1]
                        + IntStream.range(1, n - 1)
                                .mapToDouble(s -> b[Math.abs(t - s)] * y[s])
                                .sum());
        assertClose(apply(Map.of("name", "cf", "drift", false), y), expected, 1e-11);
    }

    @Test
    void beveridgeNelsonOfAGivenArOneIsAMultipleOfGrowth() {
        double[] y = walk(20);
        assertClose(
                apply(Map.of("name", "bn", "ar", 0.6, "mean", 0.1), y),
                series(20, t -> t == 0 ? Double.NaN : -1.5 * (y[t] - y[t - 1] - 0.1)),
                1e-12);
        assertThatThrownBy(() -> apply(Map.of("name", "bn", "ar", List.of(0.6, 0.5)), y))
                .hasMessageContaining("unit circle");
    }

    @Test
    void aBrokenTrendBendsOrJumpsAfterItsDate() {
        double[] bent = series(30, t -> 1 + t + 2 * Math.max(0, t - 11));
        assertClose(apply(Map.of("name", "detrend", "breaks", "1992Q4"), bent), new double[30], 1e-11);
        double[] shifted = series(30, t -> bent[t] + (t > 11 ? 5 : 0));
        assertClose(apply(Map.of("name", "detrend", "breaks", "1992Q4", "jump", true), shifted), new double[30], 1e-11);
        assertThat(apply(Map.of("name", "detrend", "breaks", "1992Q4"), shifted)[11])
                .isLessThan(-1);
    }

    /** With no values before the break, its two terms repeat the constant and the slope. */
    @Test
    void aBreakBeforeTheFirstValueChangesNothing() {
        double[] y = walk(80);
        Arrays.fill(y, 0, 16, Double.NaN);
        assertClose(
                apply(Map.of("name", "detrend", "breaks", "1993Q4", "jump", true), y),
                apply(Map.of("name", "detrend"), y),
                1e-11);
    }

    @Test
    void bnRefusesAnAutoregressionThatTheSampleDoesNotDetermine() {
        assertThatThrownBy(() -> apply(Map.of("name", "bn"), series(20, t -> t < 19 ? t : 25)))
                .hasMessageContaining("Lag 1 of growth");
    }

    @Test
    void aCommonTrendHasTheMeanSlope() {
        double[] residuals = apply(Map.of("name", "detrend"), series(9, t -> 5 + t), series(9, t -> 3 * t - 20));
        assertClose(residuals, series(9, t -> 4 - t), 1e-12);
    }

    @Test
    void aCommonMeanPoolsTheObservedValues() {
        double[] centred = apply(Map.of("name", "demean"), series(3, t -> t), series(3, t -> t == 0 ? Double.NaN : 6));
        assertClose(centred, series(3, t -> t - 3), 1e-12);
    }

    @Test
    void bothSeasonalAdjustmentsRecoverALinearTrend() {
        double[] y = series(23, t -> t == 0 ? Double.NaN : 10 + 0.7 * t + SEASONS[t % 4]);
        for (String name : List.of("seasonal-dummies", "seasonal-average")) {
            assertClose(apply(Map.of("name", name), y), series(23, t -> y[t] - SEASONS[t % 4]), 1e-12);
        }
        assertClose(
                apply(
                        Map.of("name", "seasonal-average", "multiplicative", true),
                        series(16, t -> 50 + 5 * SEASONS[t % 4])),
                series(16, t -> 50),
                1e-12);
    }

    @Test
    void capitalOnABalancedPathGrowsWithInvestment() {
        double[] output = series(20, t -> 10 * Math.pow(1.01, t));
        double[] investment = series(20, t -> 0.2 * output[t]);
        double[] capital = apply(Map.of("name", "capital", "delta", 0.03, "growth", 0.01), investment, output);
        assertClose(capital, series(20, t -> 5 * output[t]), 1e-11);
        assertClose(
                apply(Map.of("name", "solow", "alpha", 0.25), output, capital, series(20, t -> 2 * output[t])),
                series(20, t -> -0.25 * Math.log(5) - 0.75 * Math.log(2)),
                1e-12);
    }

    private static double[] apply(Map<String, Object> choice, double[]... series) {
        return CONTEXT.create(Transform.class, choice)
                .apply(List.of(series), Dates.from(Frequency.QUARTERLY, 4 * 1990, series[0].length));
    }

    private static double[] walk(int n) {
        double[] walk = new RandomStream(new Seed(n)).normals(n);
        Arrays.parallelPrefix(walk, Double::sum);
        return walk;
    }

    private static double[] series(int n, IntToDoubleFunction value) {
        return IntStream.range(0, n).mapToDouble(value).toArray();
    }

    private static void assertClose(double[] actual, double[] expected, double tolerance) {
        assertThat(actual).hasSameSizeAs(expected);
        for (int t = 0; t < actual.length; t++) {
            assertThat(actual[t]).as("row %d", t).isCloseTo(expected[t], within(tolerance));
        }
    }
}
