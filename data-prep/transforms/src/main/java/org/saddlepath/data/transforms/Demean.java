package org.saddlepath.data.transforms;

import java.util.Arrays;
import org.saddlepath.api.Context;
import org.saddlepath.api.Description;
import org.saddlepath.api.Method;
import org.saddlepath.api.Options;
import org.saddlepath.api.data.Transform;

/** Subtracts the mean of the values observed in the sample. */
public final class Demean implements Method<Transform> {
    @Override
    public Description<Transform> describe() {
        return Description.of(Transform.class, "demean", "The series less its mean over the sample: demean(x)")
                .withEquations("x - Σ x / n");
    }

    @Override
    public Transform create(Options options, Context context) {
        return (series, dates) -> {
            double mean = mean(series.get(0));
            return Arrays.stream(series.get(0)).map(value -> value - mean).toArray();
        };
    }

    /** Of the values that are not missing. */
    static double mean(double[] values) {
        return Arrays.stream(values)
                .filter(value -> !Double.isNaN(value))
                .average()
                .orElse(Double.NaN);
    }
}
