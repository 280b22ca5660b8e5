package org.saddlepath.data.transforms;

import java.util.Arrays;
import org.saddlepath.api.Context;
import org.saddlepath.api.Description;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Method;
import org.saddlepath.api.Option;
import org.saddlepath.api.OptionType;
import org.saddlepath.api.Options;
import org.saddlepath.api.data.Transform;

/** The classical decomposition: a season's effect is its mean distance from a centred moving average of one year. */
public final class SeasonalAverage implements Method<Transform> {
    private static final Option<Boolean> MULTIPLICATIVE =
            Option.of("multiplicative", OptionType.flag(), false, "Whether seasons scale the series or add to it");

    @Override
    public Description<Transform> describe() {
        return Description.of(
                        Transform.class,
                        "seasonal-average",
                        "The series seasonally adjusted by moving averages: seasonal_average(x)")
                .withOptions(Seasons.SEASONS, MULTIPLICATIVE)
                .withEquations("x less its season's mean of x - m, where m is a centred moving average over a year");
    }

    @Override
    public Transform create(Options options, Context context) {
        boolean ratios = options.get(MULTIPLICATIVE);
        return (series, dates) -> {
            double[] x = series.get(0);
            for (int t = 0; ratios && t < x.length; t++) {
                if (x[t] <= 0) {
                    throw new InputException("The value at " + dates.label(t) + " is " + x[t]
                            + ", but multiplicative seasons need a positive series.");
                }
            }
            int seasons = Seasons.count(options, dates);
            return new Stretch(x, 2 * seasons).map(y -> adjusted(y, seasons, ratios));
        };
    }

    private static double[] adjusted(double[] y, int seasons, boolean ratios) {
        double[] weights = new double[seasons / 2 + 1];
        Arrays.setAll(weights, lag -> (2 * lag == seasons ? 0.5 : 1.0) / seasons);
        double[] result = BaxterKing.centredAverage(y, weights);
        Arrays.setAll(result, t -> ratios ? y[t] / result[t] : y[t] - result[t]);
        double[] effects = Seasons.means(result, seasons);
        double mean = Demean.mean(effects);
        Arrays.setAll(result, t -> ratios ? y[t] * mean / effects[t % seasons] : y[t] + mean - effects[t % seasons]);
        return result;
    }
}
