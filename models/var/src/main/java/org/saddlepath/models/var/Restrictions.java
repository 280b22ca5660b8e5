package org.saddlepath.models.var;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.saddlepath.api.Context;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.Monitor;
import org.saddlepath.api.Option;
import org.saddlepath.api.OptionType;
import org.saddlepath.api.Options;
import org.saddlepath.api.Outcome;
import org.saddlepath.api.Seed;
import org.saddlepath.api.result.Result;
import org.saddlepath.numerics.algebra.Dense;
import org.saddlepath.numerics.internal.inference.NeweyWest;
import org.saddlepath.numerics.internal.inference.Quantiles;
import org.saddlepath.numerics.random.RandomStream;

/**
 * Shocks identified by zeros and signs. Zeros that pin the shocks down give the rotation by themselves, and signs then
 * only say which way a shock points. Otherwise the restrictions leave a set, from which an estimator draws.
 *
 * @param rotations how many to draw at the estimate
 * @param attempts how many to try for each that is kept
 */
record Restrictions(Zeros zeros, Signs signs, List<String> shocks, RankCondition rank, int rotations, int attempts)
        implements Identification {
    static final Option<Integer> ROTATIONS =
            Option.of("rotations", OptionType.integer(10, 100_000), 1000, "How many rotations to draw at the estimate");
    static final Option<Integer> ATTEMPTS = Option.of(
            "attempts", OptionType.integer(1, 10_000_000), 5000, "The most candidates to try for one rotation");

    /** The median target weighs the responses of at least this many periods. */
    private static final int TARGET_PERIODS = 12;

    static Restrictions read(Options options, Layout layout, List<String> shocks, Context context) {
        Zeros zeros = Zeros.read(options.find(Zeros.ZEROS).orElse(Map.of()), layout, shocks, context);
        Signs signs = Signs.read(options, layout, shocks, context);
        RankCondition rank = zeros.rankCondition();
        List<String> open = rank.unidentified(shocks);
        int n = layout.size();
        String rule = " Sorted by their number of zeros, shocks need "
                + (n > 2 ? n - 1 + ", " + (n - 2) + ", ... 0" : "1 and 0") + " of them";
        if (!open.isEmpty() && signs.isEmpty()) {
            throw new InputException(
                    options.location(Zeros.ZEROS),
                    RankCondition.complaint(open) + rule
                            + ", and none may follow from others. Add 'zeros' or 'signs'.");
        }
        if (!zeros.leaveTheReducedFormFree()) {
            throw new InputException(
                    options.location(Zeros.ZEROS),
                    "These zeros cannot be met by rotating the shocks." + rule
                            + ", or fewer with signs. Remove some, or"
                            + " write the restrictions as 'A' and 'B', which are estimated by maximum likelihood.");
        }
        return new Restrictions(zeros, signs, shocks, rank, options.get(ROTATIONS), options.get(ATTEMPTS));
    }

    @Override
    public boolean isRotated() {
        return !rank.unidentified(shocks).isEmpty();
    }

    @Override
    public boolean usesLongRun() {
        return zeros.has(Zeros.Kind.LONG_RUN);
    }

    @Override
    public Outcome<Impact> impact(ReducedForm form, Matrix rotation) {
        Outcome<Matrix> turn = isRotated()
                ? Outcome.of(rotation)
                : admissible(form).flatMap(one -> one.draw(new RandomStream(new Seed(0)), 1));
        return form.factor()
                .flatMap(lower -> turn.map(found -> Impact.standard(withExactZeros(Dense.times(lower, found)))));
    }

    @Override
    public Result report(ReducedForm form, int observations, Monitor monitor) {
        return zeros.count() > 0 ? rank.report(shocks) : Result.EMPTY;
    }

    /** The rotations of a reduced form that meet the restrictions. */
    Outcome<Rotations> admissible(ReducedForm form) {
        return zeros.rows(form).map(rows -> {
            Matrix lower = form.factor().orThrow();
            List<Matrix> given = signs.rows(form, lower);
            return new Rotations(
                    rows,
                    IntStream.range(0, form.size())
                            .mapToObj(j -> given.get(j).rows() > 0 ? given.get(j) : convention(form, lower, j))
                            .toList());
        });
    }

    /** Fry and Pagan's choice: the rotation whose responses to the restricted shocks are nearest the medians. */
    Matrix nearestToMedians(ReducedForm form, List<Matrix> candidates) {
        double[] distances = new double[candidates.size()];
        for (Matrix response : form.responses(form.factor().orThrow(), Math.max(TARGET_PERIODS, signs.lastPeriod()))) {
            List<Matrix> turned = candidates.stream()
                    .map(rotation -> Dense.times(response, rotation))
                    .toList();
            for (int cell = 0; cell < form.size() * form.size(); cell++) {
                int variable = cell / form.size();
                int shock = cell % form.size();
                double[] values = turned.stream()
                        .mapToDouble(matrix -> matrix.get(variable, shock))
                        .toArray();
                double median = Quantiles.median(values);
                double spread = NeweyWest.variance(NeweyWest.centred(values), 0);
                double size = Dense.dot(response.row(variable), response.row(variable));
                if (!signs.byShock().get(shock).isEmpty() && spread > 1e-16 * size) {
                    Arrays.setAll(distances, d -> distances[d] + (values[d] - median) * (values[d] - median) / spread);
                }
            }
        }
        return candidates.get(
                IntStream.range(0, distances.length).reduce(0, (best, d) -> distances[d] < distances[best] ? d : best));
    }

    /**
     * Without signs, shock j raises variable j: in the long run if there are long-run zeros, and else on impact. If that
     * response is a zero, the next variable takes its place.
     */
    private Matrix convention(ReducedForm form, Matrix lower, int shock) {
        int n = form.size();
        Zeros.Kind kind = zeros.has(Zeros.Kind.LONG_RUN) ? Zeros.Kind.LONG_RUN : Zeros.Kind.IMPACT;
        int variable = IntStream.range(shock, shock + n)
                .map(i -> i % n)
                .filter(i -> !zeros.byShock().get(shock).contains(new Zeros.Zero(kind, i, 0)))
                .findFirst()
                .orElse(shock);
        Matrix effects =
                kind == Zeros.Kind.LONG_RUN ? Dense.times(form.longRun().orThrow(), lower) : lower;
        return Dense.part(effects, variable, 0, 1, n);
    }

    private Matrix withExactZeros(Matrix impact) {
        return Matrix.of(
                impact.rows(),
                impact.columns(),
                (i, j) -> zeros.byShock().get(j).contains(new Zeros.Zero(Zeros.Kind.IMPACT, i, 0))
                        ? 0
                        : impact.get(i, j));
    }
}
