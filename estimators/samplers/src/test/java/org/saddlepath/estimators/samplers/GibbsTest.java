package org.saddlepath.estimators.samplers;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.saddlepath.api.Method;
import org.saddlepath.api.estimate.Sampler;

class GibbsTest extends BuiltInContract {
    @Override
    protected Method<Sampler> method() {
        return new Gibbs();
    }

    @Test
    void everySweepMovesEveryParameter() {
        Tape tape = new Tape();
        run(Map.of("rotate", false), new Normal(2, 0), tape);
        assertMoments(tape);
        assertThat(Arrays.stream(tape.draws())
                        .mapToDouble(draw -> draw[1])
                        .distinct()
                        .count())
                .isEqualTo(4000);
    }
}
