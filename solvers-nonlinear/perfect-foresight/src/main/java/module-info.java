import org.jspecify.annotations.NullMarked;

/** Deterministic paths by a stacked Newton method. */
@NullMarked
module org.saddlepath.solvers.perfectforesight {
    requires static org.jspecify;
    requires org.saddlepath.api;
    requires org.saddlepath.numerics;

    provides org.saddlepath.api.Method with
            org.saddlepath.solvers.perfectforesight.PerfectForesight;
}
