import org.jspecify.annotations.NullMarked;

/** A contract test for each kind of method. */
@NullMarked
module org.saddlepath.plugins.testkit {
    requires static org.jspecify;
    requires transitive org.saddlepath.api;
    requires org.saddlepath.numerics;
    requires org.assertj.core;
    requires org.junit.jupiter.api;

    exports org.saddlepath.plugins.testkit;

    uses org.saddlepath.api.Method;
}
