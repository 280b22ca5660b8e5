import org.jspecify.annotations.NullMarked;

/** Functions for series formulas: trends, cycles and seasonal adjustment. */
@NullMarked
module org.saddlepath.data.transforms {
    requires static org.jspecify;
    requires org.saddlepath.api;
    requires org.saddlepath.numerics;

    provides org.saddlepath.api.Method with
            org.saddlepath.data.transforms.BaxterKing,
            org.saddlepath.data.transforms.BeveridgeNelson,
            org.saddlepath.data.transforms.Capital,
            org.saddlepath.data.transforms.ChristianoFitzgerald,
            org.saddlepath.data.transforms.Demean,
            org.saddlepath.data.transforms.Detrend,
            org.saddlepath.data.transforms.Hamilton,
            org.saddlepath.data.transforms.HodrickPrescott,
            org.saddlepath.data.transforms.OneSidedHodrickPrescott,
            org.saddlepath.data.transforms.Pointwise.Log,
            org.saddlepath.data.transforms.Pointwise.Ln,
            org.saddlepath.data.transforms.Pointwise.Exp,
            org.saddlepath.data.transforms.Pointwise.Sqrt,
            org.saddlepath.data.transforms.Pointwise.Abs,
            org.saddlepath.data.transforms.SeasonalAverage,
            org.saddlepath.data.transforms.SeasonalDummies,
            org.saddlepath.data.transforms.SolowResidual,
            org.saddlepath.data.transforms.Trailing.Difference,
            org.saddlepath.data.transforms.Trailing.Lag,
            org.saddlepath.data.transforms.Trailing.MovingAverage;
}
