import org.jspecify.annotations.NullMarked;

/** Posterior mode, summaries and marginal likelihood. */
@NullMarked
module org.saddlepath.estimators.bayesian {
    requires static org.jspecify;
    requires org.saddlepath.api;
    requires org.saddlepath.numerics;
    requires commons.math3;

    provides org.saddlepath.api.Method with
            org.saddlepath.estimators.bayesian.Bayesian,
            org.saddlepath.estimators.bayesian.ConvergenceTask;
}
