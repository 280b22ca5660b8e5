package org.saddlepath.numerics.random;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.DoubleStream;
import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.api.Test;
import org.saddlepath.api.Seed;

class ChiSquaredDrawsTest {
    @Test
    void halfADrawIsGamma() {
        int count = 10_000;
        for (double shape : new double[] {0.3, 1, 40}) {
            RandomStream random = new RandomStream(new Seed(2));
            double[] sorted = DoubleStream.generate(() -> ChiSquared.draw(2 * shape, random) / 2)
                    .limit(count)
                    .sorted()
                    .toArray();
            for (int i = 500; i < count; i += 1000) {
                // The 0.1% critical value of Kolmogorov's distance.
                assertThat(Gamma.regularizedGammaP(shape, sorted[i]))
                        .isCloseTo((double) i / count, within(1.95 / Math.sqrt(count)));
            }
        }
    }
}
