package org.saddlepath.estimators.moments.distance;

import java.util.function.Function;
import java.util.function.Supplier;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.Outcome;

/** Treats samples from the model as the conditions treat the data. */
public interface Resampler {
    /** A sample's side of the gaps, and the covariance of the gaps as estimated from that sample alone. */
    record Replica(double[] values, Supplier<Outcome<Matrix>> covariance) {}

    /** Parameters to the sample with this number, whose innovations are the same for all of them. For one thread. */
    Function<double[], Outcome<Replica>> open(int number);

    /** The weight of one-step estimation, had this sample been the data. */
    Outcome<Weight> firstWeight(Replica sample);
}
