import org.jspecify.annotations.NullMarked;

/** Posterior mode, summaries and marginal likelihood. */
@NullMarked
module org.saddlepath.estimators.bayesian {
    requires static org.jspecify;
    requires org.saddlepath.api;
    requires org.saddlepath.numerics;
}
