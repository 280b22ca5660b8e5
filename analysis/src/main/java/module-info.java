import org.jspecify.annotations.NullMarked;

/** Tasks on a solved or estimated model. */
@NullMarked
module org.saddlepath.analysis {
    requires static org.jspecify;
    requires org.saddlepath.api;
    requires org.saddlepath.numerics;
    requires commons.math3;

    provides org.saddlepath.api.Method with
            org.saddlepath.analysis.Accuracy,
            org.saddlepath.analysis.Steady,
            org.saddlepath.analysis.Residuals,
            org.saddlepath.analysis.RootCount,
            org.saddlepath.analysis.Policy,
            org.saddlepath.analysis.ImpulseResponses,
            org.saddlepath.analysis.Moments,
            org.saddlepath.analysis.Spectrum,
            org.saddlepath.analysis.VarianceDecomposition,
            org.saddlepath.analysis.Simulation,
            org.saddlepath.analysis.Smoothing,
            org.saddlepath.analysis.ShockDecomposition,
            org.saddlepath.analysis.Forecast,
            org.saddlepath.analysis.Invertibility,
            org.saddlepath.analysis.FilterLimit,
            org.saddlepath.analysis.Linearization;
}
