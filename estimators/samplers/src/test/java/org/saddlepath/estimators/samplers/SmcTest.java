package org.saddlepath.estimators.samplers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.saddlepath.api.Method;
import org.saddlepath.api.Seed;
import org.saddlepath.api.estimate.Posterior;
import org.saddlepath.api.estimate.Sampler;
import org.saddlepath.api.model.EstimatedParameter;
import org.saddlepath.api.result.Result;
import org.saddlepath.numerics.random.Priors;

class SmcTest extends BuiltInContract {
    @Override
    protected Method<Sampler> method() {
        return new Smc();
    }

    @Override
    protected Map<String, Object> options() {
        return Map.of("particles", 1000);
    }

    @Override
    Map<String, Object> brief(int draws) {
        return Map.of("draws", draws, "particles", 100);
    }

    /** A share's error is at most that of about 400 independent particles, √(0.25 × 0.75 / 400). */
    @Test
    void weighsTwoDistantModesWithoutAskingForEither() {
        Tape tape = new Tape();
        Result result = run(Map.of("particles", 2000), new TwoModes(), tape);
        assertThat(tape.mean(draw -> draw[0] > 0 ? 1 : 0)[0]).isCloseTo(0.75, within(4 * 0.022));
        assertThat(result.number("marginal", "smc"))
                .isCloseTo(Math.log(1.0 / 20), within(4 * result.number("marginal_se", "smc")));
    }

    @Test
    @Tag("slow")
    void findsTheMarginalLikelihoodInManyDimensions() {
        Normal posterior = new Normal(36, 0);
        Result result = run(Map.of("particles", 3600), posterior, new Tape());
        assertThat(result.number("marginal", "smc"))
                .isCloseTo(posterior.logMarginal(), within(4 * result.number("marginal_se", "smc")));
    }

    @Test
    void refusesASwarmThatIsTooSmallOrTooLarge() {
        for (int particles : List.of(40, 1_000_000_000)) {
            assertThatThrownBy(() -> create(bench.context(), Map.of("particles", particles))
                            .check(new Normal(36, 0).parameters()))
                    .hasMessageContaining("must be from 192");
        }
    }

    /** A uniform prior on [-10, 10] that a bound cuts at 8 and the model below -7, and two narrow Normal peaks. */
    private static final class TwoModes implements Posterior, Posterior.Density {
        @Override
        public List<EstimatedParameter> parameters() {
            return List.of(new EstimatedParameter("x", 0, -10, 8, Optional.of(Priors.uniform(-10, 10))));
        }

        @Override
        public Mode mode() {
            throw new AssertionError("The sampler asked for the mode");
        }

        @Override
        public Density open() {
            return this;
        }

        @Override
        public double logPrior(double[] point) {
            return point[0] >= -10 && point[0] <= 8 ? -Math.log(20) : Double.NEGATIVE_INFINITY;
        }

        @Override
        public double logLikelihood(double[] point, Seed seed) {
            double x = point[0];
            double peak = Math.log(x > 0 ? 0.75 : 0.25) - 50 * Math.pow(Math.abs(x) - 5, 2);
            return x < -7 ? Double.NEGATIVE_INFINITY : peak - 0.5 * Math.log(2 * Math.PI * 0.01);
        }
    }
}
