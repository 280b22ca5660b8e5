package org.saddlepath.estimators.moments.matching;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.saddlepath.api.Outcome;
import org.saddlepath.api.data.Dataset;
import org.saddlepath.api.result.Result;
import org.saddlepath.estimators.moments.distance.Fit;
import org.saddlepath.estimators.moments.distance.LongRun;
import org.saddlepath.estimators.moments.distance.Variance;

/** Numbers that summarise the filtered data, and can be found for a model too. */
interface Statistic {
    List<String> names();

    double[] ofData();

    /** A fresh array for a filtered, simulated sample. */
    Outcome<double[]> of(Dataset sample);

    /** Whether it was measured on data of which the model claims to be a full account. */
    default boolean isSampled() {
        return true;
    }

    /** The same statistic with a filtered, simulated sample in the place of the data. */
    Outcome<Statistic> on(Dataset sample);

    /** Estimated from the data; {@code longRun} is empty under {@code covariance: iid}. */
    Variance variance(Optional<LongRun> longRun);

    /** Makes, for one thread, the function from parameters to the model's side; empty if that must be simulated. */
    Optional<Supplier<Function<double[], Outcome<double[]>>>> formula();

    default Result report(Fit fit) {
        return Result.EMPTY;
    }
}
