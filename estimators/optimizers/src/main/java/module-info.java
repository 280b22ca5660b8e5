import org.jspecify.annotations.NullMarked;

/** Optimisers. */
@NullMarked
module org.saddlepath.estimators.optimizers {
    requires static org.jspecify;
    requires org.saddlepath.api;
    requires org.saddlepath.numerics;
}
