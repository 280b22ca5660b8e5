package org.saddlepath.data.statistics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.saddlepath.api.Context;
import org.saddlepath.api.Description;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Method;
import org.saddlepath.api.Need;
import org.saddlepath.api.Option;
import org.saddlepath.api.OptionType;
import org.saddlepath.api.Options;
import org.saddlepath.api.data.Dataset;
import org.saddlepath.api.result.Chart;
import org.saddlepath.api.result.Result;
import org.saddlepath.api.result.Table;
import org.saddlepath.api.task.Task;
import org.saddlepath.numerics.internal.regression.LinearFit;

/** The ACF, the PACF and portmanteau tests of each series, over its own span. */
public final class AutocorrelationTask implements Method<Task> {
    private static final Option<Integer> LAGS = Option.of("lags", OptionType.integer(1, 1000), 12, "The longest lag");
    private static final Option<String> PARTIAL = Option.of(
            "partial", OptionType.oneOf("durbin-levinson", "ols"), "durbin-levinson", "How the PACF is estimated");
    private static final Option<Integer> AR = Option.of(
            "ar",
            OptionType.integer(0, 400),
            0,
            "Examine the residuals of an AR of this order, fitted by least squares");
    private static final Option<Integer> FITTED = Option.of(
            "fitted",
            OptionType.integer(0, 1000),
            0,
            "ARMA coefficients fitted elsewhere, if the series are residuals");

    @Override
    public Description<Task> describe() {
        return Description.of(Task.class, "autocorrelation", "The data's ACF and PACF, with Ljung-Box tests")
                .withOptions(Selection.SERIES, LAGS, PARTIAL, AR, FITTED)
                .withNeeds(Need.DATA)
                .withEquations("""
                        r(k) = γ(k) / γ(0), with γ(k) = Σ (x - mean) (x(-k) - mean) / n
                        Q(m) = n (n + 2) Σ r(k)² / (n - k) is χ² with m degrees of freedom, less those fitted""")
                .withLiterature(
                        "Ljung and Box (1978), Biometrika",
                        "Box and Pierce (1970), Journal of the American Statistical Association");
    }

    @Override
    public Task create(Options options, Context context) {
        int fewest = options.get(LAGS) * (options.get(PARTIAL).equals("ols") ? 2 : 1) + 2 * options.get(AR) + 2;
        return Selection.task(
                options,
                (data, problem) -> data.names().stream()
                        .map(name -> Balanced.varying(data.select(List.of(name)), fewest))
                        .toList(),
                (series, problem) -> report(series, options));
    }

    private static Result report(List<Dataset> series, Options options) {
        Result.Builder result = Result.builder();
        List<Chart.Panel> panels = new ArrayList<>();
        int lags = options.get(LAGS);
        int order = options.get(AR);
        for (Dataset data : series) {
            String name = data.names().get(0);
            double[] x = data.series(name);
            if (order > 0) {
                LinearFit fit = LinearFit.onLags(x, 1, order);
                if (fit.exact()) {
                    throw new InputException(
                            "An AR(" + order + ") fits '" + name
                                    + "' exactly, so it leaves no residuals to correlate. Leave out a series that is deterministic.");
                }
                x = Arrays.copyOfRange(fit.residuals(), order, x.length);
            }
            Correlogram moments = Correlogram.of(x, lags);
            double[] partial =
                    options.get(PARTIAL).equals("ols") ? Correlogram.partialByRegression(x, lags) : moments.partial();
            double[] probabilities = moments.probabilities(order + options.get(FITTED));
            String title = order > 0 ? "the AR(" + order + ") residuals of " + name : name;
            result.put(List.of("observations", name), x.length)
                    .put(List.of("variance", name), moments.variance())
                    .put(List.of("acf", name), moments.acf())
                    .put(List.of("pacf", name), partial)
                    .put(List.of("ljung_box", name), moments.ljungBox())
                    .put(List.of("pvalue", name), probabilities)
                    .put(List.of("box_pierce", name), moments.boxPierce())
                    .table(Table.of(name, "Autocorrelations of " + title + ", " + Selection.span(data))
                            .with("lag", Selection.count(1, lags + 1))
                            .with("ACF", moments.acf())
                            .with("PACF", partial)
                            .with("Ljung-Box Q", moments.ljungBox())
                            .with("p-value", probabilities)
                            .withNote("Q tests that all autocorrelations up to the lag are zero."));
            panels.add(panel("ACF of " + title, moments.acf(), x.length));
            panels.add(panel("PACF of " + title, partial, x.length));
        }
        return result.chart(new Chart("correlogram", "Autocorrelations", "The band is ±1.96/√n.", panels))
                .build();
    }

    private static Chart.Panel panel(String title, double[] values, int observations) {
        double[] lags = Selection.count(1, values.length + 1);
        double limit = 1.96 / Math.sqrt(observations);
        return new Chart.Panel(
                title,
                Chart.Axis.of("lag"),
                Chart.Axis.of(""),
                List.of(
                        new Chart.Band(
                                "95% of white noise",
                                lags,
                                Arrays.stream(lags).map(lag -> -limit).toArray(),
                                Arrays.stream(lags).map(lag -> limit).toArray()),
                        new Chart.Curve("data", Chart.Mark.BARS, lags, values)));
    }
}
