package org.saddlepath.estimators.tasks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.saddlepath.api.Method;
import org.saddlepath.api.Outcome;
import org.saddlepath.api.estimate.Problem;
import org.saddlepath.api.filter.Likelihood;
import org.saddlepath.api.result.Result;
import org.saddlepath.api.task.Task;
import org.saddlepath.numerics.random.RandomStream;
import org.saddlepath.plugins.testkit.TaskContract;

class LikelihoodTaskTest extends TaskContract {
    @Override
    protected Method<Task> method() {
        return new LikelihoodTask();
    }

    @Test
    void addsTheLogPrior() {
        Result result = create().run(problem()).result();

        double logPrior = -1.5 * Math.log(2 * Math.PI) - Math.log(10) - (0.0625 + 0.16 + 0.36) / 2;
        assertThat(result.number("logprior")).isCloseTo(logPrior, within(1e-12));
        assertThat(result.number("logposterior")).isCloseTo(result.number("loglik") + logPrior, within(1e-12));
        assertThat(result.number("nse")).isNaN();
    }

    /** Four standard errors of a mean and of a standard deviation of 400 Normal draws. */
    @Test
    void replicationsMeasureTheNumericalError() {
        Problem noisy = problem().withFilter(data -> (space, seed) -> {
            double[] terms = new double[data.periods()];
            terms[0] = -7 + 2 * new RandomStream(seed).nextGaussian();
            return Outcome.of(new Likelihood(terms));
        });

        Result result =
                create(bench.context(), Map.of("replications", 400)).run(noisy).result();

        assertThat(result.number("loglik")).isCloseTo(-7, within(4 * 2 / 20.0));
        assertThat(result.number("nse")).isCloseTo(2, within(4 * 2 / Math.sqrt(800)));
    }
}
