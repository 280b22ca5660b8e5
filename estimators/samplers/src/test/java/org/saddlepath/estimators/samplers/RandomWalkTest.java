package org.saddlepath.estimators.samplers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.Method;
import org.saddlepath.api.Seed;
import org.saddlepath.api.estimate.Posterior;
import org.saddlepath.api.estimate.Sampler;
import org.saddlepath.api.model.EstimatedParameter;
import org.saddlepath.api.result.Result;
import org.saddlepath.plugins.testkit.SamplerContract;

class RandomWalkTest extends SamplerContract {
    @Override
    protected Method<Sampler> method() {
        return new RandomWalk();
    }

    @Override
    protected Map<String, Object> options() {
        return Map.of("draws", 20_000);
    }

    /** The tuned log scale wanders by about 0.04, which moves the rate by 0.01; the rate's own error is 0.004. */
    @Test
    void tunesItselfFromACovarianceThatIsFarOff() {
        Result result = create().sample(new StandardNormal(), index -> (point, logPosterior) -> {}, new Seed(1));

        assertThat(result.numbers("sampler", "acceptance")).containsExactly(new double[] {0.25, 0.25}, within(0.05));
    }

    private static final class StandardNormal implements Posterior, Posterior.Density {
        @Override
        public List<EstimatedParameter> parameters() {
            return List.of();
        }

        @Override
        public Mode mode() {
            return new Mode(new double[2], Matrix.diagonal(1e-4, 400));
        }

        @Override
        public Density open() {
            return this;
        }

        @Override
        public double logPrior(double[] point) {
            return 0;
        }

        @Override
        public double logLikelihood(double[] point, Seed seed) {
            return -(point[0] * point[0] + point[1] * point[1]) / 2;
        }
    }
}
