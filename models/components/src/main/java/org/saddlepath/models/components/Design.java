package org.saddlepath.models.components;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.Option;
import org.saddlepath.api.OptionType;
import org.saddlepath.api.Options;
import org.saddlepath.api.data.Dataset;
import org.saddlepath.api.filter.LinearStateSpace;
import org.saddlepath.api.filter.LinearSystem;
import org.saddlepath.api.model.FormulaCompiler;
import org.saddlepath.api.model.Variables;
import org.saddlepath.numerics.internal.parameters.Series;
import org.saddlepath.numerics.internal.regression.LinearFit;
import org.saddlepath.numerics.internal.regression.RecursiveFit;

/** Regressions of some series on the same regressors: any constant, then their own lags by lag, then other series. */
final class Design {
    static final Option<Boolean> CONSTANT =
            Option.of("constant", OptionType.flag(), true, "Whether there is a constant.");
    static final Option<Integer> OWN_LAGS =
            Option.of("lags", OptionType.integer(0, 100), 0, "Lags of the series itself among the regressors.");
    static final Option<List<String>> REGRESSORS = Option.optional(
            "regressors", OptionType.listOf(OptionType.text()), "The explanatory series; by default all the others.");

    private static final int MOST_COEFFICIENTS = 150;

    /** Regressors whose sizes differ by more need a diffuse start in their own units. */
    private static final double WIDE_SPREAD = 100;

    /** With a smaller share of a regressor its own, the diffuse filter's results are off by a percent or more. */
    private static final double LEAST_OWN_SHARE = 2e-5;

    final Dataset explained;
    final int lags;
    final boolean constant;
    final List<String> others;
    final List<String> names = new ArrayList<>();

    /** The mean square of each regressor. */
    final double[] squares;

    private final List<double[]> columns = new ArrayList<>();
    private final boolean[] usable;

    private Design(Dataset data, List<String> series, boolean constant, int lags, List<String> others) {
        this.explained = data.select(series);
        this.lags = lags;
        this.constant = constant;
        this.others = others;
        int periods = data.periods();
        if (constant) {
            add("const", IntStream.range(0, periods).mapToDouble(t -> 1).toArray());
        }
        for (int k = 0; k < lags * series.size(); k++) {
            int lag = k / series.size() + 1;
            int i = k % series.size();
            add(
                    FormulaCompiler.dated(series.get(i), -lag),
                    IntStream.range(0, periods)
                            .mapToDouble(t -> t < lag ? Double.NaN : explained.get(t - lag, i))
                            .toArray());
        }
        others.forEach(name -> add(name, data.series(name)));
        if (names.isEmpty() || coefficients() > MOST_COEFFICIENTS) {
            throw new InputException("The model has " + coefficients() + " coefficients, and must have from 1 to "
                    + MOST_COEFFICIENTS + ". Change its regressors or lags.");
        }
        usable = new boolean[periods];
        for (int t = 0; t < periods; t++) {
            usable[t] = !Double.isNaN(Arrays.stream(row(t)).sum());
        }
        squares = columns.stream()
                .mapToDouble(x -> IntStream.range(0, periods)
                        .filter(t -> usable[t])
                        .mapToDouble(t -> x[t] * x[t])
                        .average()
                        .orElse(0))
                .toArray();
    }

    /** Refuses data that do not determine the coefficients. */
    static Design of(Dataset data, List<String> series, boolean constant, int lags, List<String> others) {
        Design design = new Design(data, series, constant, lags, others);
        IntStream.range(0, design.equations()).forEach(design::requireDetermined);
        return design;
    }

    /** One series: the one that the study names, or else the first. */
    static Design ofOne(Options options, Dataset data) {
        List<String> named = options.find(REGRESSORS).orElse(List.of());
        String series = options.isGiven(REGRESSORS)
                ? Series.chosen(options, data, named).name()
                : options.find(Series.CHOICE).orElseGet(() -> data.names().get(0));
        List<String> others = options.find(REGRESSORS)
                .orElseGet(() -> data.names().stream()
                        .filter(name -> !name.equals(series))
                        .toList());
        return of(data, List.of(series), options.get(CONSTANT), options.get(OWN_LAGS), others);
    }

    int equations() {
        return explained.names().size();
    }

    /** Over all equations, which follow one another. */
    int coefficients() {
        return equations() * names.size();
    }

    List<String> coefficientNames() {
        return equations() == 1
                ? names
                : explained.names().stream()
                        .flatMap(series -> names.stream().map(name -> series + " on " + name))
                        .toList();
    }

    /** Whether the regressors of a period are all there. */
    boolean isUsable(int period) {
        return usable[period];
    }

    /** The least-squares residuals of an equation, with gaps where a value is missing. */
    Series residuals(int equation) {
        String name = explained.names().get(equation);
        return new Series(name, LinearFit.of(explained.series(name), columns).residuals(), explained.dates());
    }

    /** Refuses regressors that the first periods barely tell apart, since a diffuse start rests on those periods. */
    Design forDiffuseFilter() {
        for (int equation = 0; equation < equations(); equation++) {
            RecursiveFit fit = new RecursiveFit(names.size());
            for (int t = 0, found = 0; t < usable.length && found < names.size(); t++) {
                if (usable[t] && !Double.isNaN(explained.get(t, equation)) && Double.isNaN(fit.add(row(t), 0))) {
                    found++;
                    requireApart(fit, t);
                }
            }
        }
        return this;
    }

    private void requireApart(RecursiveFit fit, int period) {
        for (int j = 0; j < names.size(); j++) {
            if (fit.ownShare(j) > 0 && fit.ownShare(j) < LEAST_OWN_SHARE) {
                throw new InputException("Up to " + explained.dates().label(period) + ", the regressor '" + names.get(j)
                        + "' is so nearly a combination of those before it that the filter's start would be lost in"
                        + " rounding error. Centre a series with a large level, or start the sample at another date.");
            }
        }
    }

    /** The Z in y = Z b, for these values of the regressors. */
    Matrix loadings(double[] regressors) {
        int k = names.size();
        return Matrix.of(equations(), coefficients(), (i, j) -> j / k == i ? regressors[j % k] : 0);
    }

    /**
     * Coefficients that are random walks from a diffuse start. A period without its regressors is made to explain its
     * own data exactly, so that it adds nothing to the likelihood.
     */
    LinearStateSpace stateSpace(double[] drifts, Matrix errors) {
        int n = coefficients();
        Matrix identity = Matrix.identity(n);
        LinearSystem idle = LinearSystem.of(identity, identity, Matrix.diagonal(drifts), Matrix.zeros(equations(), n));
        LinearSystem noisy = idle.withErrorCovariance(errors);
        List<LinearSystem> systems = IntStream.range(0, usable.length)
                .mapToObj(t -> usable[t] ? noisy.withLoadings(loadings(row(t))) : idle)
                .toList();
        List<String> states = coefficientNames();
        return LinearStateSpace.varying(
                        Variables.of(states),
                        states.stream().map(name -> "e_" + name).toList(),
                        systems::get)
                .withOffset((t, i) -> usable[t] || Double.isNaN(explained.get(t, i)) ? 0 : explained.get(t, i))
                .withStart(new LinearStateSpace.Start(new double[n], Matrix.zeros(n, n), diffuse()));
    }

    /** The identity, or a diagonal with the same determinant and so the same likelihood. */
    private Matrix diffuse() {
        double mean = Math.exp(Arrays.stream(squares).map(Math::log).average().orElseThrow());
        boolean alike = Arrays.stream(squares).allMatch(square -> Math.max(square / mean, mean / square) < WIDE_SPREAD);
        return Matrix.of(
                coefficients(), coefficients(), (i, j) -> i != j ? 0 : alike ? 1 : mean / squares[i % squares.length]);
    }

    double[] row(int period) {
        double[] row = new double[columns.size()];
        Arrays.setAll(row, j -> columns.get(j)[period]);
        return row;
    }

    private void add(String name, double[] column) {
        if (names.contains(name)) {
            throw new InputException("Two regressors are called '" + name + "'. Drop or rename one.");
        }
        names.add(name);
        columns.add(column);
    }

    private void requireDetermined(int equation) {
        String name = explained.names().get(equation);
        int[] rows = IntStream.range(0, usable.length)
                .filter(t -> usable[t] && !Double.isNaN(explained.get(t, equation)))
                .toArray();
        if (rows.length < names.size() + 2) {
            throw new InputException("'" + name + "' has " + rows.length + " periods with all " + names.size()
                    + " regressors, which is too few. Lengthen the sample, or drop regressors.");
        }
        LinearFit fit = LinearFit.of(explained.series(name), columns);
        if (!fit.redundant().isEmpty()) {
            throw new InputException("The regressor '"
                    + names.get(fit.redundant().get(0)) + "' is zero or a combination of those before it. Drop it.");
        }
        Series.of(explained, name).requireVariation(2);
        if (fit.exact()) {
            throw new InputException(
                    "The regressors explain '" + name + "' exactly. Is it among them under another name?");
        }
    }
}
