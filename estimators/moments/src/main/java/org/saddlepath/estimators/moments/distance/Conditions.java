package org.saddlepath.estimators.moments.distance;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.Outcome;
import org.saddlepath.api.result.Result;

/** Gaps, data less model, that are near zero at the true parameters. Parameter vectors are the model's whole ones. */
public interface Conditions {
    List<String> names();

    /** Parameters to gaps, for one thread. */
    Function<double[], Outcome<double[]>> open();

    /** The data's side of these gaps. */
    double[] data(double[] gaps);

    /** The weight of one-step estimation, and of the first step of the others. */
    Weight firstWeight(double[] parameters);

    /** The sampling variance of the gaps. A choice that the data make, such as that of lags, is made here once. */
    Variance variance(double[] parameters);

    /** The same conditions on rows {@code from} up to but not including {@code to} of the data. */
    Conditions part(int from, int to);

    /** Exact derivatives of the gaps by the parameters at these positions, if there are any. */
    default Optional<Matrix> jacobian(double[] parameters, int[] positions) {
        return Optional.empty();
    }

    /** Whether the gaps are costly and inexact, so that a search should not chase their last digits. */
    default boolean isSimulated() {
        return false;
    }

    /**
     * The number of independent samples that would tell as much about the gaps' covariance as the data do, given their
     * persistence. It is infinite if that covariance is known.
     */
    double effectiveSamples(double[] parameters);

    /** Empty if there is no model of the data to draw samples from. */
    default Optional<Resampler> resampler() {
        return Optional.empty();
    }

    /** What else there is to show at an estimate. */
    default Result report(Fit fit) {
        return Result.EMPTY;
    }
}
