package org.saddlepath.api.filter;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.model.Variables;

/**
 * A linear Gaussian state space. The variables are an origin plus the x of a {@link LinearSystem}, and the observables
 * are Z (origin + x) + u plus a known offset. Periods are rows of the data, counted from 0.
 */
public final class LinearStateSpace implements StateSpace {
    /** The distribution of x before the first period: N(mean, covariance + κ diffuse) as κ grows without bound. */
    public record Start(double[] mean, Matrix covariance, Matrix diffuse) {}

    private final Variables variables;
    private final List<String> shocks;
    private final IntFunction<LinearSystem> systems;
    private final boolean timeInvariant;
    private final double[] origin;
    private final Matrix.Elements offset;
    private final @Nullable Start start;

    private LinearStateSpace(
            Variables variables,
            List<String> shocks,
            IntFunction<LinearSystem> systems,
            boolean timeInvariant,
            double[] origin,
            Matrix.Elements offset,
            @Nullable Start start) {
        this.variables = variables;
        this.shocks = shocks;
        this.systems = systems;
        this.timeInvariant = timeInvariant;
        this.origin = origin;
        this.offset = offset;
        this.start = start;
    }

    public static LinearStateSpace of(Variables variables, List<String> shocks, LinearSystem system) {
        return new LinearStateSpace(
                variables, shocks, period -> system, true, new double[variables.size()], (t, i) -> 0, null);
    }

    /** Matrices that change with the period, though not in size. */
    public static LinearStateSpace varying(
            Variables variables, List<String> shocks, IntFunction<LinearSystem> systems) {
        return new LinearStateSpace(variables, shocks, systems, false, new double[variables.size()], (t, i) -> 0, null);
    }

    /** The levels from which x deviates, such as a steady state. */
    public LinearStateSpace withOrigin(double[] levels) {
        return new LinearStateSpace(variables, shocks, systems, timeInvariant, levels, offset, start);
    }

    /** Constants, trends or regression effects, by period and observable. */
    public LinearStateSpace withOffset(Matrix.Elements known) {
        return new LinearStateSpace(variables, shocks, systems, timeInvariant, origin, known, start);
    }

    /** The model's own start, which a filter uses unless the study chooses another. */
    public LinearStateSpace withStart(Start own) {
        return new LinearStateSpace(variables, shocks, systems, timeInvariant, origin, offset, own);
    }

    @Override
    public Variables variables() {
        return variables;
    }

    @Override
    public List<String> shocks() {
        return shocks;
    }

    @Override
    public Optional<LinearStateSpace> linear() {
        return Optional.of(this);
    }

    public LinearSystem system(int period) {
        return systems.apply(period);
    }

    public boolean isTimeInvariant() {
        return timeInvariant;
    }

    public double origin(int variable) {
        return origin[variable];
    }

    public double offset(int period, int observable) {
        return offset.at(period, observable);
    }

    public Optional<Start> start() {
        return Optional.ofNullable(start);
    }
}
