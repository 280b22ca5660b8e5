import org.jspecify.annotations.NullMarked;

/** Unobserved components: trends, drifting coefficients, factors and written state spaces. */
@NullMarked
module org.saddlepath.models.components {
    requires static org.jspecify;
    requires org.saddlepath.api;
    requires org.saddlepath.numerics;

    provides org.saddlepath.api.Method with
            org.saddlepath.models.components.DynamicFactor,
            org.saddlepath.models.components.LocalLevel,
            org.saddlepath.models.components.LocalTrend,
            org.saddlepath.models.components.RecursiveLeastSquares,
            org.saddlepath.models.components.TvpRegression,
            org.saddlepath.models.components.TvpVar,
            org.saddlepath.models.components.VaryingResponses,
            org.saddlepath.models.components.WrittenStateSpace;
}
