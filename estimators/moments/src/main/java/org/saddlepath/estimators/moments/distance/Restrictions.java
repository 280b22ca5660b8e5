package org.saddlepath.estimators.moments.distance;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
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

    /** Both statistics, and the estimate under the restrictions. */
    record Tests(int degrees, double wald, double distance, double[] restricted) {}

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

    Tests test(Conditions conditions, Fit fit, Search search) {
        double[] point = fit.point();
        Matrix slopes = Matrix.wrap(texts.size(), point.length, Written.values(derivatives, point));
        if (!(Weight.inverseOf(Dense.sandwich(slopes, fit.covariance()), texts)
                instanceof Outcome.Accepted<Weight> found)) {
            throw failure("are redundant, or do not involve the parameters");
        }
        Weight precision = found.value();
        double wald = precision.distance(Written.values(formulas, point));
        Outcome<Weight> efficient = fit.updates() > 0
                ? Outcome.of(fit.weight())
                : Weight.inverseOf(fit.gapCovariance(), conditions.names());
        if (!efficient.isAccepted()) {
            double[] none = new double[point.length];
            Arrays.fill(none, Double.NaN);
            return new Tests(texts.size(), wald, Double.NaN, none);
        }
        Residuals weighted = fit.function().weighted(efficient.orThrow());
        Precision accuracy = Procedure.precision(conditions);
        GaussNewton.Minimum free = search.minimize(weighted, point, accuracy);
        double[] restricted = restricted(weighted, precision, free.point(), search, accuracy);
        double[] residuals = weighted.at(restricted).orThrow();
        double distance = Dense.dot(residuals, residuals) - free.value();
        if (distance < -1e-3) {
            throw failure("fit better than the estimate, which is only a local minimum. Start from "
                    + fit.unknowns().written(restricted));
        }
        return new Tests(texts.size(), wald, Math.max(0, distance), restricted);
    }

    /** The method of multipliers: the restrictions join the residuals, shifted by the breaches so far. */
    private double[] restricted(
            Residuals weighted, Weight precision, double[] from, Search search, Precision accuracy) {
        double[] shift = new double[texts.size()];
        Residuals joined = weighted.then((trial, residuals) -> {
            double[] breach = precision.apply(Written.values(formulas, trial));
            Arrays.setAll(breach, i -> PENALTY * (breach[i] + shift[i]));
            return Outcome.of(DoubleStream.concat(Arrays.stream(residuals), Arrays.stream(breach))
                    .toArray());
        });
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
