import org.jspecify.annotations.NullMarked;

/** Cyclic reduction on the matrix quadratic. */
@NullMarked
module org.saddlepath.solvers.cyclicreduction {
    requires static org.jspecify;
    requires org.saddlepath.api;
    requires org.saddlepath.numerics;

    provides org.saddlepath.api.Method with
            org.saddlepath.solvers.cyclicreduction.CyclicReduction;
}
