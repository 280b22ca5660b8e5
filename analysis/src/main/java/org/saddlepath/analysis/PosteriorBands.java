package org.saddlepath.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.NoAnswerException;
import org.saddlepath.api.Outcome;
import org.saddlepath.api.estimate.Estimate;
import org.saddlepath.numerics.internal.inference.Quantiles;

/** Equal-tailed and HPD bands, element by element, from the figures at an estimate's posterior or bootstrap draws. */
final class PosteriorBands {
    private static final int FEWEST_DRAWS = 100;

    /** A mixture of Normals is represented by at least this many stratified points. */
    private static final int MIXTURE_POINTS = 2000;

    private final Uncertainty uncertainty;
    private final Request request;

    PosteriorBands(Uncertainty uncertainty) {
        this.uncertainty = uncertainty;
        request = uncertainty.request();
    }

    Bands around(List<Figure> point, double level) {
        String source = uncertainty.estimate().source();
        List<double[]> draws = thinned(point);
        List<List<Figure>> accepted = new ArrayList<>();
        Map<String, Integer> rejected = new TreeMap<>();
        for (Outcome<List<Figure>> outcome : uncertainty.evaluate(draws)) {
            if (outcome instanceof Outcome.Rejected<?> rejection) {
                rejected.merge(rejection.reason(), 1, Integer::sum);
            } else {
                accepted.add(outcome.orThrow());
            }
        }
        if (accepted.isEmpty()) {
            throw new NoAnswerException(
                    "Every " + source + " draw was rejected, so there are no bands: " + rejected + ".");
        }
        if (!rejected.isEmpty()) {
            request.context()
                    .monitor()
                    .warn("The bands leave out " + (draws.size() - accepted.size()) + " of " + draws.size() + " "
                            + source + " draws, which were rejected: " + rejected + ".");
        }
        List<Banded> figures = request.context()
                .executor()
                .map(
                        point.size(),
                        f -> banded(
                                point.get(f),
                                accepted.stream().map(draw -> draw.get(f)).toList(),
                                level));
        Map<String, Object> account = new LinkedHashMap<>();
        account.put("method", source);
        account.put("level", level);
        account.put("draws", accepted.size());
        account.put("rejected", rejected);
        return new Bands(
                figures,
                account,
                " At the " + (isPosterior() ? "posterior mean" : "estimate") + ", with " + Uncertainty.percent(level)
                        + " " + source + " bands from " + accepted.size() + " draws.");
    }

    private boolean isPosterior() {
        return uncertainty.estimate().source().equals(Estimate.POSTERIOR);
    }

    /** Evenly spaced draws, as many as were asked for and the memory allows. A bootstrap is used whole by default. */
    private List<double[]> thinned(List<Figure> point) {
        List<double[]> all = uncertainty.estimate().draws();
        long size = point.stream()
                .mapToLong(figure -> (figure.variance().isPresent() ? 2L : 1L)
                        * figure.value().rows()
                        * figure.value().columns())
                .sum();
        int wanted = isPosterior() || request.options().isGiven(Uncertainty.DRAWS)
                ? Math.min(all.size(), request.options().get(Uncertainty.DRAWS))
                : all.size();
        request.requireRoom(size * Math.min(wanted, FEWEST_DRAWS));
        int count = (int) Math.min(wanted, Request.MOST_NUMBERS / Math.max(1, size));
        if (count < wanted) {
            request.context()
                    .monitor()
                    .note("The bands use " + count + " draws, to fit in memory. Name fewer 'variables' to use " + wanted
                            + ".");
        }
        return IntStream.range(0, count)
                .mapToObj(i -> all.get((int) ((long) i * all.size() / count)))
                .toList();
    }

    private Banded banded(Figure point, List<Figure> draws, double level) {
        boolean mixture = point.variance().isPresent();
        int count = mixture ? draws.size() * ((MIXTURE_POINTS + draws.size() - 1) / draws.size()) : draws.size();
        double[] scores = mixture ? scatteredScores(count) : new double[count];
        int rows = point.value().rows();
        int columns = point.value().columns();
        double[] lower = new double[rows * columns];
        double[] upper = new double[rows * columns];
        double[] median = new double[rows * columns];
        double[] hpdLower = new double[rows * columns];
        double[] hpdUpper = new double[rows * columns];
        double[] sample = new double[count];
        for (int cell = 0; cell < lower.length; cell++) {
            for (int d = 0; d < draws.size(); d++) {
                double mean = draws.get(d).value().get(cell / columns, cell % columns);
                double spread = Math.sqrt(draws.get(d).varianceAt(cell / columns, cell % columns));
                for (int k = d; k < count; k += draws.size()) {
                    sample[k] = mean + spread * scores[k];
                }
            }
            Arrays.sort(sample);
            lower[cell] = Quantiles.of(sample, 0.5 - level / 2);
            median[cell] = Quantiles.of(sample, 0.5);
            upper[cell] = Quantiles.of(sample, 0.5 + level / 2);
            Quantiles.Interval hpd = Quantiles.hpd(sample, level);
            hpdLower[cell] = hpd.lower();
            hpdUpper[cell] = hpd.upper();
        }
        Map<String, Matrix> others = new LinkedHashMap<>();
        others.put("median", Matrix.wrap(rows, columns, median));
        if (isPosterior()) {
            others.put("hpd_lower", Matrix.wrap(rows, columns, hpdLower));
            others.put("hpd_upper", Matrix.wrap(rows, columns, hpdUpper));
        }
        return new Banded(
                point.value(),
                Optional.of(new Banded.Interval(
                        Matrix.wrap(rows, columns, lower), Matrix.wrap(rows, columns, upper), others)));
    }

    /** Normal scores in the order of the golden-ratio sequence, so that neighbouring draws get distant ones. */
    private static double[] scatteredScores(int count) {
        double golden = (Math.sqrt(5) - 1) / 2;
        return IntStream.range(0, count)
                .mapToDouble(k -> Uncertainty.normalQuantile((0.25 + k * golden) % 1))
                .toArray();
    }
}
