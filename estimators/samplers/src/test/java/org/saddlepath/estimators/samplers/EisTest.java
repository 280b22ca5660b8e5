package org.saddlepath.estimators.samplers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.saddlepath.api.Method;
import org.saddlepath.api.estimate.Sampler;
import org.saddlepath.api.result.Result;

class EisTest extends BuiltInContract {
    @Override
    protected Method<Sampler> method() {
        return new Eis();
    }

    @Override
    protected Map<String, Object> options() {
        return Map.of("draws", 4000);
    }

    @Override
    Map<String, Object> brief(int draws) {
        return Map.of("draws", draws, "points", 100);
    }

    /** A Normal posterior is in the family, so the regression is exact and all weights are equal. */
    @Test
    void findsANormalPosteriorExactly() {
        Normal posterior = new Normal(3, 0);
        Result result = run(Map.of("df", 1e6, "draws", 200), posterior, new Tape());
        assertThat(result.number("sampler", "eis", "r_squared")).isCloseTo(1, within(1e-10));
        assertThat(result.number("sampler", "eis", "iterations")).isEqualTo(2);
        assertThat(result.number("marginal", "importance")).isCloseTo(posterior.logMarginal(), within(1e-5));
    }

    @Test
    void refusesARegressionThatIsTooLargeOrTooSmall() {
        assertThatThrownBy(() -> create().check(new Normal(100, 0).parameters()))
                .hasMessageContaining("too large");
        assertThatThrownBy(() -> create(bench.context(), Map.of("points", 10)).check(new Normal(3, 0).parameters()))
                .hasMessageContaining("at least 20");
    }
}
