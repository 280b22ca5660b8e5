package org.saddlepath.filters.eis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.saddlepath.api.Method;
import org.saddlepath.api.Seed;
import org.saddlepath.api.filter.Filter;
import org.saddlepath.plugins.testkit.FilterContract;

class EisTest extends FilterContract {
    @Override
    protected Method<Filter> method() {
        return new Eis();
    }

    @Test
    void isRandomYetSmooth() {
        assertThat(create().isRandom()).isTrue();
        assertThat(create().isSmooth()).isTrue();
    }

    /** The draws integrate a cubic exactly, so u³ adds to the slope alone and lowers R². */
    @Test
    void theRegressionRecoversAQuadratic() {
        QuadraticFit fit = new QuadraticFit(2, 30, new Seed(1));
        double[] u = fit.draws[0];
        double[] v = fit.draws[1];
        double[] values = new double[30];
        Arrays.setAll(values, m -> 7 + u[m] - 2 * v[m] - (3 * u[m] * u[m] + 2 * u[m] * v[m] + 5 * v[m] * v[m]) / 2);

        assertThat(fit.fit(values)).isCloseTo(1, within(1e-12));
        assertThat(fit.slopes).containsExactly(new double[] {1, -2}, within(1e-12));

        Arrays.setAll(values, m -> values[m] + u[m] * u[m] * u[m]);
        assertThat(fit.fit(values)).isLessThan(0.999);
        assertThat(new double[] {fit.curvature[0][0], fit.curvature[1][0], fit.curvature[1][1]})
                .containsExactly(new double[] {3, 1, 5}, within(1e-12));
    }
}
