package org.saddlepath.estimators.moments.distance;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.Option;
import org.saddlepath.api.OptionType;
import org.saddlepath.api.Options;
import org.saddlepath.api.Outcome;
import org.saddlepath.numerics.algebra.Decompositions;
import org.saddlepath.numerics.algebra.Dense;
import org.saddlepath.numerics.internal.inference.NeweyWest;

/**
 * A study's choice of Newey-West estimator.
 *
 * @param lags empty until the data choose them
 */
public record LongRun(Optional<Integer> lags, boolean prewhiten) {
    public static final Option<Optional<Integer>> LAGS = Option.of(
            "hac_lags",
            OptionType.text().map(LongRun::lags),
            "auto",
            "Lags of the Newey-West covariance; 0 is White's, and auto follows the persistence of the moments");
    public static final Option<Boolean> PREWHITEN = Option.of(
            "prewhiten", OptionType.flag(), false, "Take a VAR(1) out before Newey-West; better for persistent data");

    /** The plain estimator, whose lags follow the persistence of the series. */
    public static final LongRun AUTOMATIC = new LongRun(Optional.empty(), false);

    /** Andrews and Monahan's limit, which keeps a near unit root from blowing the covariance up. */
    private static final double MOST_PERSISTENT = 0.97;

    /** series = colour × residuals, in the long run. */
    private record Whitened(double[][] residuals, Matrix colour) {}

    public static LongRun of(Options options) {
        return new LongRun(options.get(LAGS), options.get(PREWHITEN));
    }

    /** Refuses more lags than a sample can bear. */
    public void check(int periods) {
        if (lags.isPresent() && lags.get() >= periods) {
            throw new InputException(
                    "'hac_lags' is " + lags.get() + ", but the sample has " + periods + " periods. Use fewer lags.");
        }
    }

    /** With the lags that these series call for, unless they are given. */
    public LongRun settled(double[][] series) {
        return lags.isPresent()
                ? this
                : new LongRun(
                        Optional.of(NeweyWest.automaticLags(whitened(series).residuals())), prewhiten);
    }

    /** With the lags that were used for this variance. */
    public LongRun like(Variance variance) {
        return variance.facts().get(LAGS.name()) instanceof Integer used
                ? new LongRun(Optional.of(used), prewhiten)
                : this;
    }

    /** The covariance of the means of these series, which are not centred here. */
    public Matrix ofMeans(double[][] series) {
        Whitened whitened = whitened(series);
        Matrix inner = NeweyWest.covariance(whitened.residuals(), lags.orElseThrow());
        return Dense.scale(1.0 / series[0].length, Dense.sandwich(whitened.colour(), inner));
    }

    /** The same, for series that do not depend on the parameters. */
    public Variance variance(double[][] series) {
        LongRun settled = settled(series);
        Outcome<Matrix> covariance = Outcome.of(settled.ofMeans(series));
        // The periods over the sum of the squared Bartlett weights.
        double width = settled.lags.orElseThrow() + 1.0;
        double degrees = series[0].length * 3 * width / (2 * width * width + 1);
        return new Variance(parameters -> covariance, true, settled.note(), settled.facts(), 1, degrees);
    }

    public String note() {
        int used = lags.orElseThrow();
        return "The covariance is "
                + (used == 0 ? "White's" : "Newey-West with " + used + (used == 1 ? " lag" : " lags"))
                + (prewhiten ? ", after prewhitening." : ".");
    }

    public Map<String, Object> facts() {
        return Map.of(LAGS.name(), lags.orElseThrow());
    }

    /** A matrix times a vector of series. */
    public static double[][] combined(Matrix weights, double[][] series) {
        double[][] sums = new double[weights.rows()][series.length == 0 ? 0 : series[0].length];
        for (int i = 0; i < sums.length; i++) {
            double[] sum = sums[i];
            for (int j = 0; j < series.length; j++) {
                double weight = weights.get(i, j);
                double[] term = series[j];
                for (int t = 0; weight != 0 && t < sum.length; t++) {
                    sum[t] += weight * term[t];
                }
            }
        }
        return sums;
    }

    /** The VAR is fitted to orthonormal combinations, so its limit does not depend on units. */
    private Whitened whitened(double[][] series) {
        int size = series.length;
        if (!prewhiten) {
            return new Whitened(series, Matrix.identity(size));
        }
        Matrix second = NeweyWest.covariance(series, 0);
        double[] scale = Arrays.stream(Dense.diagonal(second))
                .map(variance -> variance > 0 ? Math.sqrt(variance) : 1)
                .toArray();
        Decompositions.Spectral spectral =
                Decompositions.spectral(Matrix.of(size, size, (i, j) -> second.get(i, j) / (scale[i] * scale[j])));
        int[] kept = IntStream.range(0, size)
                .filter(j -> spectral.values()[j] > 1e-13)
                .toArray();
        Matrix basis = Dense.columns(spectral.vectors(), kept);
        double[] spread = Arrays.stream(kept)
                .mapToDouble(j -> Math.sqrt(spectral.values()[j]))
                .toArray();
        int rank = kept.length;
        double[][] white = combined(Matrix.of(rank, size, (i, j) -> basis.get(j, i) / (spread[i] * scale[j])), series);
        int periods = series[0].length;
        double[][] before = new double[rank][periods];
        for (int i = 0; i < rank; i++) {
            System.arraycopy(white[i], 0, before[i], 1, periods - 1);
        }
        Decompositions.Singular svd =
                Decompositions.singular(Matrix.of(rank, rank, (i, j) -> Dense.dot(white[i], before[j]) / periods));
        Matrix slope = Dense.times(
                Matrix.of(rank, rank, (i, j) -> svd.u().get(i, j) * Math.min(MOST_PERSISTENT, svd.values()[j])),
                Dense.transpose(svd.v()));
        double[][] residuals = combined(slope, before);
        for (int i = 0; i < rank; i++) {
            for (int t = 1; t < periods; t++) {
                residuals[i][t] = white[i][t] - residuals[i][t];
            }
        }
        return new Whitened(
                residuals,
                Dense.times(
                        Matrix.of(size, rank, (i, j) -> scale[i] * basis.get(i, j) * spread[j]),
                        Decompositions.inverse(Dense.minus(Matrix.identity(rank), slope))
                                .orElseThrow()));
    }

    private static Optional<Integer> lags(String text) {
        if (text.equals("auto")) {
            return Optional.empty();
        }
        if (!text.matches("\\d{1,7}")) {
            throw new InputException("'hac_lags' must be auto or a whole number from 0, but is '" + text + "'.");
        }
        return Optional.of(Integer.parseInt(text));
    }
}
