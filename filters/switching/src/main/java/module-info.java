import org.jspecify.annotations.NullMarked;

/** Filters for models with hidden regimes. */
@NullMarked
module org.saddlepath.filters.switching {
    requires static org.jspecify;
    requires org.saddlepath.api;
    requires org.saddlepath.numerics;

    provides org.saddlepath.api.Method with
            org.saddlepath.filters.switching.Hamilton,
            org.saddlepath.filters.switching.Kim;
}
