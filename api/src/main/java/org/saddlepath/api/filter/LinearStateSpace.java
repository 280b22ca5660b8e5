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

    private enum Varying {
        NOTHING,
        DRIFT,
        MATRICES
    }

    private final Variables variables;
    private final List<String> shocks;
    private final IntFunction<LinearSystem> systems;
    private final Varying varying;
    private final double[] origin;
    private final Matrix.Elements offset;
    private final @Nullable Start start;

    private LinearStateSpace(
            Variables variables,
            List<String> shocks,
            IntFunction<LinearSystem> systems,
            Varying varying,
            double[] origin,
            Matrix.Elements offset,
            @Nullable Start start) {
        this.variables = variables;
        this.shocks = shocks;
        this.systems = systems;
        this.varying = varying;
        this.origin = origin;
        this.offset = offset;
        this.start = start;
    }

    public static LinearStateSpace of(Variables variables, List<String> shocks, LinearSystem system) {
        return new LinearStateSpace(
                variables, shocks, period -> system, Varying.NOTHING, new double[variables.size()], (t, i) -> 0, null);
    }

    /** Matrices that change with the period, though not in size. */
    public static LinearStateSpace varying(
            Variables variables, List<String> shocks, IntFunction<LinearSystem> systems) {
        return new LinearStateSpace(
                variables, shocks, systems, Varying.MATRICES, new double[variables.size()], (t, i) -> 0, null);
    }

    /** The levels from which x deviates, such as a steady state. */
    public LinearStateSpace withOrigin(double[] levels) {
        return new LinearStateSpace(variables, shocks, systems, varying, levels, offset, start);
    }

    /** Constants, trends or regression effects, by period and observable. */
    public LinearStateSpace withOffset(Matrix.Elements known) {
        return new LinearStateSpace(variables, shocks, systems, varying, origin, known, start);
    }

    /** A drift c that is known for every period, those after the data too, such as a trend or seasonal terms. */
    public LinearStateSpace withDrift(IntFunction<double[]> byPeriod) {
        return new LinearStateSpace(
                variables,
                shocks,
                period -> systems.apply(period).withDrift(byPeriod.apply(period)),
                hasFixedMatrices() ? Varying.DRIFT : Varying.MATRICES,
                origin,
                offset,
                start);
    }

    /** The model's own start, which a filter uses unless the study chooses another. */
    public LinearStateSpace withStart(Start own) {
        return new LinearStateSpace(variables, shocks, systems, varying, origin, offset, own);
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
        return varying == Varying.NOTHING;
    }

    /** Whether nothing changes with the period but the drift, so that responses to shocks are the same at all dates. */
    public boolean hasFixedMatrices() {
        return varying != Varying.MATRICES;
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
