import org.jspecify.annotations.NullMarked;

/** The saddlepath command. */
@NullMarked
module org.saddlepath.launcher.cli {
    requires static org.jspecify;
    requires org.saddlepath.api;
    requires org.saddlepath.plugins.host;
    requires org.saddlepath.launcher.study;
    requires org.saddlepath.launcher.report;

    // Plugins and their libraries are no modules, and expect the whole JDK to be there.
    requires java.se;
    requires jdk.unsupported;
}
