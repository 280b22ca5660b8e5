import org.jspecify.annotations.NullMarked;

/** Nonlinear state spaces written as formulas, and stochastic volatility. */
@NullMarked
module org.saddlepath.models.nonlinear {
    requires static org.jspecify;
    requires org.saddlepath.api;
    requires org.saddlepath.numerics;

    provides org.saddlepath.api.Method with
            org.saddlepath.models.nonlinear.FormulaModel,
            org.saddlepath.models.nonlinear.StochasticVolatility;
}
