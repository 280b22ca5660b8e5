package org.saddlepath.data.transforms;

import java.util.List;
import java.util.OptionalInt;
import org.saddlepath.api.Context;
import org.saddlepath.api.Description;
import org.saddlepath.api.Method;
import org.saddlepath.api.Option;
import org.saddlepath.api.OptionType;
import org.saddlepath.api.Options;
import org.saddlepath.api.data.Dates;
import org.saddlepath.api.data.Transform;

/** log z = log y - α log k - (1 - α) log n. */
public final class SolowResidual implements Method<Transform> {
    private static final Option<Double> ALPHA = Option.required(
            "alpha", OptionType.real("a share from 0 to 1", share -> share >= 0 && share <= 1), "Capital's share");

    @Override
    public Description<Transform> describe() {
        return Description.of(
                        Transform.class,
                        "solow",
                        "Log productivity from output, capital and hours: solow(y, k, n, alpha)")
                .withOptions(ALPHA)
                .withEquations("log y - α log k - (1 - α) log n")
                .withLiterature("Solow (1957), Review of Economics and Statistics");
    }

    @Override
    public Transform create(Options options, Context context) {
        return new Residual(options.get(ALPHA));
    }

    private record Residual(double alpha) implements Transform {
        @Override
        public boolean takes(int series) {
            return series == 3;
        }

        @Override
        public OptionalInt lags() {
            return OptionalInt.of(0);
        }

        @Override
        public double[] apply(List<double[]> series, Dates dates) {
            double[] weights = {1, -alpha, alpha - 1};
            double[] residual = new double[dates.size()];
            for (int j = 0; j < weights.length; j++) {
                double[] logs = new Pointwise.Log().apply(series.subList(j, j + 1), dates);
                for (int t = 0; t < residual.length; t++) {
                    residual[t] += weights[j] * logs[t];
                }
            }
            return residual;
        }
    }
}
