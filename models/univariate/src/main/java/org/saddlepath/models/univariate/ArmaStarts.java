package org.saddlepath.models.univariate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.saddlepath.api.Seed;
import org.saddlepath.numerics.algebra.Dense;
import org.saddlepath.numerics.internal.algebra.LagPolynomial;
import org.saddlepath.numerics.internal.regression.LinearFit;
import org.saddlepath.numerics.random.RandomStream;

/**
 * Starting values for an ARMA. Hannan and Rissanen's regression finds the main peak. The others arise where an AR and
 * an MA root nearly cancel, or an MA root sits on the unit circle, so further starts add such roots to smaller fits.
 */
final class ArmaStarts {
    private static final double RADIUS = 0.99;

    /** The moduli of an AR and an MA root that add a bump, a dip or a notch to the spectrum. */
    private static final double[][] NEAR_FACTORS = {{0.95, 0.85}, {0.75, 0.9}, {0.94, 0.995}};

    /** A start of this kind lies close to its peak, so one with this much less log-likelihood than the best is dropped. */
    private static final double HOPELESS = 10;

    private static final int FREQUENCIES = 96;
    private static final int BEST_FREQUENCIES = 4;

    private final double[] x;
    private final double mean;
    private final double[] innovations;

    /** {@code values} has no gaps. */
    ArmaStarts(double[] values, double mean) {
        this.x = Arrays.stream(values).map(value -> value - mean).toArray();
        this.mean = mean;
        int order = (int) Math.min(x.length / 4.0, 10 * Math.log10(x.length));
        this.innovations = new ArmaProcess(yuleWalker(order), new double[0], 0, 1).residuals(x);
    }

    /** The regression of x on its lags and on the lagged residuals of a long autoregression. */
    ArmaProcess regression(int p, int q) {
        List<double[]> regressors = new ArrayList<>();
        IntStream.rangeClosed(1, p).forEach(lag -> regressors.add(lagged(x, lag)));
        IntStream.rangeClosed(1, q).forEach(lag -> regressors.add(lagged(innovations, lag)));
        double[] fit = p + q == 0 ? new double[0] : LinearFit.of(x, regressors).coefficients();
        return process(Arrays.copyOf(fit, p), LagPolynomial.negated(Arrays.copyOfRange(fit, p, p + q)));
    }

    List<ArmaProcess> all(int p, int q) {
        List<ArmaProcess> starts = new ArrayList<>(List.of(regression(p, q)));
        if (q == 0) {
            return starts;
        }
        ArmaProcess smaller = regression(Math.max(0, p - 1), q - 1);
        for (int sign = -1; sign <= 1; sign += 2) {
            for (double[] moduli : p == 0 ? new double[][] {{0, 0.95}} : NEAR_FACTORS) {
                double[] ar = p == 0 ? new double[0] : new double[] {sign * moduli[0]};
                starts.add(times(smaller, ar, new double[] {sign * moduli[1]}));
            }
        }
        if (p >= 2 && q >= 2) {
            ArmaProcess smallest = regression(p - 2, q - 2);
            Arrays.stream(NEAR_FACTORS).forEach(moduli -> starts.addAll(withBestCycles(smallest, moduli)));
        }
        double least = starts.stream().mapToDouble(ArmaProcess::variance).min().orElseThrow();
        starts.removeIf(start -> isHopeless(start, least));
        // Where no smaller fit comes close, no roots are near to cancelling, and random starts find nothing new.
        int scattered = isHopeless(smaller, least) && starts.size() == 1 ? 0 : 3 * Math.min(p + q - 2, 6);
        RandomStream random = new RandomStream(new Seed(1));
        for (int k = 0; k < scattered; k++) {
            starts.add(process(scattered(p, random), scattered(q, random)));
        }
        return starts;
    }

    private boolean isHopeless(ArmaProcess start, double leastVariance) {
        return x.length / 2.0 * Math.log(start.variance() / leastVariance) > HOPELESS;
    }

    /** Adds a complex pair of roots to each side, at the frequencies where that helps most. */
    private List<ArmaProcess> withBestCycles(ArmaProcess base, double[] moduli) {
        List<ArmaProcess> tried = IntStream.range(0, FREQUENCIES)
                .mapToObj(k -> {
                    double cosine = Math.cos(Math.PI * (k + 0.5) / FREQUENCIES);
                    return times(base, new double[] {2 * moduli[0] * cosine, -moduli[0] * moduli[0]}, new double[] {
                        2 * moduli[1] * cosine, -moduli[1] * moduli[1]
                    });
                })
                .toList();
        return IntStream.range(0, FREQUENCIES)
                .filter(k -> tried.get(k).variance()
                                <= tried.get(Math.max(0, k - 1)).variance()
                        && tried.get(k).variance()
                                <= tried.get(Math.min(FREQUENCIES - 1, k + 1)).variance())
                .mapToObj(tried::get)
                .sorted(Comparator.comparingDouble(ArmaProcess::variance))
                .limit(BEST_FREQUENCIES)
                .toList();
    }

    private ArmaProcess times(ArmaProcess base, double[] arFactor, double[] maFactor) {
        return fitted(
                LagPolynomial.product(base.ar(), arFactor),
                LagPolynomial.product(LagPolynomial.negated(base.ma()), maFactor));
    }

    private ArmaProcess process(double[] arPolynomial, double[] maPolynomial) {
        return fitted(LagPolynomial.damped(arPolynomial, RADIUS), LagPolynomial.damped(maPolynomial, RADIUS));
    }

    private ArmaProcess fitted(double[] arPolynomial, double[] maPolynomial) {
        ArmaProcess centred = new ArmaProcess(arPolynomial, LagPolynomial.negated(maPolynomial), 0, 1).fittedTo(x);
        double least = 1e-12 * Dense.dot(x, x) / x.length;
        return new ArmaProcess(centred.ar(), centred.ma(), mean, Math.max(centred.variance(), least));
    }

    private static double[] scattered(int order, RandomStream random) {
        double[] polynomial = {};
        for (int k = 0; k < order; k++) {
            polynomial = LagPolynomial.extended(polynomial, 1.9 * (random.nextDouble() - 0.5));
        }
        return polynomial;
    }

    /** By the Levinson-Durbin recursion. */
    private double[] yuleWalker(int order) {
        double[] covariances = new double[order + 1];
        for (int lag = 0; lag <= order; lag++) {
            for (int t = lag; t < x.length; t++) {
                covariances[lag] += x[t] * x[t - lag];
            }
        }
        double[] ar = {};
        double variance = covariances[0];
        for (int k = 1; k <= order; k++) {
            double unexplained = covariances[k];
            for (int i = 1; i < k; i++) {
                unexplained -= ar[i - 1] * covariances[k - i];
            }
            double partial = unexplained / variance;
            ar = LagPolynomial.extended(ar, partial);
            variance *= 1 - partial * partial;
        }
        return ar;
    }

    private static double[] lagged(double[] values, int lag) {
        double[] lagged = new double[values.length];
        Arrays.setAll(lagged, t -> t < lag ? Double.NaN : values[t - lag]);
        return lagged;
    }
}
