package org.saddlepath.launcher.report;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.saddlepath.api.result.Chart;

/** Drops from a chart what no screen or print can show: digits past the sixth, and points that share a pixel. */
final class Thinning {
    private static final int MOST_POINTS = 2000;

    private Thinning() {}

    static Chart of(Chart chart) {
        List<Chart.Panel> panels = chart.panels().stream()
                .map(panel -> new Chart.Panel(
                        panel.title(),
                        panel.x(),
                        panel.y(),
                        panel.series().stream().map(Thinning::of).toList()))
                .toList();
        return new Chart(chart.id(), chart.title(), chart.note(), panels);
    }

    private static Chart.Series of(Chart.Series series) {
        if (series instanceof Chart.Band band) {
            int[] kept = IntStream.concat(extremes(band.lower()), extremes(band.upper()))
                    .sorted()
                    .distinct()
                    .toArray();
            return new Chart.Band(
                    band.name(), pick(band.x(), kept), pick(band.lower(), kept), pick(band.upper(), kept));
        }
        Chart.Curve curve = (Chart.Curve) series;
        // Stacked bars must keep common positions, and every point of a scatter counts.
        boolean line = curve.mark() == Chart.Mark.LINE || curve.mark() == Chart.Mark.DASHED;
        int[] kept = (line ? extremes(curve.y()) : IntStream.range(0, curve.y().length)).toArray();
        return new Chart.Curve(curve.name(), curve.mark(), pick(curve.x(), kept), pick(curve.y(), kept));
    }

    /** The ends, and the lowest and highest point of each stretch, so that no spike is lost. */
    private static IntStream extremes(double[] values) {
        if (values.length <= MOST_POINTS) {
            return IntStream.range(0, values.length);
        }
        IntStream.Builder kept = IntStream.builder().add(0).add(values.length - 1);
        int stretch = values.length / (MOST_POINTS / 2) + 1;
        for (int from = 0; from < values.length; from += stretch) {
            int low = from;
            int high = from;
            for (int i = from; i < Math.min(values.length, from + stretch); i++) {
                low = values[i] < values[low] || Double.isNaN(values[low]) ? i : low;
                high = values[i] > values[high] || Double.isNaN(values[high]) ? i : high;
            }
            kept.add(low).add(high);
        }
        return kept.build().sorted().distinct();
    }

    /** Rounds relative to the series' range, so that small movements around a large level survive. */
    private static double[] pick(double[] values, int[] kept) {
        DoubleSummaryStatistics finite =
                Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
        double range = finite.getMax() - finite.getMin();
        return Arrays.stream(kept)
                .mapToDouble(i ->
                        i < values.length ? round(values[i], Math.min(range, Math.abs(values[i]))) : Double.NaN)
                .toArray();
    }

    private static double round(double value, double size) {
        double scale = Math.pow(10, Math.max(0, 5 - Math.floor(Math.log10(size))));
        double rounded = Math.rint(value * scale) / scale;
        return Double.isFinite(rounded) ? rounded : value;
    }
}
