import org.jspecify.annotations.NullMarked;

/** Renders a run to the console, JSON, CSV, LaTeX and HTML. */
@NullMarked
module org.saddlepath.launcher.report {
    requires static org.jspecify;
    requires transitive org.saddlepath.launcher.study;
    requires de.siegmar.fastcsv;

    exports org.saddlepath.launcher.report;
}
