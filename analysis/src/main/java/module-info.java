import org.jspecify.annotations.NullMarked;

/** Tasks on a solved or estimated model. */
@NullMarked
module org.saddlepath.analysis {
    requires static org.jspecify;
    requires org.saddlepath.api;
    requires org.saddlepath.numerics;
}
