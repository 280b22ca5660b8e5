import org.jspecify.annotations.NullMarked;

/** Logarithmic reduction, as an outside jar. A plugin needs no module descriptor, but may have one. */
@NullMarked
module org.saddlepath.plugins.example {
    requires static org.jspecify;
    requires org.saddlepath.api;
    requires org.saddlepath.numerics;

    provides org.saddlepath.api.Method with
            org.saddlepath.plugins.example.LogarithmicReduction;
}
