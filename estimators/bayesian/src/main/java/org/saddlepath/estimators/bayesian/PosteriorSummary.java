package org.saddlepath.estimators.bayesian;

import java.util.List;
import org.saddlepath.api.Executor;
import org.saddlepath.api.Matrix;
import org.saddlepath.numerics.algebra.Dense;

/**
 * The means and covariance of all kept draws, and the marginals of those that memory holds.
 *
 * @param highest the largest log-posterior drawn
 * @param example one of the draws, which the model therefore accepts
 * @param level the probability of the HPD intervals
 */
record PosteriorSummary(
        double[] means, Matrix covariance, List<Marginal> marginals, double highest, double[] example, double level) {
    static PosteriorSummary of(Draws draws, double level, Executor executor) {
        double count = draws.moments().total();
        return new PosteriorSummary(
                draws.moments().mean(),
                Dense.scale(count / (count - 1), draws.moments().covariance()),
                executor.map(draws.parameters(), parameter -> Marginal.of(draws.series(parameter), level)),
                draws.highest(),
                draws.thinned(1).get(0).point(),
                level);
    }
}
