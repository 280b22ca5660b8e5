import org.jspecify.annotations.NullMarked;

/** Maximum likelihood. */
@NullMarked
module org.saddlepath.estimators.ml {
    requires static org.jspecify;
    requires org.saddlepath.api;
    requires org.saddlepath.numerics;

    provides org.saddlepath.api.Method with
            org.saddlepath.estimators.ml.MaximumLikelihood;
}
