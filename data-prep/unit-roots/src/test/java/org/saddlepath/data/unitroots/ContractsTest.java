package org.saddlepath.data.unitroots;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.Method;
import org.saddlepath.api.Seed;
import org.saddlepath.api.data.Dataset;
import org.saddlepath.api.data.Dates;
import org.saddlepath.api.estimate.Problem;
import org.saddlepath.api.result.Result;
import org.saddlepath.api.task.Task;
import org.saddlepath.numerics.random.RandomStream;
import org.saddlepath.plugins.testkit.TaskContract;

class ContractsTest {
    /** Two series that share one random walk. */
    private static Problem cointegrated() {
        RandomStream random = new RandomStream(new Seed(3));
        double[] walk = random.normals(200);
        Arrays.setAll(walk, t -> walk[t] + (t > 0 ? walk[t - 1] : 0));
        double[] follower = Arrays.stream(walk)
                .map(level -> 2 * level + random.nextGaussian())
                .toArray();
        return Problem.EMPTY.withData(
                new Dataset(Dates.numbered(200), List.of("follower", "walk"), List.of(follower, walk)));
    }

    @Nested
    class UnitRoots extends TaskContract {
        @Override
        protected Method<Task> method() {
            return new UnitRoot();
        }

        @Test
        void namesTheSeriesThatIsTooShort() {
            assertThatThrownBy(() -> create(bench.context(), Map.of("lags", 60)).check(problem()))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining("'y': This test needs 126 observations");
        }
    }

    @Nested
    class Cointegrations extends TaskContract {
        @Override
        protected Method<Task> method() {
            return new Cointegration();
        }

        @Override
        protected Map<String, Object> options() {
            return Map.of("test", "engle-granger", "replications", 400);
        }

        @Override
        protected Problem problem() {
            return cointegrated();
        }

        @Test
        void bothTestsFindTheRelation() {
            Result steps = create().run(problem()).result();
            assertThat(steps.numbers("coefficients")[1]).isCloseTo(2, within(0.1));
            assertThat(steps.number("pvalue")).isLessThan(0.01);
            assertThat(steps.number("durbin_watson", "pvalue")).isLessThan(0.01);
            // Engle and Granger's 5% value is 0.386 at 100 observations, and it falls as 1 / T.
            assertThat(steps.numbers("durbin_watson", "critical_1_5_10")[1]).isCloseTo(0.2, within(0.04));
            Result johansen = create(bench.context(), Map.of("test", "johansen", "trend", "restricted-constant"))
                    .run(problem())
                    .result();
            assertThat(johansen.number("rank")).isEqualTo(1);
            assertThat(((Matrix) johansen.find("vectors").orElseThrow()).get(1, 0))
                    .isCloseTo(-2, within(0.1));
        }

        @Test
        void simulatesWhatTheTablesLack() {
            Result result = create(bench.context(), Map.of("trend", "none"))
                    .run(problem())
                    .result();
            assertThat(result.find("simulated")).contains(true);
            // Phillips and Ouliaris give -2.76.
            assertThat(result.numbers("critical_1_5_10")[1]).isCloseTo(-2.76, within(0.35));
        }
    }
}
