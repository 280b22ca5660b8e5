package org.saddlepath.data.statistics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.saddlepath.api.Context;
import org.saddlepath.api.Description;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Method;
import org.saddlepath.api.Need;
import org.saddlepath.api.Option;
import org.saddlepath.api.OptionType;
import org.saddlepath.api.Options;
import org.saddlepath.api.data.Dataset;
import org.saddlepath.api.estimate.Problem;
import org.saddlepath.api.result.Chart;
import org.saddlepath.api.result.Result;
import org.saddlepath.api.result.Table;
import org.saddlepath.api.task.Task;
import org.saddlepath.data.statistics.Spectra.Window;

/** Spectra of the data, and cross spectra against one series. */
public final class SpectrumTask implements Method<Task> {
    private static final Option<Window> WINDOW = Option.of(
            "window", OptionType.oneOf(Window.class), "bartlett", "The smoothing; none gives the periodogram");
    private static final Option<List<Integer>> WIDTH = Option.optional(
            "width",
            OptionType.listOf(OptionType.integer(1)),
            "Bartlett: the longest lag, 2√n unless given. Daniell: ordinates on each side, √n/4 unless given; a list smooths again");
    private static final Option<String> AGAINST =
            Option.optional("against", OptionType.text(), "The series against which cross spectra are taken");

    @Override
    public Description<Task> describe() {
        return Description.of(Task.class, "data-spectrum", "The data's spectra, and coherence, phase and gain")
                .withOptions(Selection.SERIES, WINDOW, WIDTH, AGAINST)
                .withNeeds(Need.DATA)
                .withEquations("""
                        I(ω) = |Σ (x(t) - mean) exp(-i ω t)|² / (2π n), which Daniell's windows average over frequencies
                        Bartlett's is f(ω) = Σ (1 - |k| / (m + 1)) γ(k) exp(-i ω k) / (2π), over |k| ≤ m""")
                .withLiterature("Hamilton (1994), Time Series Analysis, chapters 6 and 10");
    }

    @Override
    public Task create(Options options, Context context) {
        Window window = options.get(WINDOW);
        if (window == Window.NONE && (options.isGiven(AGAINST) || options.isGiven(WIDTH))) {
            throw new InputException("'against' and 'width' need a window: unsmoothed, coherence is always 1.");
        }
        int widths = options.find(WIDTH).map(List::size).orElse(1);
        if (widths < 1 || widths > (window == Window.BARTLETT ? 1 : 10)) {
            throw new InputException(options.location(WIDTH), "Give one width, or up to 10 for a Daniell window.");
        }
        return Selection.task(
                options, (data, problem) -> prepare(data, problem, options), (report, problem) -> report.build());
    }

    private static Report prepare(Dataset chosen, Problem problem, Options options) {
        List<String> names = Stream.concat(chosen.names().stream(), options.find(AGAINST).stream())
                .distinct()
                .toList();
        Dataset data = Balanced.varying(problem.data().select(names), 8);
        int n = data.periods();
        Window window = options.get(WINDOW);
        int usual = (int) Math.max(1, Math.sqrt(n) * (window == Window.BARTLETT ? 2 : 0.25));
        List<Integer> widths =
                window == Window.NONE ? List.of() : options.find(WIDTH).orElse(List.of(usual));
        int widest = window == Window.BARTLETT ? n - 1 : (n - 1) / 2;
        if (widths.stream().anyMatch(width -> width > widest)) {
            throw new InputException(
                    options.location(WIDTH), "With " + n + " observations 'width' is at most " + widest + ".");
        }
        return new Report(data, new Spectra(window, widths), options.find(AGAINST));
    }

    private record Report(Dataset data, Spectra spectra, Optional<String> against) {
        Result build() {
            double[] frequencies = frequencies();
            double[] periods = Arrays.stream(frequencies)
                    .map(frequency -> 2 * Math.PI / frequency)
                    .toArray();
            double freedom = spectra.degreesOfFreedom(data.periods());
            Result.Builder result = Result.builder()
                    .put("frequencies", frequencies)
                    .put("periods", periods)
                    .put("degrees_of_freedom", freedom);
            Table table = Table.of("spectra", "Spectra")
                    .with("frequency", frequencies)
                    .with("period", periods);
            List<Chart.Panel> panels = new ArrayList<>();
            List<double[]> densities = new ArrayList<>();
            for (String name : data.names()) {
                double[] density =
                        spectra.of(data.series(name), data.series(name)).real();
                densities.add(density);
                result.put(List.of("spectrum", name), density);
                table = table.with(name, density);
                panels.add(panel(name, periods, density, freedom));
            }
            result.table(summary(periods, densities))
                    .table(table.asDetail())
                    .chart(new Chart("spectra", "Spectra of the data", note(), panels));
            against.ifPresent(name -> crossSpectra(name, periods, densities, result));
            return result.build();
        }

        private double[] frequencies() {
            return IntStream.rangeClosed(1, data.periods() / 2)
                    .mapToDouble(j -> 2 * Math.PI * j / data.periods())
                    .toArray();
        }

        private String note() {
            return "A spectrum integrates to the variance over (-π, π]. Window: "
                    + spectra.window().name().toLowerCase(Locale.ROOT).replace('_', '-')
                    + (spectra.widths().isEmpty() ? "." : ", width " + spectra.widths() + ".");
        }

        private Table summary(double[] periods, List<double[]> densities) {
            return Table.of("peaks", "Spectral peaks, " + Selection.span(data))
                    .with("series", data.names())
                    .with(
                            "peak period",
                            densities.stream()
                                    .mapToDouble(density -> periods[peak(density)])
                                    .toArray())
                    .with(
                            "density there",
                            densities.stream()
                                    .mapToDouble(density -> density[peak(density)])
                                    .toArray())
                    .withNote(note());
        }

        private void crossSpectra(String base, double[] periods, List<double[]> densities, Result.Builder result) {
            double[] ofBase = densities.get(data.names().indexOf(base));
            Table table =
                    Table.of("cross-spectra", "Cross spectra against " + base).with("period", periods);
            List<Chart.Panel> panels = new ArrayList<>();
            for (String name :
                    data.names().stream().filter(other -> !other.equals(base)).toList()) {
                Spectra.Density cross = spectra.of(data.series(name), data.series(base));
                double[] own = densities.get(data.names().indexOf(name));
                double[] coherence = new double[own.length];
                double[] phase = new double[own.length];
                double[] gain = new double[own.length];
                Arrays.setAll(gain, j -> StrictMath.hypot(cross.real()[j], cross.imaginary()[j]) / ofBase[j]);
                Arrays.setAll(coherence, j -> gain[j] * gain[j] * ofBase[j] / own[j]);
                Arrays.setAll(phase, j -> StrictMath.atan2(cross.imaginary()[j], cross.real()[j]));
                result.put(List.of("cospectrum", name), cross.real());
                result.put(
                        List.of("quadrature", name),
                        Arrays.stream(cross.imaginary()).map(part -> -part).toArray());
                for (var measure : List.of(
                        new Table.Numbers("coherence", coherence),
                        new Table.Numbers("phase", phase),
                        new Table.Numbers("gain", gain))) {
                    String title = measure.heading() + " of " + name;
                    result.put(List.of(measure.heading(), name), measure.values());
                    table = table.with(title, measure.values());
                    panels.add(new Chart.Panel(
                            title,
                            Chart.Axis.logarithmic("period"),
                            Chart.Axis.of(""),
                            List.of(new Chart.Curve("data", Chart.Mark.LINE, periods, measure.values()))));
                }
            }
            String note =
                    "Coherence is squared. Phase is in radians, and positive where the series leads " + base + ".";
            if (!panels.isEmpty()) {
                result.table(table.withNote(note).asDetail())
                        .chart(new Chart("cross-spectra", table.title(), note, panels));
            }
        }
    }

    static int peak(double[] values) {
        return IntStream.range(0, values.length)
                .reduce((best, j) -> values[j] > values[best] ? j : best)
                .orElseThrow();
    }

    private static Chart.Panel panel(String name, double[] periods, double[] density, double freedom) {
        ChiSquaredDistribution law = new ChiSquaredDistribution(freedom);
        double lower = freedom / law.inverseCumulativeProbability(0.95);
        double upper = freedom / law.inverseCumulativeProbability(0.05);
        return new Chart.Panel(
                name,
                Chart.Axis.logarithmic("period"),
                Chart.Axis.of("density"),
                List.of(
                        new Chart.Band(
                                "90% interval",
                                periods,
                                Arrays.stream(density)
                                        .map(value -> lower * value)
                                        .toArray(),
                                Arrays.stream(density)
                                        .map(value -> upper * value)
                                        .toArray()),
                        new Chart.Curve("data", Chart.Mark.LINE, periods, density)));
    }
}
