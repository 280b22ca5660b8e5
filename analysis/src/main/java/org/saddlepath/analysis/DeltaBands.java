package org.saddlepath.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.Outcome;
import org.saddlepath.api.estimate.Estimate;
import org.saddlepath.api.model.EstimatedParameter;

/** Normal bands with variance J Σ J', where J holds a figure's derivatives by the estimated parameters. */
final class DeltaBands {
    /** In standard errors. */
    private static final double STEP = 1e-3;

    /** A step is also small beside its parameter, unless that is within this many standard errors of zero. */
    private static final double LEAST_SIZE = 1e-3;

    /** The figures on either side of the estimate; one side is the estimate itself at a bound. */
    private record Difference(int parameter, List<Figure> below, List<Figure> above, double width) {
        double slope(int figure, int row, int column) {
            return (above.get(figure).value().get(row, column)
                            - below.get(figure).value().get(row, column))
                    / width;
        }
    }

    private final Uncertainty uncertainty;
    private final Estimate estimate;
    private final Matrix covariance;

    DeltaBands(Uncertainty uncertainty) {
        this.uncertainty = uncertainty;
        estimate = uncertainty.estimate();
        covariance = estimate.covariance().orElseThrow();
    }

    Bands around(List<Figure> point, double level) {
        uncertainty
                .request()
                .requireRoom(point.stream()
                        .mapToLong(figure ->
                                (long) figure.value().rows() * figure.value().columns() * covariance.rows())
                        .sum());
        List<Difference> differences = differences(point);
        List<String> fixed = new ArrayList<>(estimate.names());
        differences.forEach(difference -> fixed.remove(estimate.names().get(difference.parameter())));
        if (!fixed.isEmpty()) {
            uncertainty
                    .request()
                    .context()
                    .monitor()
                    .warn("The bands take " + String.join(", ", fixed)
                            + " as known, for want of a standard error or of room to move. They may be too narrow.");
        }
        if (differences.isEmpty()) {
            return Uncertainty.atKnownParameters(point, level);
        }
        List<Banded> figures = uncertainty
                .request()
                .context()
                .executor()
                .map(
                        point.size(),
                        f -> Uncertainty.normal(
                                point.get(f).value(),
                                (i, j) -> point.get(f).varianceAt(i, j) + variance(differences, f, i, j),
                                level));
        Map<String, Object> account = new LinkedHashMap<>();
        account.put("method", "delta");
        account.put("level", level);
        account.put("held_fixed", fixed);
        return new Bands(
                figures, account, " At the estimate, with " + Uncertainty.percent(level) + " delta-method bands.");
    }

    private List<Difference> differences(List<Figure> point) {
        int[] free = IntStream.range(0, covariance.rows())
                .filter(p -> covariance.get(p, p) > 0 && Double.isFinite(covariance.get(p, p)))
                .toArray();
        List<double[]> points = Arrays.stream(free)
                .boxed()
                .flatMap(p -> Stream.of(moved(p, -1), moved(p, 1)))
                .toList();
        List<Outcome<List<Figure>>> outcomes = uncertainty.evaluate(points);
        List<Difference> differences = new ArrayList<>();
        for (int k = 0; k < free.length; k++) {
            int p = free[k];
            Outcome<List<Figure>> below = outcomes.get(2 * k);
            Outcome<List<Figure>> above = outcomes.get(2 * k + 1);
            double from = (below.isAccepted() ? points.get(2 * k) : estimate.point())[p];
            double to = (above.isAccepted() ? points.get(2 * k + 1) : estimate.point())[p];
            if (to > from) {
                differences.add(new Difference(
                        p,
                        below.isAccepted() ? below.orThrow() : point,
                        above.isAccepted() ? above.orThrow() : point,
                        to - from));
            }
        }
        return differences;
    }

    /** The estimate with one parameter moved a step, but not past its bound. */
    private double[] moved(int parameter, int direction) {
        double[] point = estimate.point().clone();
        double error = Math.sqrt(covariance.get(parameter, parameter));
        point[parameter] +=
                direction * STEP * Math.min(error, Math.max(LEAST_SIZE * error, Math.abs(point[parameter])));
        for (EstimatedParameter bounded :
                uncertainty.request().problem().model().estimated()) {
            if (bounded.name().equals(estimate.names().get(parameter))) {
                point[parameter] = Math.max(bounded.lower(), Math.min(bounded.upper(), point[parameter]));
            }
        }
        return point;
    }

    private double variance(List<Difference> differences, int figure, int row, int column) {
        double[] slopes = differences.stream()
                .mapToDouble(d -> d.slope(figure, row, column))
                .toArray();
        double total = 0;
        for (int a = 0; a < slopes.length; a++) {
            for (int b = 0; b < slopes.length; b++) {
                total += slopes[a]
                        * slopes[b]
                        * covariance.get(
                                differences.get(a).parameter(),
                                differences.get(b).parameter());
            }
        }
        return total;
    }
}
