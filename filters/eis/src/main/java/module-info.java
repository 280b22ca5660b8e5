import org.jspecify.annotations.NullMarked;

/** The efficient importance sampling filter. */
@NullMarked
module org.saddlepath.filters.eis {
    requires static org.jspecify;
    requires org.saddlepath.api;
    requires org.saddlepath.numerics;

    provides org.saddlepath.api.Method with
            org.saddlepath.filters.eis.Eis;
}
