package org.saddlepath.models.components;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.data.Dataset;
import org.saddlepath.models.components.FactorLayout.Values;
import org.saddlepath.numerics.algebra.Decompositions;
import org.saddlepath.numerics.algebra.Dense;
import org.saddlepath.numerics.algebra.Root;
import org.saddlepath.numerics.algebra.Schur;
import org.saddlepath.numerics.internal.algebra.LagPolynomial;
import org.saddlepath.numerics.internal.parameters.Series;
import org.saddlepath.numerics.internal.regression.LinearFit;

/**
 * Starting values for a factor model, by regressions on stand-ins for the factors. Principal components find the main
 * peak; others arise where a factor follows one series, so further starts let series stand in.
 */
final class FactorStarts {
    private static final int MOST_ANCHORS = 5;
    private static final double RADIUS = 0.98;

    /** No start leaves a series less of its variance to itself. */
    private static final double LEAST_OWN_SHARE = 0.05;

    final List<Series> series;
    private final FactorLayout layout;

    /** The standardised data, with zeros in the gaps. */
    private final Matrix standard;

    private final Matrix components;

    FactorStarts(FactorLayout layout, Dataset data) {
        this.layout = layout;
        series = data.names().stream().map(name -> Series.of(data, name)).toList();
        double[] means = series.stream().mapToDouble(Series::mean).toArray();
        double[] deviations =
                series.stream().mapToDouble(one -> Math.sqrt(one.variance())).toArray();
        standard = Matrix.of(
                data.periods(),
                series.size(),
                (t, i) -> Double.isNaN(data.get(t, i)) ? 0 : (data.get(t, i) - means[i]) / deviations[i]);
        Decompositions.Spectral spectral = Decompositions.spectral(Dense.times(Dense.transpose(standard), standard));
        if (data.periods() > 2 * series.size() && !(spectral.values()[0] > 1e-13 * data.periods())) {
            throw new InputException(
                    "One of the series is a combination of the others, so they have no likelihood. Drop it.");
        }
        components = Dense.times(
                standard,
                Matrix.of(
                        series.size(),
                        layout.factors(),
                        (i, j) -> spectral.vectors().get(i, series.size() - 1 - j)));
    }

    Values principal() {
        return from(components);
    }

    /** Then with the last component replaced by each series, the most persistent first. */
    List<Values> all() {
        List<Values> starts = new ArrayList<>(List.of(principal()));
        Matrix kept = Dense.part(components, 0, 0, components.rows(), layout.factors() - 1);
        IntStream.range(0, series.size())
                .boxed()
                .sorted(Comparator.comparingDouble(
                        i -> -LinearFit.onLags(standard.column(i), 1, 1).coefficients()[1]))
                .limit(MOST_ANCHORS)
                .forEach(i -> starts.add(from(Dense.beside(kept, Dense.column(standard.column(i))))));
        return starts;
    }

    private Values from(Matrix proxies) {
        int k = layout.factors();
        int n = series.size();
        Matrix factors = identified(proxies);
        double[][] loadings = new double[n][];
        double[][] own = new double[n][];
        double[] variances = new double[n];
        for (int i = 0; i < n; i++) {
            LinearFit fit = onFactors(i, factors, layout.loadingLags());
            loadings[i] = fit.coefficients();
            LinearFit rest = LinearFit.onLags(fit.residuals(), 1, layout.ownLags());
            own[i] = LagPolynomial.damped(Arrays.copyOfRange(rest.coefficients(), 1, layout.ownLags() + 1), RADIUS);
            double unexplained = new Series("", rest.residuals(), series.get(i).dates()).variance();
            double whole = new Series(
                            "",
                            LinearFit.onLags(series.get(i).values(), 1, layout.ownLags())
                                    .residuals(),
                            series.get(i).dates())
                    .variance();
            variances[i] = Math.max(unexplained, LEAST_OWN_SHARE * whole);
        }
        double[][] dynamics = new double[k][];
        Arrays.setAll(dynamics, j -> autoregression(factors, j).coefficients());
        return new Values(
                Matrix.of(loadings),
                variances,
                stable(Matrix.of(dynamics)),
                Matrix.of(own),
                series.stream().mapToDouble(Series::mean).toArray());
    }

    /** Combinations of the proxies whose innovations are uncorrelated with variance 1, and whose loadings are triangular. */
    private Matrix identified(Matrix proxies) {
        int k = layout.factors();
        double[][] innovations = new double[k][];
        Arrays.setAll(
                innovations,
                j -> Arrays.copyOfRange(autoregression(proxies, j).residuals(), layout.ar(), proxies.rows()));
        Matrix e = Matrix.of(innovations);
        Matrix white = Decompositions.cholesky(Dense.scale(1.0 / e.columns(), Dense.times(e, Dense.transpose(e))))
                .flatMap(Decompositions::inverse)
                .map(inverse -> Dense.times(proxies, Dense.transpose(inverse)))
                .orElse(proxies);
        double[][] top = new double[k][];
        Arrays.setAll(top, i -> onFactors(i, white, 0).coefficients());
        Matrix first = Matrix.of(top);
        return Decompositions.cholesky(Dense.times(first, Dense.transpose(first)))
                .flatMap(triangle -> Decompositions.solve(triangle, first))
                .map(rotation -> Dense.times(white, Dense.transpose(rotation)))
                .orElse(white);
    }

    private LinearFit onFactors(int i, Matrix factors, int lags) {
        double mean = series.get(i).mean();
        return LinearFit.of(
                Arrays.stream(series.get(i).values()).map(value -> value - mean).toArray(), lagged(factors, 0, lags));
    }

    private LinearFit autoregression(Matrix factors, int j) {
        return LinearFit.of(factors.column(j), lagged(factors, 1, layout.ar()));
    }

    /** With all roots pulled in, if the largest is beyond {@link #RADIUS}. */
    private Matrix stable(Matrix dynamics) {
        int k = layout.factors();
        int size = dynamics.columns();
        if (size == 0) {
            return dynamics;
        }
        Matrix companion = Matrix.of(size, size, (i, j) -> i < k ? dynamics.get(i, j) : i == j + k ? 1 : 0);
        double largest = Schur.above(companion, RADIUS).roots().stream()
                .mapToDouble(Root::modulus)
                .max()
                .orElseThrow();
        double factor = Math.min(1, RADIUS / largest);
        return Matrix.of(k, size, (i, j) -> dynamics.get(i, j) * Math.pow(factor, Math.floorDiv(j, k) + 1));
    }

    private static List<double[]> lagged(Matrix factors, int first, int last) {
        int k = factors.columns();
        return IntStream.range(first * k, (last + 1) * k)
                .mapToObj(j -> IntStream.range(0, factors.rows())
                        .mapToDouble(t -> t < j / k ? Double.NaN : factors.get(t - j / k, j % k))
                        .toArray())
                .toList();
    }
}
