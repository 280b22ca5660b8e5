import org.jspecify.annotations.NullMarked;

/** Vector autoregressions: least squares, Bayesian, structural and cointegrated. */
@NullMarked
module org.saddlepath.models.var {
    requires static org.jspecify;
    requires org.saddlepath.api;
    requires org.saddlepath.numerics;
    requires commons.math3;

    provides org.saddlepath.api.Method with
            org.saddlepath.models.var.Var,
            org.saddlepath.models.var.Vecm,
            org.saddlepath.models.var.Ols,
            org.saddlepath.models.var.Jeffreys,
            org.saddlepath.models.var.Minnesota,
            org.saddlepath.models.var.NormalInverseWishart,
            org.saddlepath.models.var.DsgePooled,
            org.saddlepath.models.var.DsgeVar,
            org.saddlepath.models.var.Granger,
            org.saddlepath.models.var.LagSelection,
            org.saddlepath.models.var.RankConditionTask;
}
