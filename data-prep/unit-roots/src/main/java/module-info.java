import org.jspecify.annotations.NullMarked;

/** Tests of unit roots and cointegration. */
@NullMarked
module org.saddlepath.data.unitroots {
    requires static org.jspecify;
    requires org.saddlepath.api;
    requires org.saddlepath.numerics;
    requires commons.math3;

    provides org.saddlepath.api.Method with
            org.saddlepath.data.unitroots.UnitRoot,
            org.saddlepath.data.unitroots.Cointegration;
}
