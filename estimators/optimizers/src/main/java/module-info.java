import org.jspecify.annotations.NullMarked;

/** Optimisers. */
@NullMarked
module org.saddlepath.estimators.optimizers {
    requires static org.jspecify;
    requires org.saddlepath.api;
    requires org.saddlepath.numerics;
    requires commons.math3;

    provides org.saddlepath.api.Method with
            org.saddlepath.estimators.optimizers.Auto,
            org.saddlepath.estimators.optimizers.Bfgs,
            org.saddlepath.estimators.optimizers.Blockwise,
            org.saddlepath.estimators.optimizers.CmaEs,
            org.saddlepath.estimators.optimizers.Grid,
            org.saddlepath.estimators.optimizers.Multistart,
            org.saddlepath.estimators.optimizers.NelderMead,
            org.saddlepath.estimators.optimizers.Newton,
            org.saddlepath.estimators.optimizers.SimulatedAnnealing,
            org.saddlepath.estimators.optimizers.Transformed;
}
