package org.saddlepath.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.saddlepath.api.Description;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.Need;
import org.saddlepath.api.Option;
import org.saddlepath.api.OptionType;
import org.saddlepath.api.result.Chart;
import org.saddlepath.api.result.Result;
import org.saddlepath.api.result.Table;
import org.saddlepath.api.solve.Solution;
import org.saddlepath.api.task.Task;
import org.saddlepath.numerics.algebra.Dense;

/** Each shock's share of each variance: in the long run, by forecast horizon and by band of periods. */
public final class VarianceDecomposition extends Analysis {
    private static final Option<List<Integer>> HORIZONS = Option.optional(
            "horizons",
            OptionType.listOf(OptionType.integer(1, 100_000)),
            "Also decompose the unfiltered forecast errors at these horizons; 1 is the impact.");
    private static final Option<List<List<Double>>> BANDS = Option.optional(
            "bands",
            OptionType.listOf(Cycle.BAND),
            "Also decompose these bands of periods, such as [[6, 32], [32, inf]].");

    @Override
    public Description<Task> describe() {
        return Description.of(
                        Task.class,
                        "variance-decomposition",
                        "Each shock's share of each variance, by horizon and frequency")
                .withOptions(Request.VARIABLES, HORIZONS, BANDS, Cycle.HP, Cycle.BANDPASS, Cycle.GRID)
                .withOptions(Uncertainty.LEVEL, Uncertainty.DRAWS)
                .withNeeds(Need.LINEAR_SOLUTION)
                .withEquations("""
                        Shock j's share at horizon h is Σ ψ(k, j)² over k < h, divided by the same sum over all shocks
                        ψ are the responses to orthogonalised shocks; a band's shares integrate the spectrum instead""")
                .withLiterature("Sims (1980), Econometrica", "Hamilton (1994), Time Series Analysis, chapter 11");
    }

    @Override
    void check(Request request) {
        request.checkFixedAndLinear();
        Cycle.of(request.options());
    }

    @Override
    Result run(Request request) {
        Solution point = request.solution();
        Selection variables = request.variables(point.variables());
        Cycle cycle = Cycle.of(request.options());
        List<Integer> horizons = request.options().find(HORIZONS).orElse(List.of()).stream()
                .distinct()
                .sorted()
                .toList();
        List<List<Double>> periods = request.options().find(BANDS).orElse(List.of()).stream()
                .distinct()
                .toList();
        request.requireRoom((1L + horizons.size() + periods.size())
                * variables.size()
                * point.shocks().size());
        Bands bands = request.bands(point, solution -> {
            LinearProcess process = LinearProcess.of(request.linear(solution), variables);
            List<Matrix> variances = new ArrayList<>(List.of(byShock(process, cycle)));
            variances.addAll(process.forecastVarianceByShock(horizons));
            periods.forEach(band -> variances.add(byShock(process, cycle.within(band))));
            return variances.stream().map(VarianceDecomposition::shares).toList();
        });

        Report report = new Report(bands, bands.result(), variables.names(), point.shocks());
        report.add(0, List.of("shares"), "Variance decomposition", cycle.note());
        int figure = 1;
        for (int horizon : horizons) {
            report.add(
                    figure++,
                    List.of("by_horizon", Integer.toString(horizon)),
                    "Forecast errors at horizon " + horizon,
                    "");
        }
        for (List<Double> band : periods) {
            String label = Display.number(band.get(0)) + "-" + Display.number(band.get(1));
            report.add(figure++, List.of("by_band", label), "Cycles of " + label + " periods", cycle.note());
        }
        return report.result().chart(report.chart(horizons)).build();
    }

    private static Matrix byShock(LinearProcess process, Cycle cycle) {
        LinearProcess.Stationary part = cycle.isWhole() ? process.stationary() : process.without(cycle::isUnbounded);
        return part.mask(
                cycle.isWhole()
                        ? part.process().varianceByShock()
                        : new FrequencyResponse(part.process()).varianceByShock(cycle));
    }

    private static Figure shares(Matrix variances) {
        double[] totals = new double[variances.rows()];
        Arrays.setAll(totals, i -> Arrays.stream(variances.row(i)).sum());
        double noise = SecondMoments.NEGLIGIBLE
                * SecondMoments.NEGLIGIBLE
                * Math.min(
                        1, Arrays.stream(totals).filter(Double::isFinite).max().orElse(0));
        return Figure.of(Matrix.of(totals.length, variances.columns(), (i, j) -> {
            double share = totals[i] > noise ? 100 * variances.get(i, j) / totals[i] : Double.NaN;
            return share < 1e-12 ? 0 : share;
        }));
    }

    private record Report(Bands bands, Result.Builder result, List<String> variables, List<String> shocks) {
        void add(int figure, List<String> path, String title, String filter) {
            Banded shares = bands.get(figure).within(0, 100);
            shares.putCells(result, path, variables, shocks);
            boolean missing = Double.isNaN(Dense.maxAbs(shares.value()));
            Table table = Display.byVariable(String.join("-", path), title + " (percent)", variables)
                    .withNote(("Correlated shocks are orthogonalised in the order declared." + filter
                            + (missing ? " Missing where the variance is zero or infinite." : "") + bands.note()));
            Table whole = shares.addTo(table, shocks);
            result.table(figure > 0 && variables.size() > 20 ? whole.asDetail() : Display.fitted(whole));
        }

        Chart chart(List<Integer> horizons) {
            List<String> ticks = Stream.concat(horizons.stream().map(String::valueOf), Stream.of("long run"))
                    .toList();
            return Display.chart(
                    "shares",
                    "Variance decomposition",
                    "Percent.",
                    variables,
                    Chart.Axis.labelled("horizon", ticks),
                    i -> IntStream.range(0, shocks.size())
                            .mapToObj(j -> bars(i, j, ticks.size()))
                            .toList());
        }

        private Chart.Series bars(int variable, int shock, int count) {
            double[] shares = new double[count];
            Arrays.setAll(shares, k -> bands.get((k + 1) % count).value().get(variable, shock));
            return new Chart.Curve(shocks.get(shock), Chart.Mark.BARS, Display.counting(0, count), shares);
        }
    }
}
