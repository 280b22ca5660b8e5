package org.saddlepath.data.statistics;

import java.util.Arrays;
import java.util.List;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Seed;
import org.saddlepath.api.data.Dates;
import org.saddlepath.api.data.Frequency;
import org.saddlepath.numerics.random.RandomStream;

/** The weights of a linear filter, measured by its response to an impulse in the middle of a long sample. */
final class FrequencyResponse {
    private static final int REACH = 8192;
    private static final int LENGTH = 2 * REACH + 1;

    private final double[] weights;
    private final int first;

    private FrequencyResponse(double[] weights, int first) {
        this.weights = weights;
        this.first = first;
    }

    static FrequencyResponse of(Filtering filter, Frequency frequency) {
        Dates dates = Dates.from(frequency, 1, LENGTH);
        requireLinear(filter, dates);
        double[] impulse = new double[LENGTH];
        impulse[REACH] = 1;
        double[] response = Arrays.stream(filter.apply(impulse, dates))
                .map(weight -> Math.abs(weight) > 1e-20 ? weight : 0)
                .toArray();
        int from = 0;
        int to = LENGTH;
        while (from < to && response[from] == 0) {
            from++;
        }
        while (from < to && response[to - 1] == 0) {
            to--;
        }
        return new FrequencyResponse(Arrays.copyOfRange(response, from, to), from - REACH);
    }

    /** The real and imaginary parts of Σ weight(k) exp(-iωk). */
    private double[] transfer(double frequency) {
        double[] sum = new double[2];
        for (int i = 0; i < weights.length; i++) {
            sum[0] += weights[i] * StrictMath.cos(frequency * (first + i));
            sum[1] -= weights[i] * StrictMath.sin(frequency * (first + i));
        }
        return sum;
    }

    double gain(double period) {
        double[] transfer = transfer(2 * Math.PI / period);
        return StrictMath.hypot(transfer[0], transfer[1]);
    }

    /** In radians; positive if the filtered series leads. */
    double phase(double period) {
        double[] transfer = transfer(2 * Math.PI / period);
        return StrictMath.atan2(transfer[1], transfer[0]);
    }

    /** Of the filtered x = root x(-1) + e, with Var e = 1. */
    double spectrum(double period, double root) {
        double gain = gain(period);
        return gain * gain / (2 * Math.PI * (1 - 2 * root * StrictMath.cos(2 * Math.PI / period) + root * root));
    }

    /** The filter of a sum must be the sum of the filters; the probes are positive, for the sake of logs. */
    private static void requireLinear(Filtering filter, Dates dates) {
        RandomStream random = new RandomStream(new Seed(1));
        double[] a = random.doubles(LENGTH, 1, 2).toArray();
        double[] b = random.doubles(LENGTH, 1, 2).toArray();
        double[] both = new double[LENGTH];
        Arrays.setAll(both, t -> a[t] + b[t]);
        List<double[]> filtered = List.of(filter.apply(a, dates), filter.apply(b, dates), filter.apply(both, dates));
        for (int t = 0; t < LENGTH; t++) {
            if (Math.abs(filtered.get(0)[t] + filtered.get(1)[t] - filtered.get(2)[t]) > 1e-7) {
                throw new InputException("'" + filter.label() + "' has no gain, since it is not linear or its weights"
                        + " depend on the data. Compare the spectra of a series before and after it instead.");
            }
        }
    }
}
