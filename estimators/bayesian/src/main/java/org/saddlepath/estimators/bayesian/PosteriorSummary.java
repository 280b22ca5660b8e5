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
 */
record PosteriorSummary(double[] means, Matrix covariance, List<Marginal> marginals, double highest, double[] example) {
    static PosteriorSummary of(Draws draws, Executor executor) {
        double count = draws.moments().total();
        return new PosteriorSummary(
                draws.moments().mean(),
                Dense.scale(count / (count - 1), draws.moments().covariance()),
                executor.map(draws.parameters(), parameter -> Marginal.of(draws.series(parameter))),
                draws.highest(),
                draws.thinned(1).get(0).point());
    }
}
