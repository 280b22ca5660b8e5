import org.jspecify.annotations.NullMarked;

/** Uhlig's undetermined coefficients. */
@NullMarked
module org.saddlepath.solvers.uhlig {
    requires static org.jspecify;
    requires org.saddlepath.api;
    requires org.saddlepath.numerics;

    provides org.saddlepath.api.Method with
            org.saddlepath.solvers.uhlig.Uhlig;
}
