package org.saddlepath.estimators.checks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.saddlepath.api.Description;
import org.saddlepath.api.Need;
import org.saddlepath.api.Option;
import org.saddlepath.api.OptionType;
import org.saddlepath.api.data.Dataset;
import org.saddlepath.api.result.Chart;
import org.saddlepath.api.result.Result;
import org.saddlepath.api.result.Table;
import org.saddlepath.api.task.Task;

/** If the model is right, its standardised one-step prediction errors are independent, with mean 0 and variance 1. */
public final class InnovationDiagnostics extends Check {
    private static final Option<Integer> LAGS =
            Option.of("lags", OptionType.integer(1, 1000), 8, "of the autocorrelations and the Ljung-Box tests");
    private static final Option<Integer> FITTED = Option.of(
            "fitted", OptionType.integer(0), 0, "degrees of freedom that the Ljung-Box test loses, p + q for an ARMA");

    @Override
    public Description<Task> describe() {
        return Description.of(
                        Task.class,
                        "innovations",
                        "Tests the prediction errors for bias, autocorrelation and Normality")
                .withOptions(LAGS, FITTED)
                .withNeeds(Need.LIKELIHOOD, Need.LINEAR_SOLUTION)
                .withEquations("""
                        z = (y - its forecast) / the forecast's s.d.
                        Ljung-Box is n (n + 2) Σ r(k)² / (n - k), for the autocorrelations r of z or of z²
                        Jarque-Bera is n (skewness² / 6 + (kurtosis - 3)² / 24)""")
                .withLiterature(
                        "Ljung and Box (1978), Biometrika",
                        "McLeod and Li (1983), Journal of Time Series Analysis",
                        "Jarque and Bera (1980), Economics Letters");
    }

    @Override
    void check(Case given) {
        new Surprises(given).check();
        if (given.get(FITTED) >= given.get(LAGS)
                || given.get(LAGS) >= given.problem().data().periods() - 1) {
            throw given.refusal(LAGS, "'lags' must exceed 'fitted', and be less than the number of periods.");
        }
    }

    @Override
    Result run(Case given) {
        Dataset errors = new Surprises(given).innovations();
        int lags = given.get(LAGS);
        int fitted = given.get(FITTED);
        List<String> names = errors.names();
        List<Whiteness> series =
                names.stream().map(errors::series).map(Whiteness::new).toList();
        Result.Builder result = Result.builder().put("dates", errors.dates().labels());
        Table paths = Table.of("innovations", "Standardised innovations")
                .with("date", errors.dates().labels());
        for (int i = 0; i < names.size(); i++) {
            Whiteness one = series.get(i);
            result.put(List.of("innovations", names.get(i)), one.values())
                    .put(
                            List.of("series", names.get(i)),
                            entries(
                                    "observations", one.count(),
                                    "mean", one.mean(),
                                    "mean_pvalue", one.meanProbability(),
                                    "sd", Math.sqrt(one.moment(2)),
                                    "skewness", one.skewness(),
                                    "kurtosis", one.kurtosis(),
                                    "autocorrelations", one.autocorrelations(lags),
                                    "ljung_box", one.ljungBox(lags, fitted).entries(),
                                    "arch", one.squared().ljungBox(lags, 0).entries(),
                                    "jarque_bera", one.jarqueBera().entries()));
            paths = paths.with(names.get(i), one.values());
        }
        return result.table(Table.of("moments", "Standardised one-step prediction errors")
                        .with("series", names)
                        .with("mean", column(series, Whiteness::mean))
                        .with("s.d.", column(series, one -> Math.sqrt(one.moment(2))))
                        .with("skewness", column(series, Whiteness::skewness))
                        .with("kurtosis", column(series, Whiteness::kurtosis))
                        .with("autocorrelation", column(series, one -> one.autocorrelations(1)[0]))
                        .withNote("Normal noise has 0, 1, 0, 3 and 0. Each series is predicted from the past, and from"
                                + " the same period's values of the series above it."))
                .table(Table.of("tests", "P-values")
                        .with("series", names)
                        .with("zero mean", column(series, Whiteness::meanProbability))
                        .with(
                                "Ljung-Box",
                                column(series, one -> one.ljungBox(lags, fitted).probability()))
                        .with(
                                "ARCH",
                                column(
                                        series,
                                        one -> one.squared().ljungBox(lags, 0).probability()))
                        .with(
                                "Jarque-Bera",
                                column(series, one -> one.jarqueBera().probability()))
                        .withNote("Small values speak against the model. Ljung-Box uses " + lags
                                + " lags, and ARCH is the same test on the squares."))
                .table(paths.asDetail())
                .chart(chart(errors, series, lags))
                .build();
    }

    private static double[] column(List<Whiteness> series, ToDoubleFunction<Whiteness> measure) {
        return series.stream().mapToDouble(measure).toArray();
    }

    private static Chart chart(Dataset errors, List<Whiteness> series, int lags) {
        List<Chart.Panel> panels = new ArrayList<>();
        double[] periods = IntStream.range(0, errors.periods()).asDoubleStream().toArray();
        double[] distances = IntStream.rangeClosed(1, lags).asDoubleStream().toArray();
        for (int i = 0; i < series.size(); i++) {
            Whiteness one = series.get(i);
            String name = errors.names().get(i);
            panels.add(new Chart.Panel(
                    name,
                    Chart.Axis.labelled("date", errors.dates().labels()),
                    Chart.Axis.of(""),
                    List.of(
                            band(periods, 1.96),
                            new Chart.Curve("innovation", Chart.Mark.LINE, periods, one.values()))));
            panels.add(new Chart.Panel(
                    name + ": autocorrelations",
                    Chart.Axis.of("lag"),
                    Chart.Axis.of(""),
                    List.of(
                            band(distances, 1.96 / Math.sqrt(one.count())),
                            new Chart.Curve(
                                    "autocorrelation", Chart.Mark.BARS, distances, one.autocorrelations(lags)))));
        }
        return new Chart("innovations", "Standardised innovations", "", panels);
    }

    private static Chart.Band band(double[] x, double reach) {
        return new Chart.Band(
                "95% of Normal noise",
                x,
                Arrays.stream(x).map(at -> -reach).toArray(),
                Arrays.stream(x).map(at -> reach).toArray());
    }
}
