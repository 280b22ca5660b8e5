package org.saddlepath.data.transforms;

import java.util.List;
import org.saddlepath.api.Context;
import org.saddlepath.api.Description;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Method;
import org.saddlepath.api.Option;
import org.saddlepath.api.OptionType;
import org.saddlepath.api.Options;
import org.saddlepath.api.data.Dates;
import org.saddlepath.api.data.Transform;

/**
 * Capital at the start of each period by perpetual inventory, k(+1) = i + (1 - δ) k. The first value is the steady
 * state i / (δ + g), with i averaged over the first periods: as a share of output if that is given too.
 */
public final class Capital implements Method<Transform> {
    private static final Option<Double> DELTA = Option.required(
            "delta",
            OptionType.real("a rate above 0, at most 1", rate -> rate > 0 && rate <= 1),
            "Depreciation per period");
    private static final Option<Double> GROWTH = Option.of(
            "growth",
            OptionType.real("a rate from 0 to 1", rate -> rate >= 0 && rate <= 1),
            0,
            "Growth per period before the sample");
    private static final Option<Integer> WINDOW =
            Option.of("window", OptionType.integer(1), 8, "Periods over which the first investment is averaged");
    private static final Option<Double> INITIAL = Option.optional(
            "initial",
            OptionType.real("a number from 0", stock -> stock >= 0 && Double.isFinite(stock)),
            "Capital in the first period");

    @Override
    public Description<Transform> describe() {
        return Description.of(
                        Transform.class,
                        "capital",
                        "The perpetual-inventory stock: capital(i, delta) or capital(i, y, delta)")
                .withOptions(DELTA, GROWTH, WINDOW, INITIAL)
                .withEquations("k(+1) = i + (1 - δ) k, from k = i / (δ + growth)")
                .withLiterature("DeJong and Dave (2011), Structural Macroeconometrics, chapter 11");
    }

    @Override
    public Transform create(Options options, Context context) {
        return new Inventory(options);
    }

    private record Inventory(Options options) implements Transform {
        @Override
        public boolean takes(int series) {
            return series <= 2;
        }

        @Override
        public double[] apply(List<double[]> series, Dates dates) {
            Stretch stretch =
                    new Stretch(series.get(0), options.isGiven(INITIAL) ? 1 : options.get(WINDOW)).unbroken(dates);
            double first = options.find(INITIAL).orElseGet(() -> steady(series, stretch.from(), dates));
            double kept = 1 - options.get(DELTA);
            return stretch.map(investment -> {
                double[] stock = new double[investment.length];
                stock[0] = first;
                for (int t = 1; t < stock.length; t++) {
                    stock[t] = investment[t - 1] + kept * stock[t - 1];
                }
                return stock;
            });
        }

        private double steady(List<double[]> series, int from, Dates dates) {
            int window = options.get(WINDOW);
            double sum = 0;
            for (int t = from; t < from + window; t++) {
                sum += series.get(0)[t] * (series.size() == 1 ? 1 : series.get(1)[from] / series.get(1)[t]);
                if (!Double.isFinite(sum)) {
                    throw new InputException("Output is missing or zero at " + dates.label(t) + ". Give 'initial'.");
                }
            }
            return sum / window / (options.get(DELTA) + options.get(GROWTH));
        }
    }
}
