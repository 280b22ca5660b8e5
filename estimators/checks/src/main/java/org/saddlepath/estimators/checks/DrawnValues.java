package org.saddlepath.estimators.checks;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.saddlepath.api.Monitor;
import org.saddlepath.api.NoAnswerException;
import org.saddlepath.api.result.Chart;
import org.saddlepath.numerics.internal.inference.NeweyWest;
import org.saddlepath.numerics.internal.inference.Quantiles;

/** The finite values of some named functions over draws of the parameters, in the order drawn. */
record DrawnValues(List<String> names, List<DescriptiveStatistics> samples) {
    private static final int BINS = 40;

    /** The share of the draws at each end that a histogram leaves out. */
    private static final double TAIL = 0.005;

    static DrawnValues of(List<String> names, List<double[]> drawn, Monitor monitor) {
        List<DescriptiveStatistics> samples = IntStream.range(0, names.size())
                .mapToObj(f -> new DescriptiveStatistics(drawn.stream()
                        .mapToDouble(values -> values[f])
                        .filter(Double::isFinite)
                        .toArray()))
                .toList();
        for (int f = 0; f < names.size(); f++) {
            long lost = drawn.size() - samples.get(f).getN();
            String news = "'" + names.get(f) + "' has no finite value at " + lost + " of " + drawn.size() + " draws";
            if (lost == drawn.size()) {
                throw new NoAnswerException(news + ". See that it and the steady state exist there.");
            }
            if (lost > 0) {
                monitor.warn(news + ", which are left out.");
            }
        }
        return new DrawnValues(names, samples);
    }

    /** By their keys in the results, with HPD intervals of probability {@code level}. */
    Map<String, double[]> columns(double level) {
        Map<String, double[]> columns = new LinkedHashMap<>();
        columns.put("mean", each(DescriptiveStatistics::getMean));
        columns.put("sd", each(DescriptiveStatistics::getStandardDeviation));
        columns.put("q05", each(sample -> Quantiles.of(sample.getSortedValues(), 0.05)));
        columns.put("q95", each(sample -> Quantiles.of(sample.getSortedValues(), 0.95)));
        columns.put(
                "hpd_lower",
                each(sample -> Quantiles.hpd(sample.getSortedValues(), level).lower()));
        columns.put(
                "hpd_upper",
                each(sample -> Quantiles.hpd(sample.getSortedValues(), level).upper()));
        columns.put("nse", each(DrawnValues::errorOfMean));
        return columns;
    }

    Chart chart() {
        return new Chart(
                "densities",
                "Distribution of each function",
                "Histograms of the middle 99% of the draws.",
                IntStream.range(0, names.size())
                        .mapToObj(f -> histogram(names.get(f), samples.get(f)))
                        .toList());
    }

    private double[] each(ToDoubleFunction<DescriptiveStatistics> measure) {
        return samples.stream().mapToDouble(measure).toArray();
    }

    /** Newey-West, since successive draws of a chain are correlated. */
    private static double errorOfMean(DescriptiveStatistics sample) {
        double[] centred = NeweyWest.centred(sample.getValues());
        return Math.sqrt(
                NeweyWest.variance(centred, NeweyWest.automaticLags(new double[][] {centred})) / centred.length);
    }

    private static Chart.Panel histogram(String name, DescriptiveStatistics sample) {
        double[] sorted = sample.getSortedValues();
        double from = Quantiles.of(sorted, TAIL);
        double width = (Quantiles.of(sorted, 1 - TAIL) - from) / BINS;
        double[] density = new double[BINS];
        for (double value : sample.getValues()) {
            double bin = Math.floor((value - from) / width);
            if (bin >= 0 && bin < BINS) {
                density[(int) bin] += 1 / (width * sample.getN());
            }
        }
        double[] centres = IntStream.range(0, BINS)
                .mapToDouble(bin -> from + (bin + 0.5) * width)
                .toArray();
        return new Chart.Panel(
                name,
                Chart.Axis.of(""),
                Chart.Axis.of("density"),
                List.of(new Chart.Band("draws", centres, new double[BINS], density)));
    }
}
