package org.saddlepath.data.transforms;

import java.util.Arrays;
import java.util.List;
import org.saddlepath.api.Context;
import org.saddlepath.api.Description;
import org.saddlepath.api.Method;
import org.saddlepath.api.Options;
import org.saddlepath.api.data.Dates;
import org.saddlepath.api.data.Transform;

/** Subtracts the mean of the values observed in the sample. On differences, a shared mean is a common growth rate. */
public final class Demean implements Method<Transform> {
    @Override
    public Description<Transform> describe() {
        return Description.of(
                        Transform.class,
                        "demean",
                        "The series less its mean, which any further series share: demean(x, ...)")
                .withEquations("x - Σ x / n");
    }

    @Override
    public Transform create(Options options, Context context) {
        return new Transform() {
            @Override
            public boolean takes(int series) {
                return series >= 1;
            }

            @Override
            public double[] apply(List<double[]> series, Dates dates) {
                double mean =
                        mean(series.stream().flatMapToDouble(Arrays::stream).toArray());
                return Arrays.stream(series.get(0)).map(value -> value - mean).toArray();
            }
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
