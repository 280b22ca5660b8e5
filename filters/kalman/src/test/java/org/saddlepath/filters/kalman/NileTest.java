package org.saddlepath.filters.kalman;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.Seed;
import org.saddlepath.api.data.Dataset;
import org.saddlepath.api.data.Dates;
import org.saddlepath.api.filter.Filter;
import org.saddlepath.api.filter.LinearStateSpace;
import org.saddlepath.api.filter.LinearSystem;
import org.saddlepath.api.filter.Smoothed;

/** The local level of the Nile's flow (public-domain data from Cobb, 1978), against statsmodels 0.13.5. */
class NileTest {
    private static final Matrix ONE = Matrix.identity(1);
    private static final LinearStateSpace LOCAL_LEVEL = Systems.space(
            LinearSystem.of(ONE, ONE, Matrix.diagonal(1469.1), ONE).withErrorCovariance(Matrix.diagonal(15099)));

    @Test
    void wholeSample() throws IOException {
        Filter.Workspace filter = filter(flow());
        Smoothed smoothed = filter.smooth(LOCAL_LEVEL, new Seed(1)).orThrow();

        assertThat(filter.likelihood(LOCAL_LEVEL, new Seed(1)).orThrow().total())
                .isCloseTo(-633.464563649, within(1e-7));
        assertStarts(smoothed.filtered(), 1120, 1140.92783993, 1072.79852953);
        assertStarts(smoothed.mean().variables(), 1111.66831913, 1110.85766462, 1105.26556731);
        assertStarts(smoothed.variance().variables(), 4032.15794181, 3242.93007322, 2818.94217005);
    }

    @Test
    void withTwoGapsOfTwentyYears() throws IOException {
        double[] flow = flow();
        Arrays.fill(flow, 20, 40, Double.NaN);
        Arrays.fill(flow, 60, 80, Double.NaN);
        Filter.Workspace filter = filter(flow);

        assertThat(filter.likelihood(LOCAL_LEVEL, new Seed(1)).orThrow().total())
                .isCloseTo(-381.506001309, within(1e-7));
        assertThat(filter.smooth(LOCAL_LEVEL, new Seed(1))
                        .orThrow()
                        .mean()
                        .variables()
                        .get(29, 0))
                .isCloseTo(903.421102958, within(1e-6));
    }

    private static void assertStarts(Matrix path, double... expected) {
        assertThat(Arrays.copyOf(path.column(0), expected.length)).containsExactly(expected, within(1e-6));
    }

    private static Filter.Workspace filter(double[] flow) {
        return Systems.kalman(
                new Dataset(Dates.numbered(flow.length), List.of("flow"), List.of(flow)), Map.of("start", "diffuse"));
    }

    private static double[] flow() throws IOException {
        return Files.readAllLines(Path.of("src/test/resources/nile.csv")).stream()
                .skip(1)
                .mapToDouble(line -> Double.parseDouble(line.substring(line.indexOf(',') + 1)))
                .toArray();
    }
}
