import org.jspecify.annotations.NullMarked;

/** Renders a run to the console, JSON, CSV, LaTeX and HTML. */
@NullMarked
module org.saddlepath.launcher.report {
    requires static org.jspecify;
    requires org.saddlepath.api;
    requires org.saddlepath.launcher.study;
}
