package org.saddlepath.estimators.moments.distance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BootstrapDrawsTest {
    @Test
    void aBoundOnOneSideLeavesTheOtherTailAsItIs() {
        double[] errors = IntStream.rangeClosed(-49, 49).asDoubleStream().toArray();
        double[] cut = IntStream.rangeClosed(-49, 49)
                .mapToDouble(error -> Math.max(error, -10))
                .toArray();
        // Four of the 99 errors exceed 45.5, and the data count as a fifth.
        assertThat(BootstrapDraws.equalTailed(45.5, errors)).isCloseTo(0.1, within(1e-15));
        assertThat(BootstrapDraws.equalTailed(-45.5, errors)).isCloseTo(0.1, within(1e-15));
        assertThat(BootstrapDraws.equalTailed(45.5, cut)).isCloseTo(0.1, within(1e-15));
        assertThat(BootstrapDraws.equalTailed(0, errors)).isEqualTo(1);
    }
}
