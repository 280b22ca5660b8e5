package org.saddlepath.estimators.moments.distance;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import org.saddlepath.api.Executor;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.NoAnswerException;
import org.saddlepath.api.Outcome;
import org.saddlepath.numerics.algebra.Dense;
import org.saddlepath.numerics.internal.estimation.Evaluations;

/** A vector function of a point, and its derivatives. Several threads may use it. */
public final class Residuals {
    private final Unknowns unknowns;
    private final Function<double[], Outcome<double[]>> values;
    private final Function<double[], Optional<Matrix>> exact;
    private final double step;
    private final Executor executor;

    private Residuals(
            Unknowns unknowns,
            Function<double[], Outcome<double[]>> values,
            Function<double[], Optional<Matrix>> exact,
            double step,
            Executor executor) {
        this.unknowns = unknowns;
        this.values = values;
        this.exact = exact;
        this.step = step;
        this.executor = executor;
    }

    /** The gaps of some conditions, differenced with a relative {@code step} unless they have exact derivatives. */
    static Residuals of(Conditions conditions, Unknowns unknowns, double step, Executor executor) {
        Residuals gaps = of(conditions::open, conditions.names(), unknowns, step, executor);
        return new Residuals(
                unknowns,
                gaps.values,
                point -> conditions.jacobian(unknowns.complete(point), unknowns.positions()),
                step,
                executor);
    }

    /** A function of the model's whole parameter vector, of which {@code workspaces} makes one for each thread. */
    public static Residuals of(
            Supplier<Function<double[], Outcome<double[]>>> workspaces,
            List<String> names,
            Unknowns unknowns,
            double step,
            Executor executor) {
        Queue<Function<double[], Outcome<double[]>>> idle = new ConcurrentLinkedQueue<>();
        Function<double[], Outcome<double[]>> values = point -> {
            var workspace = Optional.ofNullable(idle.poll()).orElseGet(workspaces);
            Outcome<double[]> outcome = workspace.apply(unknowns.complete(point));
            idle.add(workspace);
            return outcome.flatMap(found -> finite(found, names));
        };
        return new Residuals(unknowns, values, point -> Optional.empty(), step, executor);
    }

    public Unknowns unknowns() {
        return unknowns;
    }

    public Outcome<double[]> at(double[] point) {
        return values.apply(point);
    }

    public Residuals weighted(Weight weight) {
        return new Residuals(
                unknowns,
                values.andThen(outcome -> outcome.map(weight::apply)),
                exact.andThen(known -> known.map(jacobian -> Dense.times(weight.root(), jacobian))),
                step,
                executor);
    }

    /** Any function of the point and these residuals. */
    Residuals then(BiFunction<double[], double[], Outcome<double[]>> next) {
        return new Residuals(
                unknowns,
                point -> at(point).flatMap(found -> next.apply(point, found)),
                point -> Optional.empty(),
                step,
                executor);
    }

    boolean hasExactDerivatives(double[] point) {
        return exact.apply(point).isPresent();
    }

    /** The derivatives at a point where the residuals are {@code centre}; one-sided beside a bound or a rejection. */
    public Matrix jacobian(double[] point, double[] centre, boolean central) {
        Matrix jacobian = exact.apply(point).orElseGet(() -> {
            List<double[]> columns = executor.map(point.length, j -> column(point, centre, j, central));
            return Matrix.of(centre.length, point.length, (i, j) -> columns.get(j)[i]);
        });
        if (!Double.isFinite(Dense.maxAbs(jacobian))) {
            throw new NoAnswerException("The moments have no finite derivative at " + unknowns.written(point)
                    + ". Bound the parameters away from there, or start elsewhere.");
        }
        return jacobian;
    }

    /** The change in a parameter over which differences are taken. */
    double step(int j, double[] point) {
        return Math.min(step * unknowns.scale(j, point), (unknowns.upper(j) - unknowns.lower(j)) / 4);
    }

    private double[] column(double[] point, double[] centre, int j, boolean central) {
        double size = step(j, point);
        Optional<double[]> above = moved(point, j, size);
        Optional<double[]> below = central || above.isEmpty() ? moved(point, j, -size) : Optional.empty();
        if (above.isEmpty() && below.isEmpty()) {
            throw new NoAnswerException("The model has no answer on either side of "
                    + unknowns.names().get(j) + " = " + point[j] + ", so that parameter cannot move. Fix it.");
        }
        double width = above.isPresent() && below.isPresent() ? 2 * size : size;
        double[] column = new double[centre.length];
        Arrays.setAll(column, i -> (above.orElse(centre)[i] - below.orElse(centre)[i]) / width);
        return column;
    }

    private Optional<double[]> moved(double[] point, int j, double change) {
        double[] moved = Evaluations.moved(point, j, change);
        return moved[j] >= unknowns.lower(j)
                        && moved[j] <= unknowns.upper(j)
                        && at(moved) instanceof Outcome.Accepted<double[]> accepted
                ? Optional.of(accepted.value())
                : Optional.empty();
    }

    /** Rejects values that are not all finite, naming the first. */
    public static Outcome<double[]> finite(double[] values, List<String> names) {
        for (int i = 0; i < values.length; i++) {
            if (!Double.isFinite(values[i])) {
                String name = names.get(i);
                return Outcome.rejected("moment not finite", () -> "'" + name + "' has no finite value.");
            }
        }
        return Outcome.of(values);
    }
}
