import org.jspecify.annotations.NullMarked;

/** Models with regimes, their EM estimator and their Gibbs sampler. */
@NullMarked
module org.saddlepath.models.regimes {
    requires static org.jspecify;
    requires org.saddlepath.api;
    requires org.saddlepath.numerics;
    requires commons.math3;

    provides org.saddlepath.api.Method with
            org.saddlepath.models.regimes.ChainTask,
            org.saddlepath.models.regimes.Em,
            org.saddlepath.models.regimes.MarkovSwitching,
            org.saddlepath.models.regimes.Mixture,
            org.saddlepath.models.regimes.RegimeGibbs,
            org.saddlepath.models.regimes.RegimesTask,
            org.saddlepath.models.regimes.SwitchingStateSpace;
}
