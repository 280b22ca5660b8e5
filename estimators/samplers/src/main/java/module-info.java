import org.jspecify.annotations.NullMarked;

/** Posterior samplers. */
@NullMarked
module org.saddlepath.estimators.samplers {
    requires static org.jspecify;
    requires org.saddlepath.api;
    requires org.saddlepath.numerics;
    requires commons.math3;

    provides org.saddlepath.api.Method with
            org.saddlepath.estimators.samplers.Blocked,
            org.saddlepath.estimators.samplers.CrankNicolson,
            org.saddlepath.estimators.samplers.Eis,
            org.saddlepath.estimators.samplers.Gibbs,
            org.saddlepath.estimators.samplers.Importance,
            org.saddlepath.estimators.samplers.Independence,
            org.saddlepath.estimators.samplers.RandomWalk,
            org.saddlepath.estimators.samplers.Smc;
}
