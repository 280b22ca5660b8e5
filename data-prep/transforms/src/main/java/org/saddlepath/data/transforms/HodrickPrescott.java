package org.saddlepath.data.transforms;

import java.util.Arrays;
import org.saddlepath.api.Context;
import org.saddlepath.api.Description;
import org.saddlepath.api.Method;
import org.saddlepath.api.Option;
import org.saddlepath.api.OptionType;
import org.saddlepath.api.Options;
import org.saddlepath.api.data.Dates;
import org.saddlepath.api.data.Transform;

/** The cycle y - τ, where (W + λ D'D) τ = W y: D takes second differences and W is 1 where y is observed, else 0. */
public final class HodrickPrescott implements Method<Transform> {
    static final Option<Double> LAMBDA = Option.optional(
            "lambda",
            OptionType.real("a positive number up to 1e12", lambda -> lambda > 0 && lambda <= 1e12),
            "The smoothing weight; 6.25 for years, 1600 for quarters and 129600 for months unless given");

    /** The system's condition number is about 16 λ; each refinement wins back the digits that this costs. */
    private static final int SOLVES = 4;

    @Override
    public Description<Transform> describe() {
        return Description.of(Transform.class, "hp", "The Hodrick-Prescott cycle: hp(x, lambda)")
                .withOptions(LAMBDA)
                .withEquations("The trend τ minimises Σ (x - τ)² + λ Σ (Δ²τ)², and the cycle is x - τ")
                .withLiterature(
                        "Hodrick and Prescott (1997), Journal of Money, Credit and Banking",
                        "Ravn and Uhlig (2002), Review of Economics and Statistics");
    }

    @Override
    public Transform create(Options options, Context context) {
        return (series, dates) -> new Stretch(series.get(0), 3).map(y -> cycle(y, lambda(options, dates)));
    }

    /** The default grows with the fourth power of the frequency. */
    static double lambda(Options options, Dates dates) {
        return options.find(LAMBDA).orElseGet(() -> 1600 * StrictMath.pow(Defaults.perYear(dates, LAMBDA) / 4.0, 4));
    }

    private static double[] cycle(double[] y, double lambda) {
        Bands system = new Bands(y, lambda);
        double[] trend = new double[y.length];
        for (int pass = 0; pass < SOLVES; pass++) {
            double[] correction = system.solve(residual(y, trend, lambda));
            Arrays.setAll(trend, t -> trend[t] + correction[t]);
        }
        Arrays.setAll(trend, t -> y[t] - trend[t]);
        return trend;
    }

    /** W (y - τ) - λ D'D τ. */
    private static double[] residual(double[] y, double[] trend, double lambda) {
        int n = y.length;
        double[] bend = new double[n + 2];
        for (int t = 2; t < n; t++) {
            bend[t] = (trend[t] - trend[t - 1]) - (trend[t - 1] - trend[t - 2]);
        }
        double[] residual = new double[n];
        for (int t = 0; t < n; t++) {
            double gap = Double.isNaN(y[t]) ? 0 : y[t] - trend[t];
            residual[t] = gap - lambda * ((bend[t + 2] - bend[t + 1]) - (bend[t + 1] - bend[t]));
        }
        return residual;
    }

    /** The factors L P L' of the five-banded matrix; {@code near} and {@code far} lie one and two rows below the pivot. */
    private static final class Bands {
        private final double[] pivot;
        private final double[] near;
        private final double[] far;

        Bands(double[] y, double lambda) {
            int n = y.length;
            pivot = Arrays.stream(y).map(value -> Double.isNaN(value) ? 0 : 1).toArray();
            near = new double[n];
            far = new double[n];
            for (int t = 0; t + 2 < n; t++) {
                pivot[t] += lambda;
                pivot[t + 1] += 4 * lambda;
                pivot[t + 2] += lambda;
                near[t] -= 2 * lambda;
                near[t + 1] -= 2 * lambda;
                far[t] = lambda;
            }
            for (int t = 0; t + 1 < n; t++) {
                pivot[t + 1] -= near[t] * near[t] / pivot[t];
                near[t + 1] -= near[t] * far[t] / pivot[t];
                if (t + 2 < n) {
                    pivot[t + 2] -= far[t] * far[t] / pivot[t];
                }
                near[t] /= pivot[t];
                far[t] /= pivot[t];
            }
        }

        /** In place. */
        double[] solve(double[] x) {
            int n = x.length;
            for (int t = 1; t < n; t++) {
                x[t] -= near[t - 1] * x[t - 1] + (t > 1 ? far[t - 2] * x[t - 2] : 0);
            }
            for (int t = n - 1; t >= 0; t--) {
                x[t] = x[t] / pivot[t] - (t + 1 < n ? near[t] * x[t + 1] : 0) - (t + 2 < n ? far[t] * x[t + 2] : 0);
            }
            return x;
        }
    }
}
