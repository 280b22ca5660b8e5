import org.jspecify.annotations.NullMarked;

/** Reads a study, wires its methods and runs it. */
@NullMarked
@SuppressWarnings("module") // The report is compiled after this module.
module org.saddlepath.launcher.study {
    requires static org.jspecify;
    requires transitive org.saddlepath.api;
    requires java.management;
    requires org.saddlepath.numerics;
    requires org.saddlepath.plugins.host;
    requires org.snakeyaml.engine.v2;
    requires com.fasterxml.jackson.core;

    exports org.saddlepath.launcher.study;
    exports org.saddlepath.launcher.study.results;
    exports org.saddlepath.launcher.study.store to
            org.saddlepath.launcher.report;

    provides org.saddlepath.api.Method with
            org.saddlepath.launcher.study.engine.Threads;
}
