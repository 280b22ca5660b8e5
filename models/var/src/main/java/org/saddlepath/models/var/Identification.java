package org.saddlepath.models.var;

import org.saddlepath.api.Matrix;
import org.saddlepath.api.Monitor;
import org.saddlepath.api.Outcome;
import org.saddlepath.api.result.Result;

/** Says how the errors u of a reduced form arise from shocks e. */
interface Identification {
    /** u = R e, with Var e = Q. */
    record Impact(Matrix loadings, Matrix covariance) {
        /** For uncorrelated shocks of variance one. */
        static Impact standard(Matrix loadings) {
            return new Impact(loadings, Matrix.identity(loadings.columns()));
        }
    }

    /** The rotation is empty unless {@link #isRotated}. */
    Outcome<Impact> impact(ReducedForm form, Matrix rotation);

    /** Whether the reduced form leaves the shocks open, so that an orthogonal matrix joins the parameters. */
    default boolean isRotated() {
        return false;
    }

    /** Whether it restricts the sum of the responses, which is infinite where there is a unit root. */
    default boolean usesLongRun() {
        return false;
    }

    /** The same identification, prepared for reduced forms near this one. */
    default Identification near(ReducedForm form) {
        return this;
    }

    /** What it has to show at an estimate from so many observations. */
    default Result report(ReducedForm form, int observations, Monitor monitor) {
        return Result.EMPTY;
    }
}
