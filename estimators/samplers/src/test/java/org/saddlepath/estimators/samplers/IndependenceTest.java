package org.saddlepath.estimators.samplers;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.saddlepath.api.Method;
import org.saddlepath.api.estimate.Sampler;
import org.saddlepath.api.result.Result;

class IndependenceTest extends BuiltInContract {
    @Override
    protected Method<Sampler> method() {
        return new Independence();
    }

    @Override
    protected Map<String, Object> options() {
        return Map.of("draws", 5000, "warmup", 500);
    }

    /** The mode's covariance is half too large, whereas EIS recovers a Normal posterior exactly. */
    @Test
    void eisTunesBetterThanAWrongHessian() {
        Tape atMode = new Tape();
        Tape byEis = new Tape();
        Result wide = run(Map.of("tuning", "mode", "df", 1e6), new Normal(4, 0), atMode);
        Result exact = run(Map.of("tuning", "eis", "df", 1e6), new Normal(4, 0), byEis);
        assertMoments(atMode);
        assertMoments(byEis);
        assertThat(wide.numbers("sampler", "acceptance")[0]).isBetween(0.6, 0.8);
        assertThat(exact.numbers("sampler", "acceptance")[0]).isGreaterThan(0.995);
    }
}
