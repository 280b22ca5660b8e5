package org.saddlepath.estimators.samplers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.Method;
import org.saddlepath.api.estimate.Sampler;
import org.saddlepath.api.result.Result;

class RandomWalkTest extends BuiltInContract {
    @Override
    protected Method<Sampler> method() {
        return new RandomWalk();
    }

    @Override
    protected Map<String, Object> options() {
        return Map.of("draws", 8000);
    }

    /** The last 300 steps of tuning leave the log scale uncertain by about 0.15, which moves the rate by 0.04. */
    @Test
    void tunesItselfFromACovarianceThatIsFarOff() {
        Tape tape = new Tape();
        Result result = run(Map.of(), new Normal(2, 0, Matrix.diagonal(1e-4, 400), new AtomicLong()), tape);
        assertThat(result.numbers("sampler", "acceptance")).containsExactly(new double[] {0.25, 0.25}, within(0.12));
        assertMoments(tape);
    }

    /** With this much noise no step, however short, is accepted a quarter of the time. */
    @Test
    void noiseDoesNotShrinkItsStepsToNothing() {
        Result result = run(Map.of("draws", 100), new Normal(2, 2.8), new Tape());
        assertThat(result.numbers("sampler", "scale")[0]).isGreaterThan(0.2);
        assertThat(bench.warnings()).singleElement().asString().contains("times the particles");
    }
}
