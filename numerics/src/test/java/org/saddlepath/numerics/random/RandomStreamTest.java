package org.saddlepath.numerics.random;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.saddlepath.api.Seed;
import org.saddlepath.numerics.algebra.Dense;

class RandomStreamTest {
    private static final int DRAWS = 200_000;

    /** Four standard errors of a mean of terms with unit variance. */
    private static final double ERROR = 4 / Math.sqrt(DRAWS);

    @Test
    void normalsHaveTheRightMoments() {
        double[] z = new RandomStream(new Seed(1)).normals(DRAWS);
        assertThat(moment(z, 1)).isCloseTo(0, within(ERROR));
        assertThat(moment(z, 2)).isCloseTo(1, within(Math.sqrt(2) * ERROR));
        assertThat(moment(z, 4)).isCloseTo(3, within(Math.sqrt(96) * ERROR));
    }

    @Test
    void neighbouringUnitsOfWorkAreUncorrelated() {
        double[] first = new RandomStream(new Seed(1).derive(0)).normals(DRAWS);
        double[] second = new RandomStream(new Seed(1).derive(1)).normals(DRAWS);
        assertThat(Dense.dot(first, second) / DRAWS).isCloseTo(0, within(ERROR));
    }

    @Test
    void aSeedRepeatsItsStream() {
        assertThat(new RandomStream(new Seed(7).derive("chain")).normals(5))
                .containsExactly(new RandomStream(new Seed(7).derive("chain")).normals(5))
                .isNotEqualTo(new RandomStream(new Seed(7).derive("other")).normals(5));
    }

    private static double moment(double[] values, int order) {
        return Arrays.stream(values).map(z -> Math.pow(z, order)).average().orElseThrow();
    }
}
