package org.saddlepath.data.transforms;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.saddlepath.api.Context;
import org.saddlepath.api.Description;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Method;
import org.saddlepath.api.Option;
import org.saddlepath.api.OptionType;
import org.saddlepath.api.Options;
import org.saddlepath.api.data.CalendarPeriod;
import org.saddlepath.api.data.Dates;
import org.saddlepath.api.data.Transform;
import org.saddlepath.numerics.internal.regression.LinearFit;

/** Removes a polynomial or broken trend by least squares. Further series share the trend, but not the intercept. */
public final class Detrend implements Method<Transform> {
    private static final Option<Integer> DEGREE =
            Option.of("degree", OptionType.integer(0, 10), 1, "The degree of the polynomial in time");
    private static final Option<List<String>> BREAKS = Option.of(
            "breaks", OptionType.listOf(OptionType.text()), List.of(), "The last dates before the slope changes");
    private static final Option<Boolean> JUMP =
            Option.of("jump", OptionType.flag(), false, "Whether the level also changes at each break");

    @Override
    public Description<Transform> describe() {
        return Description.of(
                        Transform.class,
                        "detrend",
                        "The series less a fitted trend, which any further series share: detrend(x, ..., degree)")
                .withOptions(DEGREE, BREAKS, JUMP)
                .withEquations(
                        "x - (b₀ + b₁ t + … + bₖ tᵏ), by least squares; a break at s adds a term in max(t - s, 0)")
                .withLiterature("DeJong and Dave (2011), Structural Macroeconometrics, chapter 6");
    }

    @Override
    public Transform create(Options options, Context context) {
        return new Trend(options.get(DEGREE), options.get(BREAKS), options.get(JUMP));
    }

    private record Trend(int degree, List<String> breaks, boolean jump) implements Transform {
        @Override
        public boolean takes(int series) {
            return series >= 1;
        }

        /** The series are stacked, each with its own intercept. */
        @Override
        public double[] apply(List<double[]> series, Dates dates) {
            int n = dates.size();
            double[] stacked = series.stream().flatMapToDouble(Arrays::stream).toArray();
            List<double[]> regressors = new ArrayList<>();
            for (int j = 0; j < series.size(); j++) {
                double[] intercept = new double[stacked.length];
                Arrays.fill(intercept, j * n, (j + 1) * n, 1);
                regressors.add(intercept);
            }
            for (IntToDoubleFunction term : terms(dates)) {
                double[] regressor = new double[stacked.length];
                Arrays.setAll(regressor, row -> term.applyAsDouble(row % n));
                regressors.add(regressor);
            }
            LinearFit fit = LinearFit.of(stacked, regressors);
            if (!fit.exists()) {
                throw new InputException(
                        "The sample has too few observations for " + regressors.size() + " coefficients.");
            }
            return Arrays.copyOf(fit.residuals(), n);
        }

        /** Time runs from -1 to 1, which keeps its powers apart. */
        private List<IntToDoubleFunction> terms(Dates dates) {
            List<IntToDoubleFunction> terms = new ArrayList<>();
            for (int power = 1; power <= degree; power++) {
                int exponent = power;
                terms.add(t -> StrictMath.pow(2.0 * t / dates.size() - 1, exponent));
            }
            for (String date : breaks) {
                int last = CalendarPeriod.lastRow(dates, date);
                if (last < 1 || last > dates.size() - 3) {
                    throw new InputException("The break at " + date + " needs two observations on either side.");
                }
                terms.add(t -> Math.max(0, t - last));
                if (jump) {
                    terms.add(t -> t > last ? 1 : 0);
                }
            }
            return terms;
        }
    }
}
