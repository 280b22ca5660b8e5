import org.jspecify.annotations.NullMarked;

/** Equations to exact derivatives, bytecode and a steady state. */
@NullMarked
module org.saddlepath.models.compiler {
    requires static org.jspecify;
    requires org.saddlepath.api;
    requires org.saddlepath.numerics;
}
