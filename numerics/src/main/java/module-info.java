import org.jspecify.annotations.NullMarked;

/**
 * Linear algebra, vector kernels, distributions and random streams. The internal packages hold what built-in methods
 * share, and may change in any release.
 */
@NullMarked
@SuppressWarnings("module") // The methods are compiled after this module.
module org.saddlepath.numerics {
    requires static org.jspecify;
    requires transitive org.saddlepath.api;
    requires commons.math3;
    requires ejml.core;
    requires ejml.ddense;

    exports org.saddlepath.numerics.algebra;
    exports org.saddlepath.numerics.estimation;
    exports org.saddlepath.numerics.firstorder;
    exports org.saddlepath.numerics.kernel;
    exports org.saddlepath.numerics.quadrature;
    exports org.saddlepath.numerics.random;
    exports org.saddlepath.numerics.internal.algebra to
            org.saddlepath.analysis,
            org.saddlepath.data.statistics,
            org.saddlepath.data.transforms,
            org.saddlepath.estimators.moments,
            org.saddlepath.models.components,
            org.saddlepath.models.regimes,
            org.saddlepath.models.univariate,
            org.saddlepath.models.var,
            org.saddlepath.solvers.iteration,
            org.saddlepath.solvers.projection;
    exports org.saddlepath.numerics.internal.approximation to
            org.saddlepath.solvers.iteration,
            org.saddlepath.solvers.projection;
    exports org.saddlepath.numerics.internal.estimation to
            org.saddlepath.estimators.bayesian,
            org.saddlepath.estimators.checks,
            org.saddlepath.estimators.ml,
            org.saddlepath.estimators.moments,
            org.saddlepath.estimators.optimizers,
            org.saddlepath.estimators.tasks;
    exports org.saddlepath.numerics.internal.files to
            org.saddlepath.data.readers,
            org.saddlepath.data.series,
            org.saddlepath.launcher.study,
            org.saddlepath.models.modfile;
    exports org.saddlepath.numerics.internal.filtering to
            org.saddlepath.analysis,
            org.saddlepath.estimators.moments,
            org.saddlepath.filters.eis,
            org.saddlepath.filters.gaussian,
            org.saddlepath.filters.particle,
            org.saddlepath.models.nonlinear,
            org.saddlepath.models.regimes,
            org.saddlepath.models.var;
    exports org.saddlepath.numerics.internal.global to
            org.saddlepath.analysis,
            org.saddlepath.models.compiler,
            org.saddlepath.models.modfile,
            org.saddlepath.solvers.iteration,
            org.saddlepath.solvers.projection;
    exports org.saddlepath.numerics.internal.inference to
            org.saddlepath.analysis,
            org.saddlepath.data.statistics,
            org.saddlepath.data.unitroots,
            org.saddlepath.estimators.bayesian,
            org.saddlepath.estimators.checks,
            org.saddlepath.estimators.moments,
            org.saddlepath.launcher.study,
            org.saddlepath.models.components,
            org.saddlepath.models.var;
    exports org.saddlepath.numerics.internal.parameters to
            org.saddlepath.analysis,
            org.saddlepath.estimators.checks,
            org.saddlepath.estimators.moments,
            org.saddlepath.launcher.study,
            org.saddlepath.models.components,
            org.saddlepath.models.nonlinear,
            org.saddlepath.models.regimes,
            org.saddlepath.models.univariate,
            org.saddlepath.models.var;
    exports org.saddlepath.numerics.internal.regimes to
            org.saddlepath.analysis,
            org.saddlepath.filters.switching,
            org.saddlepath.launcher.study,
            org.saddlepath.models.regimes;
    exports org.saddlepath.numerics.internal.regression to
            org.saddlepath.data.statistics,
            org.saddlepath.data.transforms,
            org.saddlepath.data.unitroots,
            org.saddlepath.estimators.checks,
            org.saddlepath.estimators.moments,
            org.saddlepath.models.components,
            org.saddlepath.models.regimes,
            org.saddlepath.models.univariate,
            org.saddlepath.models.var;
    exports org.saddlepath.numerics.internal.sampling to
            org.saddlepath.estimators.bayesian,
            org.saddlepath.estimators.checks,
            org.saddlepath.estimators.moments,
            org.saddlepath.estimators.optimizers,
            org.saddlepath.estimators.samplers,
            org.saddlepath.launcher.study,
            org.saddlepath.models.components,
            org.saddlepath.models.var;
    exports org.saddlepath.numerics.internal.solving to
            org.saddlepath.analysis,
            org.saddlepath.data.statistics,
            org.saddlepath.estimators.moments,
            org.saddlepath.launcher.study,
            org.saddlepath.models.modfile,
            org.saddlepath.models.var,
            org.saddlepath.solvers.perfectforesight;
    exports org.saddlepath.numerics.internal.taylor to
            org.saddlepath.analysis,
            org.saddlepath.solvers.perturbation;
    exports org.saddlepath.numerics.internal.written to
            org.saddlepath.models.components,
            org.saddlepath.models.regimes;
}
