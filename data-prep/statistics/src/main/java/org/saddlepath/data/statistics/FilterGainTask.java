package org.saddlepath.data.statistics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.saddlepath.api.Context;
import org.saddlepath.api.Description;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Method;
import org.saddlepath.api.Option;
import org.saddlepath.api.OptionType;
import org.saddlepath.api.Options;
import org.saddlepath.api.Setting;
import org.saddlepath.api.data.Frequency;
import org.saddlepath.api.estimate.Problem;
import org.saddlepath.api.result.Chart;
import org.saddlepath.api.result.Result;
import org.saddlepath.api.result.Table;
import org.saddlepath.api.task.Task;

/** What linear filters do to cycles of each length, and to the spectrum of an AR(1) or a random walk. */
public final class FilterGainTask implements Method<Task> {
    private static final int POINTS = 300;
    private static final Option<List<Setting>> FILTERS = Option.of(
            "filters",
            OptionType.listOf(OptionType.setting(Filtering.EXPECTED)),
            List.of("hp", "bk", "diff"),
            "The filters");
    private static final Option<Frequency> FREQUENCY = Option.optional(
            "frequency",
            OptionType.oneOf(Frequency.class),
            "Sets the filters' defaults; the data's, or else quarterly");
    private static final Option<List<Double>> PERIODS = Option.of(
            "periods",
            OptionType.listOf(OptionType.real("a period from 2 to 1000", period -> period >= 2 && period <= 1000)),
            List.of(2, 4, 6, 8, 12, 20, 32, 40, 60, 100),
            "The lengths of cycle to tabulate");
    private static final Option<Double> ROOT = Option.of(
            "root",
            OptionType.real("a number from 0 to 1", root -> root >= 0 && root <= 1),
            1,
            "The root of the AR(1) whose filtered spectrum is shown; 1 is a random walk");

    @Override
    public Description<Task> describe() {
        return Description.of(
                        Task.class,
                        "filter-gain",
                        "The gains of filters, and the cycles that they make of a random walk")
                .withOptions(FILTERS, FREQUENCY, PERIODS, ROOT)
                .withEquations(
                        "Weights w have the gain G(ω) = |Σ w(j) exp(-i ω j)|, and turn a spectrum f(ω) into G(ω)² f(ω)")
                .withLiterature(
                        "Cogley and Nason (1995), Journal of Economic Dynamics and Control",
                        "DeJong and Dave (2011), Structural Macroeconometrics, chapter 6");
    }

    @Override
    public Task create(Options options, Context context) {
        List<Filtering> filters = options.get(FILTERS).stream()
                .map(choice -> Filtering.of(choice, context))
                .toList();
        if (filters.isEmpty()
                || filters.stream().map(Filtering::label).distinct().count() < filters.size()) {
            throw new InputException(options.location(FILTERS), "List at least one filter, and each only once.");
        }
        return new Gains(filters, options);
    }

    private record Gains(List<Filtering> filters, Options options) implements Task {
        @Override
        public void check(Problem problem) {
            responses(problem);
        }

        @Override
        public Output run(Problem problem) {
            double[] periods = options.get(PERIODS).stream()
                    .mapToDouble(Double::doubleValue)
                    .toArray();
            double longest = Math.max(200, 2 * Arrays.stream(periods).max().orElse(0));
            double[] grid = IntStream.range(0, POINTS)
                    .mapToDouble(i -> 2 * StrictMath.pow(longest / 2, i / (POINTS - 1.0)))
                    .toArray();
            double root = options.get(ROOT);
            String process = root == 1 ? "a random walk" : "an AR(1) with root " + root;
            Result.Builder result = Result.builder().put("periods", periods);
            Table gains = Table.of("gain", "Gains of the filters").with("period", periods);
            List<Chart.Series> gainCurves = new ArrayList<>();
            List<Chart.Series> spectra = new ArrayList<>();
            List<FrequencyResponse> responses = responses(problem);
            double[] peaks = new double[filters.size()];
            for (int i = 0; i < peaks.length; i++) {
                String label = filters.get(i).label();
                FrequencyResponse response = responses.get(i);
                DoubleUnaryOperator spectrum = period -> response.spectrum(period, root);
                double[] density = at(grid, spectrum);
                peaks[i] = peak(grid, density, spectrum);
                result.put(List.of("gain", label), at(periods, response::gain))
                        .put(List.of("phase", label), at(periods, response::phase))
                        .put(List.of("spectrum", label), at(periods, spectrum))
                        .put(List.of("peak_period", label), peaks[i]);
                gains = gains.with(label, at(periods, response::gain));
                gainCurves.add(new Chart.Curve(label, Chart.Mark.LINE, grid, at(grid, response::gain)));
                spectra.add(new Chart.Curve(label, Chart.Mark.LINE, grid, density));
            }
            return Output.of(result.table(gains.withNote("A cycle of this period keeps this share of its amplitude."))
                    .table(
                            Table.of("peaks", "The cycle that each filter makes of " + process)
                                    .with(
                                            "filter",
                                            filters.stream()
                                                    .map(Filtering::label)
                                                    .toList())
                                    .with("peak period", peaks)
                                    .withNote(
                                            "The process has no cycle of its own, so any peak in its filtered spectrum is spurious."))
                    .chart(new Chart(
                            "gain",
                            "Filters in the frequency domain",
                            "Weights are those in the middle of a long sample.",
                            List.of(
                                    panel("Gain", gainCurves),
                                    panel("Spectrum of " + process + ", filtered", spectra))))
                    .build());
        }

        private List<FrequencyResponse> responses(Problem problem) {
            Frequency frequency = options.find(FREQUENCY)
                    .orElseGet(() -> problem.hasData() && problem.data().dates().frequency() != Frequency.UNDATED
                            ? problem.data().dates().frequency()
                            : Frequency.QUARTERLY);
            try {
                return filters.stream()
                        .map(filter -> FrequencyResponse.of(filter, frequency))
                        .toList();
            } catch (InputException e) {
                throw e.orAt(options.location(FILTERS));
            }
        }
    }

    /** NaN if the spectrum is flat or highest at an end; else the grid's best point, refined by trisection. */
    private static double peak(double[] grid, double[] density, DoubleUnaryOperator spectrum) {
        int best = SpectrumTask.peak(density);
        if (density[best] <= (1 + 1e-6) * Math.max(density[0], density[POINTS - 1])) {
            return Double.NaN;
        }
        double low = grid[best - 1];
        double high = grid[best + 1];
        while (high - low > 1e-5 * low) {
            double third = (high - low) / 3;
            if (spectrum.applyAsDouble(low + third) < spectrum.applyAsDouble(high - third)) {
                low += third;
            } else {
                high -= third;
            }
        }
        return (low + high) / 2;
    }

    private static double[] at(double[] periods, DoubleUnaryOperator function) {
        return Arrays.stream(periods).map(function).toArray();
    }

    private static Chart.Panel panel(String title, List<Chart.Series> curves) {
        return new Chart.Panel(title, Chart.Axis.logarithmic("period"), Chart.Axis.of(""), curves);
    }
}
