package org.saddlepath.estimators.moments.dynamics;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.saddlepath.api.Executor;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.Option;
import org.saddlepath.api.OptionType;
import org.saddlepath.api.Outcome;
import org.saddlepath.api.Seed;
import org.saddlepath.api.data.Dataset;
import org.saddlepath.api.data.Dates;
import org.saddlepath.api.data.Frequency;
import org.saddlepath.api.estimate.Problem;
import org.saddlepath.api.model.EquilibriumModel;
import org.saddlepath.estimators.moments.formula.Filters;
import org.saddlepath.numerics.algebra.Dense;
import org.saddlepath.numerics.internal.filtering.Memory;
import org.saddlepath.numerics.internal.inference.NeweyWest;
import org.saddlepath.numerics.random.RandomStream;

/** Simulated samples with the dates, gaps and filters of the data. Their innovations are the same for all parameters. */
public final class Samples {
    public static final Option<Integer> COUNT =
            Option.of("simulations", OptionType.integer(1, 100_000), 10, "Simulated samples, each as long as the data");
    public static final Option<Integer> BURN_IN = Option.of(
            "burn_in", OptionType.integer(0, 10_000_000), 500, "Periods simulated and dropped before each sample");
    public static final Option<Integer> PERIODS = Option.optional(
            "periods", OptionType.integer(10, 10_000_000), "The length of a simulated sample, if there are no data");

    private static final long MOST_NUMBERS = 50_000_000;

    private final Dynamics dynamics;
    private final Filters filters;
    private final Dataset data;
    private final int firstRow;
    private final int burnIn;
    private final Seed seed;
    private final Map<Long, double[]> kept = new ConcurrentHashMap<>();

    /** {@code data} holds the series of {@code dynamics} in order, or only dates; it starts at {@code firstRow}. */
    public Samples(Dynamics dynamics, Filters filters, Dataset data, int firstRow, Seed seed) {
        this.dynamics = dynamics;
        this.filters = filters;
        this.data = data;
        this.firstRow = firstRow;
        this.burnIn = filters.options().get(BURN_IN);
        this.seed = seed;
    }

    /** Dates without series, at the data's frequency: as many as {@code periods}, or else as the data have. */
    public static Dataset blank(Problem problem, Optional<Integer> periods) {
        if (periods.isEmpty() && !problem.hasData()) {
            throw new InputException("Without data, give the length of a simulated sample as 'periods'.");
        }
        Frequency frequency = problem.hasData() ? problem.data().dates().frequency() : Frequency.UNDATED;
        return new Dataset(
                periods.map(length -> Dates.from(frequency, 1, length))
                        .orElseGet(() -> problem.data().dates()),
                List.of(),
                List.of());
    }

    /** Refuses more samples than memory holds the innovations of. */
    public void requireRoom(int count) {
        long width = (long) dynamics.series().size()
                + (dynamics.problem().model() instanceof EquilibriumModel model
                        ? model.shocks().size()
                        : 1);
        long each = width * (burnIn + data.periods());
        if (count * each > MOST_NUMBERS) {
            throw new InputException(count + " simulations of " + (burnIn + data.periods()) + " periods would not fit"
                    + " in memory. Ask for at most " + MOST_NUMBERS / each + ", or shorten them.");
        }
        Memory.require((double) count * each, count + " simulations", "Ask for fewer, or shorten them.");
    }

    /** Parameters to the mean of a statistic over the first {@code count} samples, for one thread. */
    public Function<double[], Outcome<double[]>> mean(int count, Function<Dataset, Outcome<double[]>> statistic) {
        return dynamics.open()
                .andThen(solved -> solved.flatMap(process -> {
                    Outcome<double[]> sum = sample(process, 0, true).flatMap(statistic);
                    for (int s = 1; s < count && sum.isAccepted(); s++) {
                        double[] before = sum.orThrow();
                        sum = sample(process, s, true).flatMap(statistic).map(values -> {
                            Arrays.setAll(before, i -> before[i] + values[i]);
                            return before;
                        });
                    }
                    return sum.map(total ->
                            Arrays.stream(total).map(value -> value / count).toArray());
                }));
    }

    /** Samples of the same kind, with innovations of their own. */
    public Samples independent(String purpose) {
        return new Samples(dynamics, filters, data, firstRow, seed.derive(purpose));
    }

    /** Parameters to the sample with this number, for one thread. Its innovations live as long as the function. */
    public Function<double[], Outcome<Dataset>> one(int number) {
        Samples own = new Samples(dynamics, filters, data, firstRow, seed);
        return dynamics.open().andThen(solved -> solved.flatMap(process -> own.sample(process, number, true)));
    }

    /** The covariance of a statistic over {@code count} further samples. */
    public Outcome<Matrix> covariance(
            double[] parameters, int count, Function<Dataset, Outcome<double[]>> statistic, Executor executor) {
        return dynamics.open().apply(parameters).flatMap(process -> {
            List<Outcome<double[]>> draws =
                    executor.map(count, s -> sample(process, -1 - s, false).flatMap(statistic));
            return draws.stream()
                    .filter(draw -> !draw.isAccepted())
                    .findFirst()
                    .orElse(draws.get(0))
                    .map(first -> {
                        double[][] centred = new double[first.length][];
                        Arrays.setAll(
                                centred,
                                i -> NeweyWest.centred(draws.stream()
                                        .mapToDouble(draw -> draw.orThrow()[i])
                                        .toArray()));
                        return Dense.scale(count / (count - 1.0), NeweyWest.covariance(centred, 0));
                    });
        });
    }

    /** One filtered sample. */
    public Outcome<Dataset> sample(SeriesProcess process, int number, boolean keep) {
        double[][] innovations = new double[process.innovations()][];
        Arrays.setAll(innovations, j -> {
            if (!process.uses(j)) {
                return new double[0];
            }
            long key = (long) number * innovations.length + j;
            return keep ? kept.computeIfAbsent(key, absent -> normals(number, j)) : normals(number, j);
        });
        double[][] series = process.path(innovations, burnIn, data.periods(), firstRow);
        for (double[] values : series) {
            // A path that has overflowed never comes back, so the last value tells.
            if (!(Math.abs(values[values.length - 1]) < 1e100)) {
                return Outcome.rejected(
                        "simulation exploded",
                        () -> "A simulated sample exploded. Solve the model with pruning, or shrink its shocks.");
            }
        }
        return filters.ofModel(series, dynamics.series(), data);
    }

    private double[] normals(int number, int innovation) {
        return new RandomStream(seed.derive(number).derive(innovation)).normals(burnIn + data.periods());
    }
}
