package org.saddlepath.data.transforms;

import java.util.Arrays;
import org.saddlepath.api.Context;
import org.saddlepath.api.Description;
import org.saddlepath.api.Method;
import org.saddlepath.api.Option;
import org.saddlepath.api.OptionType;
import org.saddlepath.api.Options;
import org.saddlepath.api.data.Transform;

/** The ideal band-pass weights, cut at lag k and shifted to sum to zero. */
public final class BaxterKing implements Method<Transform> {
    private static final Option<Integer> K = Option.optional(
            "k",
            OptionType.integer(1, 10_000),
            "Leads and lags, and so periods lost at each end; 3 years unless given");

    @Override
    public Description<Transform> describe() {
        return Description.of(Transform.class, "bk", "The Baxter-King band-pass cycle: bk(x, low, high, k)")
                .withOptions(PassBand.LOW, PassBand.HIGH, K)
                .withEquations("""
                        Σ (b(j) - mean b) x(-j) over |j| ≤ k, for frequencies from u = 2π / high to v = 2π / low
                        b(0) = (v - u) / π and b(j) = (sin(j v) - sin(j u)) / (π j)""")
                .withLiterature("Baxter and King (1999), Review of Economics and Statistics");
    }

    @Override
    public Transform create(Options options, Context context) {
        return (series, dates) -> {
            PassBand band = PassBand.of(options, dates);
            int k = options.find(K).orElseGet(() -> 3 * Defaults.perYear(dates, K));
            double[] ideal = band.idealWeights(k);
            double mean = (2 * Arrays.stream(ideal).sum() - ideal[0]) / (2 * k + 1);
            double[] weights = Arrays.stream(ideal).map(weight -> weight - mean).toArray();
            return new Stretch(series.get(0), 2 * k + 1).map(y -> centredAverage(y, weights));
        };
    }

    /** With symmetric weights, given from lag 0 on; NaN where they reach past an end. */
    static double[] centredAverage(double[] y, double[] weights) {
        int k = weights.length - 1;
        double[] average = new double[y.length];
        Arrays.fill(average, Double.NaN);
        for (int t = k; t < y.length - k; t++) {
            average[t] = weights[0] * y[t];
            for (int lag = 1; lag <= k; lag++) {
                average[t] += weights[lag] * (y[t - lag] + y[t + lag]);
            }
        }
        return average;
    }
}
