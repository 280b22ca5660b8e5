import org.jspecify.annotations.NullMarked;

/** Finds built-in methods and loads plugin jars. */
@NullMarked
module org.saddlepath.plugins.host {
    requires static org.jspecify;
    requires transitive org.saddlepath.api;
    requires org.pf4j;

    exports org.saddlepath.plugins.host;

    uses org.saddlepath.api.Method;
}
