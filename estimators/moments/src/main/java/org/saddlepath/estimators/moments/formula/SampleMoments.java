package org.saddlepath.estimators.moments.formula;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.saddlepath.api.Outcome;
import org.saddlepath.api.data.Dataset;

/** The primitive moments of one sample. Each is the mean of its terms over the periods in which they exist. */
public final class SampleMoments {
    /** An argument less its mean, with zero where it is missing. It has values from row {@code from} up to {@code to}. */
    private record Centred(double[] raw, double[] deviations, double mean, int count, int from, int to) {
        static Centred of(double[] raw) {
            double sum = 0;
            int count = 0;
            int from = raw.length;
            int to = 0;
            for (int t = 0; t < raw.length; t++) {
                if (!Double.isNaN(raw[t])) {
                    sum += raw[t];
                    count++;
                    from = Math.min(from, t);
                    to = t + 1;
                }
            }
            double mean = sum / count;
            double[] deviations = new double[raw.length];
            for (int t = 0; t < raw.length; t++) {
                deviations[t] = Double.isNaN(raw[t]) ? 0 : raw[t] - mean;
            }
            return new Centred(raw, deviations, mean, count, from, to);
        }

        boolean isUnbroken() {
            return count == to - from;
        }
    }

    private final List<Primitive> primitives;
    private final List<Centred> arguments;

    private SampleMoments(List<Primitive> primitives, List<Centred> arguments) {
        this.primitives = primitives;
        this.arguments = arguments;
    }

    public static Outcome<SampleMoments> of(MomentSet moments, Dataset sample) {
        List<Centred> arguments = new ArrayList<>();
        for (SeriesFormula argument : moments.arguments()) {
            Outcome<Boolean> added = argument.in(sample).map(Centred::of).map(arguments::add);
            if (added instanceof Outcome.Rejected<Boolean> rejected) {
                return Outcome.rejected(rejected.reason(), rejected.explanation());
            }
        }
        return Outcome.of(new SampleMoments(moments.primitives(), arguments));
    }

    public double[] values() {
        return primitives.stream().mapToDouble(this::value).toArray();
    }

    /** For each primitive, a series whose mean is its sampling error to first order. */
    public double[][] influence() {
        return primitives.stream().map(this::influence).toArray(double[][]::new);
    }

    private double value(Primitive primitive) {
        Centred first = arguments.get(primitive.first());
        if (primitive.order() == 1) {
            return first.mean();
        }
        double[] x = first.deviations();
        if (primitive.order() > 2) {
            return Arrays.stream(x).map(u -> power(u, primitive.order())).sum() / first.count();
        }
        double[] y = arguments.get(primitive.second()).deviations();
        int lag = primitive.lag();
        double sum = 0;
        for (int t = lag; t < x.length; t++) {
            sum += x[t] * y[t - lag];
        }
        return sum / count(primitive);
    }

    private double[] influence(Primitive primitive) {
        double[] x = arguments.get(primitive.first()).deviations();
        double[] y = arguments.get(primitive.second()).deviations();
        int order = primitive.order();
        double value = value(primitive);
        double scale = (double) x.length / count(primitive);
        // Estimating the mean matters to first order only from the third moment on.
        double lower = order > 2 ? order * value(Primitive.of(order - 1, primitive.first())) : 0;
        double[] terms = new double[x.length];
        for (int t = primitive.lag(); t < terms.length; t++) {
            if (exists(primitive, t)) {
                double product = order == 2 ? x[t] * y[t - primitive.lag()] : power(x[t], order) - lower * x[t];
                terms[t] = scale * (order == 1 ? x[t] : product - value);
            }
        }
        return terms;
    }

    private int count(Primitive primitive) {
        Centred first = arguments.get(primitive.first());
        Centred second = arguments.get(primitive.second());
        int from = Math.max(first.from(), second.from() + primitive.lag());
        int to = Math.min(first.to(), second.to() + primitive.lag());
        if (first.isUnbroken() && second.isUnbroken()) {
            return Math.max(0, to - from);
        }
        return (int) IntStream.range(from, to).filter(t -> exists(primitive, t)).count();
    }

    private boolean exists(Primitive primitive, int t) {
        return !Double.isNaN(arguments.get(primitive.first()).raw()[t]
                + arguments.get(primitive.second()).raw()[t - primitive.lag()]);
    }

    private static double power(double u, int order) {
        return u * u * (order == 3 ? u : u * u);
    }
}
