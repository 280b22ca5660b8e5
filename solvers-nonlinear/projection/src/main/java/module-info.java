import org.jspecify.annotations.NullMarked;

/** Projection methods: Chebyshev polynomials, Smolyak's sparse grids and finite elements. */
@NullMarked
module org.saddlepath.solvers.projection {
    requires static org.jspecify;
    requires org.saddlepath.api;
    requires org.saddlepath.numerics;

    provides org.saddlepath.api.Method with
            org.saddlepath.solvers.projection.Chebyshev,
            org.saddlepath.solvers.projection.FiniteElement,
            org.saddlepath.solvers.projection.Smolyak;
}
