package org.saddlepath.models.components;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.saddlepath.api.Context;
import org.saddlepath.api.Outcome;
import org.saddlepath.api.data.Dataset;
import org.saddlepath.api.estimate.Optimizer;
import org.saddlepath.api.filter.Filter;
import org.saddlepath.api.filter.Likelihood;
import org.saddlepath.api.model.EstimatedParameter;

/**
 * The likelihood with a common scale s of all variances at its best. The filter's gains do not depend on s, so the
 * log-likelihood is A - (n ln s + B/s)/2 for the n observations that are not diffuse, and the best s is B/n.
 */
final class Concentration implements Optimizer.Objective {
    private final WrittenModel model;
    private final Dataset observations;
    private final Context context;
    private final Filter kalman;
    private final List<EstimatedParameter> free;
    private final int[] places;
    private final double[] units;

    Concentration(WrittenModel model, Dataset observations, Context context) {
        this.model = model;
        this.observations = observations;
        this.context = context;
        kalman = context.create(Filter.class, "kalman");
        free = model.estimated().stream()
                .filter(parameter -> !parameter.name().equals("scale"))
                .toList();
        places = free.stream()
                .mapToInt(parameter -> model.parameterNames().indexOf(parameter.name()))
                .toArray();
        units = Arrays.stream(places)
                .mapToDouble(place -> Math.scalb(1.0, Math.getExponent(model.scales()[place])))
                .toArray();
    }

    /** The peak over the other parameters, with its scale; the start if that has no likelihood. */
    double[] maximize(double[] start) {
        double[] point = new double[places.length];
        Arrays.setAll(point, i -> start[places[i]] / units[i]);
        if (!Double.isFinite(open().applyAsDouble(point))) {
            return start;
        }
        double[] best = point.length == 0
                ? point
                : context.create(Optimizer.class, "bfgs").maximize(this, point).point();
        return withBestScale(whole(best)).orThrow();
    }

    Outcome<double[]> withBestScale(double[] values) {
        return profile(kalman.open(observations), values).map(peak -> scaled(values, peak[0]));
    }

    @Override
    public double lower(int index) {
        return free.get(index).lower() / units[index];
    }

    @Override
    public double upper(int index) {
        return free.get(index).upper() / units[index];
    }

    @Override
    public ToDoubleFunction<double[]> open() {
        Filter.Workspace filter = kalman.open(observations);
        return point -> profile(filter, whole(point)) instanceof Outcome.Accepted<double[]> peak
                ? peak.value()[1]
                : Double.NEGATIVE_INFINITY;
    }

    /** The best scale and the log-likelihood there. The values at s, 2s and 4s give n and B. */
    private Outcome<double[]> profile(Filter.Workspace filter, double[] values) {
        double s = model.scales()[values.length - 1];
        return at(filter, values, s)
                .flatMap(one -> at(filter, values, 2 * s)
                        .flatMap(two -> at(filter, values, 4 * s).flatMap(four -> {
                            double n = Math.rint(2 * (3 * two - one - 2 * four) / Math.log(2));
                            double ratio = (4 * (two - one) + 2 * n * Math.log(2)) / n;
                            return ratio > 0
                                    ? Outcome.of(new double[] {s * ratio, one + n * (ratio - 1 - Math.log(ratio)) / 2})
                                    : Outcome.rejected(
                                            "no scale", () -> "The model fits the data exactly, so no scale is best.");
                        })));
    }

    private Outcome<Double> at(Filter.Workspace filter, double[] values, double scale) {
        return model.linear(scaled(values, scale))
                .flatMap(space -> filter.likelihood(space, context.seed()))
                .map(Likelihood::total);
    }

    private double[] whole(double[] point) {
        double[] values = model.parameterValues();
        for (int i = 0; i < places.length; i++) {
            values[places[i]] = point[i] * units[i];
        }
        return values;
    }

    private static double[] scaled(double[] values, double scale) {
        double[] scaled = values.clone();
        scaled[scaled.length - 1] = scale;
        return scaled;
    }
}
