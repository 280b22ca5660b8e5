package org.saddlepath.data.transforms;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.saddlepath.api.Context;
import org.saddlepath.api.Description;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Method;
import org.saddlepath.api.NoAnswerException;
import org.saddlepath.api.Option;
import org.saddlepath.api.OptionType;
import org.saddlepath.api.Options;
import org.saddlepath.api.data.Transform;
import org.saddlepath.numerics.internal.algebra.LagPolynomial;
import org.saddlepath.numerics.internal.regression.LinearFit;

/** The cycle -Σ E(t) (Δy(t+j) - mean) over j ≥ 1, with growth Δy an estimated AR or a given ARMA. */
public final class BeveridgeNelson implements Method<Transform> {
    private static final int HIGHEST_ORDER = 24;
    private static final Option<Integer> LAGS =
            Option.of("lags", OptionType.integer(1, 400), 1, "The order of the AR for growth, fitted by least squares");
    private static final Option<List<Double>> AR =
            Option.optional("ar", OptionType.listOf(OptionType.real()), "Given AR coefficients of growth");
    private static final Option<List<Double>> MA = Option.optional(
            "ma", OptionType.listOf(OptionType.real()), "Given MA coefficients: 1 + ma1 L + ma2 L² and so on");
    private static final Option<Double> MEAN =
            Option.optional("mean", OptionType.real(), "Mean growth, with ar or ma; the sample's unless given");

    @Override
    public Description<Transform> describe() {
        return Description.of(Transform.class, "bn", "The Beveridge-Nelson cycle: bn(x, lags)")
                .withOptions(LAGS, AR, MA, MEAN)
                .withEquations("The cycle is -Σ E (Δx(+j) - μ) over j ≥ 1, where growth Δx is an ARMA with mean μ")
                .withLiterature("Beveridge and Nelson (1981), Journal of Monetary Economics");
    }

    @Override
    public Transform create(Options options, Context context) {
        boolean given = options.isGiven(AR) || options.isGiven(MA);
        if (options.isGiven(given ? LAGS : MEAN)) {
            throw new InputException("Give bn either 'lags', to fit an AR, or 'ar', 'ma' and 'mean'.");
        }
        if (!given) {
            int lags = options.get(LAGS);
            return (series, dates) -> new Stretch(series.get(0), 2 * lags + 3).map(y -> fitted(growth(y), lags));
        }
        double[] ar = coefficients(options.find(AR));
        double[] ma = coefficients(options.find(MA));
        if (!isStationary(ar)) {
            throw new InputException("'ar' has a root on or inside the unit circle, so growth has no mean.");
        }
        ArmaGrowth model = new ArmaGrowth(ar, ma);
        return (series, dates) -> new Stretch(series.get(0), 2).map(y -> {
            double[] growth = growth(y);
            return model.cycle(growth, options.find(MEAN).orElseGet(() -> Demean.mean(growth)));
        });
    }

    /** Growth i periods ago has the weight (φ(i+1) + ... + φ(p)) / (1 - Σφ). */
    private static double[] fitted(double[] growth, int lags) {
        LinearFit fit = LinearFit.onLags(growth, 1, lags);
        if (!fit.exists()) {
            throw new InputException("The sample has too few consecutive observations for " + lags + " lags.");
        }
        if (!fit.redundant().isEmpty() && !fit.exact()) {
            throw new InputException("Lag " + fit.redundant().get(0)
                    + " of growth follows from the constant and the shorter lags, so the sample does not determine the AR("
                    + lags + "). Use fewer lags, or a longer sample.");
        }
        double[] ar = Arrays.copyOfRange(fit.coefficients(), 1, lags + 1);
        if (!isStationary(ar)) {
            throw new NoAnswerException("The AR(" + lags + ") that bn fits to growth is not stationary, so there is no"
                    + " Beveridge-Nelson trend. Take logs, use fewer lags, or difference the series once more.");
        }
        double multiplier = 1 / (1 - Arrays.stream(ar).sum());
        double mean = fit.coefficients()[0] * multiplier;
        double[] cycle = new double[growth.length];
        for (int i = 0; i < lags; i++) {
            double weight = multiplier * Arrays.stream(ar, i, lags).sum();
            for (int t = 0; t < cycle.length; t++) {
                cycle[t] -= t < i ? Double.NaN : weight * (growth[t - i] - mean);
            }
        }
        return cycle;
    }

    private static double[] growth(double[] y) {
        double[] growth = new double[y.length];
        Arrays.setAll(growth, t -> t == 0 ? Double.NaN : y[t] - y[t - 1]);
        return growth;
    }

    /** Growth whose coefficients sum to one but for rounding has no mean either. */
    private static boolean isStationary(double[] ar) {
        return LagPolynomial.isStable(ar) && Arrays.stream(ar).sum() < 1 - 1e-10;
    }

    private static double[] coefficients(Optional<List<Double>> given) {
        List<Double> values = given.orElse(List.of());
        if (values.size() > HIGHEST_ORDER) {
            throw new InputException("'ar' and 'ma' may each have at most " + HIGHEST_ORDER + " coefficients.");
        }
        return values.stream().mapToDouble(Double::doubleValue).toArray();
    }
}
