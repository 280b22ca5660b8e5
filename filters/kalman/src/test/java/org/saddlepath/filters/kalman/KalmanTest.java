package org.saddlepath.filters.kalman;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.saddlepath.filters.kalman.Systems.kalman;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.Method;
import org.saddlepath.api.NoAnswerException;
import org.saddlepath.api.Seed;
import org.saddlepath.api.data.Dataset;
import org.saddlepath.api.data.Dates;
import org.saddlepath.api.filter.Filter;
import org.saddlepath.api.filter.Likelihood;
import org.saddlepath.api.filter.LinearSystem;
import org.saddlepath.plugins.testkit.FilterContract;

class KalmanTest extends FilterContract {
    private static final double[] Z = {1, 0.5, -0.3, 0.8, 0.2};
    private static final Matrix ONE = Matrix.identity(1);

    @Override
    protected Method<Filter> method() {
        return new Kalman();
    }

    @Test
    void secondOrderAutoregression() {
        LinearSystem system = LinearSystem.of(
                Matrix.of(new double[][] {{0.5, 0.3}, {1, 0}}),
                Matrix.wrap(2, 1, new double[] {1, 0}),
                ONE,
                Matrix.wrap(1, 2, new double[] {1, 0}));
        assertThat(likelihood(system, Map.of(), Z).total()).isCloseTo(-5.97693658, within(1e-8));
    }

    /** y = x + v and x = 0.5 v(-1), so the error is the shock that also drives the state. */
    @Test
    void movingAverageWithCorrelatedNoise() {
        LinearSystem system = LinearSystem.of(
                        Matrix.of(new double[][] {{0, 0}, {0.5, 0}}),
                        Matrix.wrap(2, 1, new double[] {1, 0}),
                        ONE,
                        Matrix.wrap(1, 2, new double[] {0, 1}))
                .withErrorCovariance(ONE)
                .withCrossCovariance(ONE);
        assertThat(likelihood(system, Map.of(), Z).total()).isCloseTo(-5.71408927, within(1e-8));
    }

    @Test
    void aModelWithoutStatesIsWhiteNoise() {
        assertThat(likelihood(autoregression(0), Map.of(), Z).total())
                .isCloseTo(-2.5 * Math.log(2 * Math.PI) - 1.01, within(1e-12));
    }

    @Test
    void thePresampleIsFilteredButNotSummed() {
        Likelihood conditional = likelihood(autoregression(0.8), Map.of("presample", 1), Z);
        assertThat(conditional.byPeriod()[0]).isZero();
        assertThat(conditional.total()).isCloseTo(-4.60335413, within(1e-8));
        assertThatThrownBy(() -> likelihood(autoregression(0.8), Map.of("presample", 5), Z))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("none of the 5 periods");
    }

    @Test
    void theWideStartGivesTheFirstObservationVarianceTen() {
        assertThat(likelihood(autoregression(0.8), Map.of("start", "wide"), Z).total())
                .isCloseTo(-4.60335413 - 0.5 * (Math.log(20 * Math.PI) + 0.1), within(1e-8));
    }

    @Test
    void aUnitRootNamesItsStateAndTheRemedy() {
        assertThatThrownBy(() -> likelihood(autoregression(1), Map.of(), Z))
                .isInstanceOf(NoAnswerException.class)
                .hasMessageContainingAll("moves x1", "start: diffuse");
    }

    @Test
    void anObservationThatTheModelDeterminesAddsNothingIfItAgrees() {
        LinearSystem system = LinearSystem.of(Matrix.diagonal(0.8), ONE, ONE, Matrix.wrap(2, 1, new double[] {1, 3}));
        double[] tripled = Arrays.stream(Z).map(z -> 3 * z).toArray();
        assertThat(likelihood(system, Map.of(), Z, tripled).total()).isCloseTo(-6.21311829, within(1e-8));

        tripled[3] += 0.01;
        assertThatThrownBy(() -> likelihood(system, Map.of(), Z, tripled))
                .isInstanceOf(NoAnswerException.class)
                .hasMessageContainingAll("Stochastic singularity", "in 4", "'y2'", "measurement error");
    }

    private static LinearSystem autoregression(double rho) {
        return LinearSystem.of(Matrix.diagonal(rho), ONE, ONE, ONE);
    }

    private static Likelihood likelihood(LinearSystem system, Map<String, Object> options, double[]... series) {
        Dataset data =
                new Dataset(Dates.numbered(series[0].length), Systems.names("y", series.length), List.of(series));
        return kalman(data, options)
                .likelihood(Systems.space(system), new Seed(1))
                .orThrow();
    }
}
