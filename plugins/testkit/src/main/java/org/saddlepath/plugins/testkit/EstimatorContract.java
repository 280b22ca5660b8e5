package org.saddlepath.plugins.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.saddlepath.api.estimate.Estimate;
import org.saddlepath.api.estimate.Estimator;
import org.saddlepath.api.estimate.Problem;

/** An estimator must recover an {@link Autoregression} from simulated data, and report it under the usual keys. */
public abstract class EstimatorContract extends MethodContract<Estimator> {
    private static final int PERIODS = 400;

    /** The asymptotic standard errors of maximum likelihood, for stderr e, mu and rho. */
    private static final double[] EFFICIENT = {
        0.5 / Math.sqrt(2 * PERIODS), 0.5 / 0.4 / Math.sqrt(PERIODS), 0.8 / Math.sqrt(PERIODS)
    };

    @Test
    public void recoversTheTruthWithinSamplingError() {
        Problem problem = Autoregression.problem(PERIODS);
        Estimator estimator = create();
        estimator.check(problem);

        Estimate estimate = estimator.estimate(problem);

        assertThat(estimate.names()).containsExactly("stderr e", "mu", "rho");
        double[] truth = {0.5, 2, 0.6};
        for (int i = 0; i < truth.length; i++) {
            String name = estimate.names().get(i);
            int index = i;
            assertThat(estimate.point()[i]).as(name).isCloseTo(truth[i], within(4 * EFFICIENT[i]));
            assertThat(estimate.report().number("parameters", name, "estimate")).isEqualTo(estimate.point()[i]);
            estimate.covariance()
                    .ifPresent(covariance -> assertThat(Math.sqrt(covariance.get(index, index)))
                            .as("standard error of " + name)
                            .isBetween(0.7 * EFFICIENT[index], 3 * EFFICIENT[index]));
        }
        assertThat(estimate.report().tables()).isNotEmpty();
    }

    @Test
    public void doesNotDependOnTheThreads() {
        Problem problem = Autoregression.problem(100);
        assertThat(create(bench.threadedContext(), Map.of()).estimate(problem).point())
                .isEqualTo(create().estimate(problem).point());
    }
}
