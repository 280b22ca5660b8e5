package org.saddlepath.estimators.moments.distance;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.saddlepath.api.Context;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.NoAnswerException;
import org.saddlepath.api.Option;
import org.saddlepath.api.Outcome;
import org.saddlepath.api.Setting;
import org.saddlepath.api.model.FormulaCompiler;
import org.saddlepath.api.model.Formulas;
import org.saddlepath.estimators.moments.distance.FitReport.Test;
import org.saddlepath.estimators.moments.distance.GaussNewton.Precision;
import org.saddlepath.estimators.moments.formula.Written;
import org.saddlepath.numerics.algebra.Dense;

/** Wald and distance tests of c(θ) = 0. */
final class Restrictions {
    static final Option<List<Setting>> OPTION = Option.optional(
            "restrictions",
            Written.FORMULAS,
            "Equations in the parameters, such as 'gamma = 1', to test jointly by the Wald and distance tests");

    /** The weight on a breach of one standard error. Each round of multipliers divides the breach by its square. */
    private static final double PENALTY = 30;

    private static final int MOST_ROUNDS = 40;

    /** The share of bootstrap draws that may lie on a bound before a joint test is doubtful. */
    private static final double MOST_ON_BOUNDS = 0.05;

    private static final String WALD = "Wald";
    private static final String DISTANCE = "distance";

    /** Both tests, and the estimate under the restrictions. */
    record Tests(Test wald, Test distance, double[] restricted) {}

    private final List<String> texts;
    private final Formulas formulas;
    private final Formulas derivatives;

    Restrictions(List<Setting> written, Unknowns unknowns, Context context) {
        texts = written.stream().map(Setting::toString).toList();
        // A name such as "stderr e" is no identifier, so it is written with an underscore on both sides.
        List<String> names = unknowns.names();
        List<Setting> renamed = written.stream()
                .map(formula -> Setting.of(
                        names.stream().reduce(formula.toString(), (text, name) -> text.replace(name, plain(name))),
                        formula.location()))
                .toList();
        formulas = context.create(FormulaCompiler.class, FormulaCompiler.DEFAULT)
                .compile(renamed, names.stream().map(Restrictions::plain).toList(), Map.of());
        derivatives = formulas.derivatives(IntStream.range(0, names.size()).toArray());
        if (written.isEmpty() || written.size() > names.size()) {
            throw new InputException("'restrictions' needs from 1 to " + names.size()
                    + " equations, at most one for each estimated parameter.");
        }
    }

    Tests test(Conditions conditions, Fit fit, Search search, Optional<BootstrapDraws> bootstrap) {
        double[] point = fit.point();
        Matrix slopes = Matrix.wrap(texts.size(), point.length, Written.values(derivatives, point));
        Weight precision = precision(Dense.sandwich(slopes, fit.covariance()));
        Test wald = bootstrap
                .map(draws -> wald(draws, fit.unknowns(), search.context()))
                .orElseGet(() -> chiSquared(WALD, precision.distance(Written.values(formulas, point))));
        Outcome<Weight> efficient = fit.efficientWeight(conditions.names());
        if (!efficient.isAccepted()) {
            double[] none = new double[point.length];
            Arrays.fill(none, Double.NaN);
            return new Tests(wald, chiSquared(DISTANCE, Double.NaN), none);
        }
        Residuals weighted = fit.function().weighted(efficient.orThrow());
        Precision accuracy = Procedure.precision(conditions);
        GaussNewton.Minimum free = search.minimize(weighted, point, accuracy);
        double[] restricted = restricted(weighted, precision, free.point(), search, accuracy);
        double[] residuals = weighted.at(restricted).orThrow();
        double least = Dense.dot(residuals, residuals);
        if (least - free.value() < -1e-3) {
            throw failure("fit better than the estimate, which is only a local minimum. Start from "
                    + fit.unknowns().written(restricted));
        }
        Test distance = chiSquared(DISTANCE, Math.max(0, least - free.value()));
        if (bootstrap.isPresent()) {
            List<double[]> points = bootstrap.get().points();
            List<Double> simulated =
                    search.context().executor().map(points.size(), b -> least(weighted, precision, points.get(b)));
            distance = distance.with(BootstrapDraws.probability(
                    least, simulated.stream().mapToDouble(Double::doubleValue).toArray()));
        }
        return new Tests(wald, distance, restricted);
    }

    /** Each draw stands for the truth, so c at the estimate less c at the draw is an error of c. */
    private Test wald(BootstrapDraws draws, Unknowns unknowns, Context context) {
        double[] breach = Written.values(formulas, draws.estimate());
        List<double[]> errors = draws.points().stream()
                .map(point -> Broyden.minus(breach, Written.values(formulas, point)))
                .toList();
        if (!errors.stream().flatMapToDouble(Arrays::stream).allMatch(Double::isFinite)) {
            throw failure("have no value at some draws of the bootstrap. Write them without logs, roots or ratios");
        }
        Weight precision = precision(BootstrapDraws.meanSquare(errors));
        double statistic = precision.distance(breach);
        if (breach.length == 1) {
            return chiSquared(WALD, statistic)
                    .with(BootstrapDraws.equalTailed(
                            breach[0],
                            errors.stream().mapToDouble(error -> error[0]).toArray()));
        }
        long bounded = draws.points().stream()
                .filter(point -> IntStream.range(0, point.length).anyMatch(j -> unknowns.isOnBound(j, point)))
                .count();
        if (bounded > MOST_ON_BOUNDS * errors.size()) {
            context.monitor()
                    .warn(bounded + " of " + errors.size() + " bootstrap draws lie on a bound, which cuts off their"
                            + " errors, so the joint Wald test may reject too often. Prefer the distance test.");
        }
        return chiSquared(WALD, statistic)
                .with(BootstrapDraws.probability(
                        statistic,
                        errors.stream().mapToDouble(precision::distance).toArray()));
    }

    /** The least distance under the restrictions that are true at a draw. One round of the penalty is close enough. */
    private double least(Residuals weighted, Weight precision, double[] draw) {
        double[] shift = precision.apply(Written.values(formulas, draw));
        Arrays.setAll(shift, i -> -shift[i]);
        try {
            return GaussNewton.minimize(penalised(weighted, precision, shift), draw, Precision.SIMULATED)
                    .value();
        } catch (NoAnswerException e) {
            // The model's moments do not exist there, which is a worse fit than any.
            return Double.POSITIVE_INFINITY;
        }
    }

    private Weight precision(Matrix covariance) {
        if (Weight.inverseOf(covariance, texts) instanceof Outcome.Accepted<Weight> found) {
            return found.value();
        }
        throw failure("are redundant, or do not involve the parameters");
    }

    private Test chiSquared(String name, double statistic) {
        return Test.chiSquared(
                name.toLowerCase(Locale.ROOT), name + ": the restrictions hold", statistic, texts.size());
    }

    private Residuals penalised(Residuals weighted, Weight precision, double[] shift) {
        return weighted.then((trial, residuals) -> {
            double[] breach = precision.apply(Written.values(formulas, trial));
            Arrays.setAll(breach, i -> PENALTY * (breach[i] + shift[i]));
            return Outcome.of(DoubleStream.concat(Arrays.stream(residuals), Arrays.stream(breach))
                    .toArray());
        });
    }

    /** The method of multipliers: the restrictions join the residuals, shifted by the breaches so far. */
    private double[] restricted(
            Residuals weighted, Weight precision, double[] from, Search search, Precision accuracy) {
        double[] shift = new double[texts.size()];
        Residuals joined = penalised(weighted, precision, shift);
        double[] point = from;
        for (int round = 0; round < MOST_ROUNDS; round++) {
            point = search.minimize(joined, point, accuracy).point();
            double[] breach = precision.apply(Written.values(formulas, point));
            if (Dense.dot(breach, breach) < (accuracy == Precision.FULL ? 1e-13 : 1e-7)) {
                return point;
            }
            Arrays.setAll(shift, i -> shift[i] + breach[i]);
        }
        throw failure("cannot be met within the bounds of the parameters");
    }

    private NoAnswerException failure(String fault) {
        return new NoAnswerException("The restrictions (" + String.join("; ", texts) + ") " + fault + ".");
    }

    private static String plain(String name) {
        return name.replaceAll("\\W+", "_");
    }
}
