import org.jspecify.annotations.NullMarked;

/** Linear algebra, vector kernels, distributions and random streams. */
@NullMarked
module org.saddlepath.numerics {
    requires static org.jspecify;
    requires transitive org.saddlepath.api;
    requires commons.math3;
    requires ejml.core;
    requires ejml.ddense;

    exports org.saddlepath.numerics.algebra;
    exports org.saddlepath.numerics.approximation;
    exports org.saddlepath.numerics.estimation;
    exports org.saddlepath.numerics.files;
    exports org.saddlepath.numerics.filtering;
    exports org.saddlepath.numerics.firstorder;
    exports org.saddlepath.numerics.global;
    exports org.saddlepath.numerics.inference;
    exports org.saddlepath.numerics.kernel;
    exports org.saddlepath.numerics.parameters;
    exports org.saddlepath.numerics.quadrature;
    exports org.saddlepath.numerics.random;
    exports org.saddlepath.numerics.regimes;
    exports org.saddlepath.numerics.taylor;
    exports org.saddlepath.numerics.written;
    exports org.saddlepath.numerics.regression;
    exports org.saddlepath.numerics.sampling;
}
