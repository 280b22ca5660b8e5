import org.jspecify.annotations.NullMarked;

/** Perturbation of orders 1 to 3, with or without pruning. */
@NullMarked
module org.saddlepath.solvers.perturbation {
    requires static org.jspecify;
    requires org.saddlepath.api;
    requires org.saddlepath.numerics;

    provides org.saddlepath.api.Method with
            org.saddlepath.solvers.perturbation.Perturbation;
}
