package org.saddlepath.data.transforms;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.saddlepath.api.Context;
import org.saddlepath.api.Description;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Method;
import org.saddlepath.api.Option;
import org.saddlepath.api.OptionType;
import org.saddlepath.api.Options;
import org.saddlepath.api.data.Transform;
import org.saddlepath.numerics.internal.regression.LinearFit;

/** Subtracts seasonal effects that sum to zero over a year, from a regression on a dummy for each season. */
public final class SeasonalDummies implements Method<Transform> {
    private static final Option<Boolean> TREND = Option.of(
            "trend",
            OptionType.flag(),
            true,
            "Whether the regression has a trend, so that growth is not taken for a season");

    @Override
    public Description<Transform> describe() {
        return Description.of(
                        Transform.class,
                        "seasonal-dummies",
                        "The series seasonally adjusted by regression: seasonal_dummies(x)")
                .withOptions(Seasons.SEASONS, TREND)
                .withEquations(
                        "x less its season's effect, from the regression of x on seasonal dummies and any trend");
    }

    @Override
    public Transform create(Options options, Context context) {
        return (series, dates) -> {
            int seasons = Seasons.count(options, dates);
            return new Stretch(series.get(0), 2 * seasons).map(y -> adjusted(y, seasons, options.get(TREND)));
        };
    }

    private static double[] adjusted(double[] y, int seasons, boolean trend) {
        double[] time = IntStream.range(0, y.length)
                .mapToDouble(t -> Double.isNaN(y[t]) ? Double.NaN : t)
                .toArray();
        // The slope comes from the deviations from seasonal means, which spares a column for each dummy.
        List<double[]> deviations = new ArrayList<>();
        for (double[] values : List.of(y, time)) {
            double[] means = Seasons.means(values, seasons);
            deviations.add(IntStream.range(0, y.length)
                    .mapToDouble(t -> values[t] - means[t % seasons])
                    .toArray());
        }
        LinearFit fit = LinearFit.of(deviations.get(0), deviations.subList(1, 2));
        if (trend && !fit.redundant().isEmpty()) {
            throw new InputException("No season is observed twice, so the seasons cannot be told from the trend.");
        }
        double slope = trend ? fit.coefficients()[0] : 0;
        double[] result = new double[y.length];
        Arrays.setAll(result, t -> y[t] - slope * t);
        double[] effects = Seasons.means(result, seasons);
        double mean = Demean.mean(effects);
        Arrays.setAll(result, t -> y[t] - (effects[t % seasons] - mean));
        return result;
    }
}
