import org.jspecify.annotations.NullMarked;

/** Klein's ordered QZ solver. */
@NullMarked
module org.saddlepath.solvers.klein {
    requires static org.jspecify;
    requires org.saddlepath.api;
    requires org.saddlepath.numerics;

    provides org.saddlepath.api.Method with
            org.saddlepath.solvers.klein.Klein;
}
