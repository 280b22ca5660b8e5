import org.jspecify.annotations.NullMarked;

/** Posterior samplers. */
@NullMarked
module org.saddlepath.estimators.samplers {
    requires static org.jspecify;
    requires org.saddlepath.api;
    requires org.saddlepath.numerics;

    provides org.saddlepath.api.Method with
            org.saddlepath.estimators.samplers.RandomWalk;
}
