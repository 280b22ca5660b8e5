package org.saddlepath.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.commons.math3.special.Erf;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.Monitor;
import org.saddlepath.api.Option;
import org.saddlepath.api.OptionType;
import org.saddlepath.api.Outcome;
import org.saddlepath.api.estimate.Estimate;
import org.saddlepath.numerics.algebra.Dense;
import org.saddlepath.numerics.internal.inference.Quantiles;

/** Gives any task its bands: from posterior draws, else by the delta method, else from the figures' own variances. */
final class Uncertainty {
    static final Option<Double> LEVEL = Option.of("level", Quantiles.LEVEL, 0.9, "The coverage of the bands.");

    static final Option<Integer> DRAWS =
            Option.of("draws", OptionType.integer(2, 100_000), 1000, "The most posterior draws that the bands use.");

    /** Parameters to figures, for one thread. The figures have the same shapes at all parameters. */
    @FunctionalInterface
    interface Statistic {
        Outcome<List<Figure>> at(double[] parameters);
    }

    private static final int POINTS_PER_UNIT = 16;

    private final Request request;
    private final Estimate estimate;
    private final Supplier<Statistic> statistic;

    private Uncertainty(Request request, Estimate estimate, Supplier<Statistic> statistic) {
        this.request = request;
        this.estimate = estimate;
        this.statistic = statistic;
    }

    static Bands around(Request request, Supplier<Statistic> statistic) {
        return around(
                request, statistic.get().at(request.problem().parameters()).orThrow(), statistic);
    }

    /** {@code point} holds the figures at the problem's own parameters. */
    static Bands around(Request request, List<Figure> point, Supplier<Statistic> statistic) {
        double level = request.options().get(LEVEL);
        Optional<Estimate> estimate = request.problem().estimate();
        if (estimate.isPresent() && !estimate.get().draws().isEmpty()) {
            return new PosteriorBands(new Uncertainty(request, estimate.get(), statistic)).around(point, level);
        }
        if (estimate.isPresent() && estimate.get().covariance().isPresent()) {
            return new DeltaBands(new Uncertainty(request, estimate.get(), statistic)).around(point, level);
        }
        return atKnownParameters(point, level);
    }

    static Bands atKnownParameters(List<Figure> point, double level) {
        List<Banded> figures = point.stream()
                .map(figure -> figure.variance().isPresent()
                        ? normal(figure.value(), figure::varianceAt, level)
                        : Banded.exact(figure.value()))
                .toList();
        boolean any = figures.stream().anyMatch(figure -> figure.band().isPresent());
        return new Bands(
                figures, Map.of(), any ? " " + percent(level) + " bands, with the parameters taken as known." : "");
    }

    static Banded normal(Matrix mean, Matrix.Elements variance, double level) {
        double z = normalQuantile(0.5 + level / 2);
        Matrix reach = Matrix.of(mean.rows(), mean.columns(), (i, j) -> z * Math.sqrt(Math.max(0, variance.at(i, j))));
        return new Banded(mean, Optional.of(new Banded.Interval(Dense.minus(mean, reach), Dense.plus(mean, reach))));
    }

    static double normalQuantile(double probability) {
        return Math.sqrt(2) * Erf.erfInv(2 * probability - 1);
    }

    static String percent(double level) {
        return Display.number(100 * level) + "%";
    }

    Request request() {
        return request;
    }

    Estimate estimate() {
        return estimate;
    }

    /** The figures at each vector of estimated parameters, in parallel. */
    List<Outcome<List<Figure>>> evaluate(List<double[]> points) {
        int units = (points.size() + POINTS_PER_UNIT - 1) / POINTS_PER_UNIT;
        try (Monitor.Progress progress = request.context().monitor().progress("bands", points.size())) {
            return request.context().executor().map(units, unit -> evaluate(points, unit, progress)).stream()
                    .flatMap(List::stream)
                    .toList();
        }
    }

    private List<Outcome<List<Figure>>> evaluate(List<double[]> points, int unit, Monitor.Progress progress) {
        Statistic workspace = statistic.get();
        List<Outcome<List<Figure>>> outcomes = new ArrayList<>();
        for (double[] point :
                points.subList(unit * POINTS_PER_UNIT, Math.min(points.size(), (unit + 1) * POINTS_PER_UNIT))) {
            outcomes.add(workspace.at(estimate.parameters(request.problem().model(), point)));
            progress.advance(1);
        }
        return outcomes;
    }
}
