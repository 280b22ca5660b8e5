import org.jspecify.annotations.NullMarked;

/** Sims's solver, with existence and uniqueness by rank. */
@NullMarked
module org.saddlepath.solvers.sims {
    requires static org.jspecify;
    requires org.saddlepath.api;
    requires org.saddlepath.numerics;

    provides org.saddlepath.api.Method with
            org.saddlepath.solvers.sims.Sims;
}
