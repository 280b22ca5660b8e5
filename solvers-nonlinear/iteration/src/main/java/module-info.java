import org.jspecify.annotations.NullMarked;

/** Iteration on a model's equilibrium conditions, or on its dynamic programme. */
@NullMarked
module org.saddlepath.solvers.iteration {
    requires static org.jspecify;
    requires org.saddlepath.api;
    requires org.saddlepath.numerics;

    provides org.saddlepath.api.Method with
            org.saddlepath.solvers.iteration.EndogenousGrid,
            org.saddlepath.solvers.iteration.PolicyIteration,
            org.saddlepath.solvers.iteration.TimeIteration,
            org.saddlepath.solvers.iteration.ValueIteration;
}
