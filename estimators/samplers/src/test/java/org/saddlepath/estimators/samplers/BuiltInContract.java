package org.saddlepath.estimators.samplers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Seed;
import org.saddlepath.api.estimate.Posterior;
import org.saddlepath.api.result.Result;
import org.saddlepath.plugins.testkit.SamplerContract;

/** What every built-in sampler promises besides: it bears a simulated likelihood, and it can be resumed and extended. */
abstract class BuiltInContract extends SamplerContract {
    @Test
    void isExactWithASimulatedLikelihood() {
        Tape tape = new Tape();
        Normal posterior = new Normal(2, 1);
        Result result = run(Map.of(), posterior, tape);
        assertMoments(tape);
        result.find("marginal")
                .ifPresent(found -> ((Map<?, ?>) found)
                        .keySet()
                        .forEach(key -> assertThat(result.number("marginal", key.toString()))
                                .isCloseTo(
                                        posterior.logMarginal(),
                                        within(4 * result.number("marginal_se", key.toString())))));
    }

    @Test
    void resumesFromAnyCheckpointAndExtendsAFinishedRun() {
        Normal posterior = new Normal(2, 0.5);
        Tape whole = new Tape();
        Result unbroken = run(brief(300), posterior, whole);
        for (int checkpoint = 0; checkpoint < whole.checkpoints(); checkpoint += 2) {
            Tape resumed = whole.at(checkpoint);
            assertThat(run(brief(300), posterior, resumed).values())
                    .usingRecursiveComparison()
                    .isEqualTo(unbroken.values());
            assertThat(Arrays.deepEquals(resumed.draws(), whole.draws()))
                    .as("checkpoint " + checkpoint)
                    .isTrue();
        }
        Tape shorter = new Tape();
        run(brief(111), posterior, shorter);
        Tape extended = shorter.at(shorter.checkpoints() - 1);
        run(brief(300), posterior, extended);
        assertThat(Arrays.deepEquals(extended.draws(), whole.draws())).isTrue();

        posterior.evaluations().set(0);
        run(brief(300), posterior, whole.at(whole.checkpoints() - 1));
        assertThat(posterior.evaluations()).as("work of a finished run").hasValue(0);
        assertThatThrownBy(() -> run(brief(111), posterior, whole.at(whole.checkpoints() - 1)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("at least 300");
    }

    /** The options of a short run. */
    Map<String, Object> brief(int draws) {
        return Map.of("draws", draws, "warmup", 100);
    }

    Result run(Map<String, Object> options, Posterior posterior, Tape tape) {
        return create(bench.context(), options).sample(posterior, tape, new Seed(1));
    }

    static void assertMoments(Tape tape) {
        double[] mean = tape.mean(draw -> draw[0]);
        double[] variance = tape.mean(draw -> Math.pow(draw[0] - Normal.MEAN, 2));
        assertThat(mean[1]).isLessThan(0.025);
        assertThat(mean[0]).isCloseTo(Normal.MEAN, within(4.5 * mean[1]));
        assertThat(variance[0]).isCloseTo(Normal.VARIANCE, within(4.5 * variance[1]));
    }
}
