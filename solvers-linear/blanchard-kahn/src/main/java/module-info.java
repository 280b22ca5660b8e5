import org.jspecify.annotations.NullMarked;

/** Blanchard-Kahn with King-Watson reduction. */
@NullMarked
module org.saddlepath.solvers.blanchardkahn {
    requires static org.jspecify;
    requires org.saddlepath.api;
    requires org.saddlepath.numerics;

    provides org.saddlepath.api.Method with
            org.saddlepath.solvers.blanchardkahn.BlanchardKahn;
}
