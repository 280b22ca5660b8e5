import org.jspecify.annotations.NullMarked;

/** Tests, diagnostics and forecast evaluation of an estimated model. */
@NullMarked
module org.saddlepath.estimators.checks {
    requires static org.jspecify;
    requires org.saddlepath.api;
    requires org.saddlepath.numerics;
    requires commons.math3;

    provides org.saddlepath.api.Method with
            org.saddlepath.estimators.checks.BreakDate,
            org.saddlepath.estimators.checks.Derived,
            org.saddlepath.estimators.checks.ForecastEvaluation,
            org.saddlepath.estimators.checks.InnovationDiagnostics,
            org.saddlepath.estimators.checks.LikelihoodRatio,
            org.saddlepath.estimators.checks.LikelihoodSurface,
            org.saddlepath.estimators.checks.RecessionLogit,
            org.saddlepath.estimators.checks.Stability,
            org.saddlepath.estimators.checks.Wald;
}
