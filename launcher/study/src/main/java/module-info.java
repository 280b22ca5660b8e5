import org.jspecify.annotations.NullMarked;

/** Reads a study, wires its methods and runs it. */
@NullMarked
module org.saddlepath.launcher.study {
    requires static org.jspecify;
    requires org.saddlepath.api;
    requires org.saddlepath.numerics;
    requires org.saddlepath.plugins.host;
}
