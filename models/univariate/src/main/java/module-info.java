import org.jspecify.annotations.NullMarked;

/** ARMA and GARCH models. */
@NullMarked
module org.saddlepath.models.univariate {
    requires static org.jspecify;
    requires org.saddlepath.api;
    requires org.saddlepath.numerics;

    provides org.saddlepath.api.Method with
            org.saddlepath.models.univariate.Arma;
}
