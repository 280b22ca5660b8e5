import org.jspecify.annotations.NullMarked;

/** Functions for series formulas: trends, cycles and seasonal adjustment. */
@NullMarked
module org.saddlepath.data.transforms {
    requires static org.jspecify;
    requires org.saddlepath.api;
    requires org.saddlepath.numerics;
}
