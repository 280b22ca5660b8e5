import org.jspecify.annotations.NullMarked;

/** The default solver: a fast method, with a second opinion where it declines. */
@NullMarked
module org.saddlepath.solvers.auto {
    requires static org.jspecify;
    requires org.saddlepath.api;
    requires org.saddlepath.numerics;

    provides org.saddlepath.api.Method with
            org.saddlepath.solvers.auto.Auto;
}
