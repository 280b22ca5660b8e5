import org.jspecify.annotations.NullMarked;

/** Particle filters and their smoother. */
@NullMarked
module org.saddlepath.filters.particle {
    requires static org.jspecify;
    requires org.saddlepath.api;
    requires org.saddlepath.numerics;

    provides org.saddlepath.api.Method with
            org.saddlepath.filters.particle.Auxiliary,
            org.saddlepath.filters.particle.Bootstrap,
            org.saddlepath.filters.particle.Conditional;
}
