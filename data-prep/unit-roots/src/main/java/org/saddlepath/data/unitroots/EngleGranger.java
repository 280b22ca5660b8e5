package org.saddlepath.data.unitroots;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.saddlepath.api.Context;
import org.saddlepath.api.Option;
import org.saddlepath.api.OptionType;
import org.saddlepath.api.Options;
import org.saddlepath.api.Seed;
import org.saddlepath.api.data.Dataset;
import org.saddlepath.api.result.Result;
import org.saddlepath.api.result.Table;
import org.saddlepath.numerics.algebra.Dense;
import org.saddlepath.numerics.internal.inference.Quantiles;
import org.saddlepath.numerics.internal.regression.Deterministics;
import org.saddlepath.numerics.internal.regression.LeastSquares;
import org.saddlepath.numerics.internal.regression.Stretch;
import org.saddlepath.numerics.internal.regression.Trend;
import org.saddlepath.numerics.random.RandomStream;

/** Regresses the first series on the others, and tests the residuals by Dickey-Fuller and by Durbin-Watson. */
record EngleGranger(List<String> names, Deterministics terms, Step first, DickeyFuller second) {
    static final Option<Integer> REPLICATIONS = Option.of(
            "replications",
            OptionType.integer(100, 1_000_000),
            5000,
            "The sets of random walks behind engle-granger's simulated p-values");

    /** Longer samples are simulated at this length, where T times Durbin-Watson has reached its limit. */
    private static final int LONGEST_SIMULATED = 500;

    /** The regression in levels. */
    record Step(double[] coefficients, Stretch residuals) {
        static Step of(Stretch data, Deterministics terms) {
            double[][] levels = data.lagged(0, 0);
            double[][] x = Regressions.joined(
                    terms.columns(data.from(), data.to()), Arrays.copyOfRange(levels, 1, levels.length));
            double[][] y = {levels[0]};
            LeastSquares fit = Regressions.regular(LeastSquares.of(x, y));
            return new Step(
                    fit.coefficients().column(0),
                    new Stretch(new double[][] {Regressions.residuals(x, y, fit)}, 0, data.length()));
        }

        double durbinWatson() {
            double[] changes = residuals.changes(0, 1)[0];
            return Dense.dot(changes, changes)
                    / Dense.dot(residuals.series()[0], residuals.series()[0]);
        }
    }

    static EngleGranger of(Dataset data, Deterministics terms, Optional<Integer> lags, Options options) {
        Stretch sample = Stretch.of(data);
        Regressions.requireLength(sample, terms.size() + data.names().size() + 5L);
        Step first = Step.of(sample, terms);
        return new EngleGranger(
                data.names(),
                terms,
                first,
                DickeyFuller.of(first.residuals(), Deterministics.of(Trend.NONE), lags, options));
    }

    Result report(int replications, Context context) {
        int count = first.residuals().length();
        int length = Math.min(count, Math.max(LONGEST_SIMULATED, 5 * (terms.size() + names.size())));
        boolean tabulated = MacKinnon.covers(terms.trend(), names.size());
        Seed seed = context.seed().derive("random walks");
        List<double[]> simulated = context.executor().map(replications, r -> {
            Step step = Step.of(walks(length, new RandomStream(seed.derive(r))), terms);
            return new double[] {
                -step.durbinWatson() * length / count,
                tabulated
                        ? Double.NaN
                        : DickeyFuller.of(step.residuals(), Deterministics.of(Trend.NONE), 0)
                                .statistic()
            };
        });
        double[] watsons =
                simulated.stream().mapToDouble(pair -> pair[0]).sorted().toArray();
        double[] ratios =
                simulated.stream().mapToDouble(pair -> pair[1]).sorted().toArray();
        double statistic = second.statistic();
        Verdict adf = new Verdict(
                statistic,
                second.lags(),
                second.observations(),
                tabulated ? MacKinnon.pValue(statistic, terms.trend(), names.size()) : share(ratios, statistic),
                tabulated
                        ? MacKinnon.critical(terms.trend(), names.size(), count - 1)
                        : Verdict.atLevels(level -> Quantiles.of(ratios, level)),
                Map.of("simulated", !tabulated));
        Verdict watson = new Verdict(
                first.durbinWatson(),
                0,
                count,
                share(watsons, -first.durbinWatson()),
                Verdict.atLevels(level -> -Quantiles.of(watsons, level)),
                Map.of());
        List<String> regressors =
                Stream.concat(terms.names().stream(), names.stream().skip(1)).toList();
        Result.Builder result = Result.builder();
        adf.values().forEach(result::put);
        return result.put("durbin_watson", watson.values())
                .put("regressors", regressors)
                .put("coefficients", first.coefficients())
                .put("residuals", first.residuals().series()[0])
                .table(Verdict.table(
                                Table.of("tests", "Engle-Granger tests")
                                        .with("test", List.of("Dickey-Fuller", "Durbin-Watson")),
                                List.of(adf, watson))
                        .withNote("A small p-value rejects that the series are not cointegrated. "
                                + (tabulated ? "Durbin-Watson's is" : "Both are") + " from " + replications
                                + " sets of random walks."))
                .table(Table.of("relation", "Regression of " + names.get(0))
                        .with("regressor", regressors)
                        .with("coefficient", first.coefficients()))
                .build();
    }

    /** The lower tail, counting the data's own value so that it is never zero. */
    private static double share(double[] simulated, double value) {
        return (1.0 + Arrays.stream(simulated).filter(other -> other <= value).count()) / (1 + simulated.length);
    }

    private Stretch walks(int length, RandomStream random) {
        double[][] walks = new double[names.size()][];
        for (int i = 0; i < walks.length; i++) {
            walks[i] = random.normals(length);
            for (int t = 1; t < length; t++) {
                walks[i][t] += walks[i][t - 1];
            }
        }
        return new Stretch(walks, 0, length);
    }
}
