package org.saddlepath.plugins.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.saddlepath.api.InputException;
import org.saddlepath.api.NoAnswerException;
import org.saddlepath.api.Seed;
import org.saddlepath.api.data.Dates;
import org.saddlepath.api.data.Frequency;
import org.saddlepath.api.data.Transform;
import org.saddlepath.numerics.random.RandomStream;

/** What every function of series formulas must do. It is tried on positive quarterly random walks. */
public abstract class TransformContract extends MethodContract<Transform> {
    private static final Dates DATES = Dates.from(Frequency.QUARTERLY, 4 * 1980, 120);

    @Test
    public void givesOneValueForEachDateAndKeepsItsArguments() {
        Transform transform = create();
        List<double[]> series = walks(transform);
        double[] result = transform.apply(series, DATES);
        assertThat(result).hasSize(DATES.size());
        assertThat(Arrays.stream(result).filter(Double::isFinite).count()).isGreaterThan(DATES.size() / 2);
        assertThat(series.toArray()).isEqualTo(walks(transform).toArray());
        assertThat(Arrays.toString(transform.apply(series, DATES))).isEqualTo(Arrays.toString(result));
    }

    @Test
    public void looksNoFurtherThanItsDeclaredLags() {
        Transform transform = create();
        transform.lags().ifPresent(lags -> {
            int row = DATES.size() - 10;
            List<double[]> series = walks(transform);
            List<double[]> window = series.stream()
                    .map(values -> Arrays.copyOfRange(values, row - lags, row + 1))
                    .toList();
            assertThat(transform.apply(window, DATES.slice(row - lags, row + 1))[lags])
                    .isCloseTo(transform.apply(series, DATES)[row], within(1e-10));
        });
    }

    @Test
    public void passesOverMissingValuesOrNamesTheirDate() {
        Transform transform = create();
        List<double[]> series = walks(transform);
        series.get(0)[0] = Double.NaN;
        series.get(0)[60] = Double.NaN;
        try {
            assertThat(Arrays.stream(transform.apply(series, DATES))
                            .filter(Double::isFinite)
                            .count())
                    .isGreaterThan(DATES.size() / 3);
        } catch (InputException refused) {
            assertThat(refused).hasMessageFindingMatch(DATES.label(0) + "|" + DATES.label(60));
        }
    }

    @Test
    public void handlesOrRefusesShortSamples() {
        Transform transform = create();
        for (int size = 1; size <= 30; size++) {
            int periods = size;
            List<double[]> series = walks(transform).stream()
                    .map(values -> Arrays.copyOf(values, periods))
                    .toList();
            try {
                assertThat(transform.apply(series, DATES.slice(0, size))).hasSize(size);
            } catch (InputException | NoAnswerException refused) {
                assertThat(refused.getMessage()).isNotBlank();
            }
        }
    }

    private static List<double[]> walks(Transform transform) {
        int count = IntStream.rangeClosed(1, 10)
                .filter(transform::takes)
                .findFirst()
                .orElseThrow();
        RandomStream random = new RandomStream(new Seed(1));
        return IntStream.range(0, count)
                .mapToObj(series -> {
                    double[] walk = random.normals(DATES.size());
                    walk[0] = 100;
                    for (int t = 1; t < walk.length; t++) {
                        walk[t] += walk[t - 1];
                    }
                    return walk;
                })
                .toList();
    }
}
