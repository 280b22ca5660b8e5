package org.saddlepath.estimators.samplers;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.saddlepath.api.Method;
import org.saddlepath.api.estimate.Sampler;

class CrankNicolsonTest extends BuiltInContract {
    @Override
    protected Method<Sampler> method() {
        return new CrankNicolson();
    }

    @Override
    protected Map<String, Object> options() {
        return Map.of("draws", 5000);
    }

    /** The best random walk on a Normal posterior in d dimensions makes 0.33 / d effective draws in each step. */
    @Test
    void isManyTimesAsEfficientAsTheBestRandomWalk() {
        int size = 20;
        Tape tape = new Tape();
        run(Map.of("warmup", 3000), new Normal(size, 0), tape);
        double meanSquaredError = IntStream.range(0, size)
                .mapToDouble(i -> Math.pow(tape.mean(draw -> draw[i])[1], 2))
                .average()
                .orElseThrow();
        assertThat(Normal.VARIANCE / meanSquaredError / tape.draws().length).isGreaterThan(8 * 0.33 / size);
    }
}
