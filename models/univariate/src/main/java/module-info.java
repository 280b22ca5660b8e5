import org.jspecify.annotations.NullMarked;

/** ARMA and GARCH models. */
@NullMarked
module org.saddlepath.models.univariate {
    requires static org.jspecify;
    requires org.saddlepath.api;
    requires org.saddlepath.numerics;
    requires commons.math3;

    provides org.saddlepath.api.Method with
            org.saddlepath.models.univariate.Arma,
            org.saddlepath.models.univariate.ArmaOrder,
            org.saddlepath.models.univariate.ArmaStructure,
            org.saddlepath.models.univariate.Garch;
}
