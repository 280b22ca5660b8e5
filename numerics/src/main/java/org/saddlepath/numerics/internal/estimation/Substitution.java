package org.saddlepath.numerics.internal.estimation;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.saddlepath.api.estimate.Optimizer;
import org.saddlepath.api.model.EstimatedParameter;

/**
 * An objective in other arguments: some of its own with the rest fixed or tied, or transformed ones.
 *
 * @param maps each call gives a map from these arguments to the original ones, for one thread
 */
public record Substitution(
        Optimizer.Objective original,
        List<EstimatedParameter> arguments,
        double[] scales,
        Supplier<UnaryOperator<double[]>> maps,
        List<double[]> otherStarts)
        implements Optimizer.Objective {

    /** The original in its {@code free} arguments, with the others as in {@code point}. */
    public static Substitution holding(Optimizer.Objective original, int[] free, double[] point) {
        UnaryOperator<double[]> fill = part -> {
            double[] whole = point.clone();
            for (int k = 0; k < free.length; k++) {
                whole[free[k]] = part[k];
            }
            return whole;
        };
        return new Substitution(
                original,
                Arrays.stream(free).mapToObj(original::parameter).toList(),
                Arrays.stream(free).mapToDouble(original::scale).toArray(),
                () -> fill,
                List.of());
    }

    /** The original's arguments at a point of these. */
    public double[] expand(double[] point) {
        return maps.get().apply(point);
    }

    /** The result of a search on this objective, in the original's arguments. */
    public Optimizer.Optimum expand(Optimizer.Optimum optimum) {
        return new Optimizer.Optimum(
                expand(optimum.point()),
                optimum.value(),
                optimum.converged(),
                optimum.evaluations(),
                optimum.others().stream().map(this::expand).toList());
    }

    @Override
    public double lower(int index) {
        return arguments.get(index).lower();
    }

    @Override
    public double upper(int index) {
        return arguments.get(index).upper();
    }

    @Override
    public double scale(int index) {
        return scales[index];
    }

    @Override
    public double roundingError() {
        return original.roundingError();
    }

    @Override
    public EstimatedParameter parameter(int index) {
        return arguments.get(index);
    }

    @Override
    public ToDoubleFunction<double[]> open() {
        ToDoubleFunction<double[]> function = original.open();
        UnaryOperator<double[]> map = maps.get();
        return point -> function.applyAsDouble(map.apply(point));
    }

    @Override
    public boolean invitesExploration() {
        return original.invitesExploration();
    }

    @Override
    public boolean isSmooth() {
        return original.isSmooth();
    }
}
