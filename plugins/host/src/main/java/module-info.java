import org.jspecify.annotations.NullMarked;

/** Finds built-in methods and loads plugin jars. */
@NullMarked
module org.saddlepath.plugins.host {
    requires static org.jspecify;
    requires org.saddlepath.api;
}
