package org.saddlepath.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.filter.LinearStateSpace;
import org.saddlepath.api.filter.LinearSystem;
import org.saddlepath.api.model.SteadyState;
import org.saddlepath.api.model.Variables;
import org.saddlepath.api.solve.LinearSolution;
import org.saddlepath.numerics.algebra.Decompositions;
import org.saddlepath.numerics.algebra.Dense;
import org.saddlepath.numerics.internal.algebra.Balance;

/** Writes a linear state space as a decision rule, so that one task serves both kinds of model. */
final class StateSpaceRule {
    private static final double UNIT_ROOT_MULTIPLIER = 1e8;

    /** A variable drifts if no level accounts for its constant, up to this share of it and rounding error. */
    private static final double UNEXPLAINED = 1e-9;

    /** As a share of the largest term in the equations of rest. */
    private static final double ROUNDING = 1e-13;

    private StateSpaceRule() {}

    /**
     * The variables are the observables that are not already hidden variables, then the hidden ones. Measurement errors
     * are further shocks. A variable that drifts or trends has NaN for its steady state, and so has
     * one whose offset changes within the first {@code periods}.
     */
    static LinearSolution of(LinearStateSpace space, List<String> observables, int periods) {
        LinearSystem system = space.system(0);
        List<String> hidden = space.variables().names();
        int[] added = added(space, observables);
        int[] noisy = noisy(space, added);
        Matrix loadings = Dense.rows(system.loadings(), added);
        Matrix fromHidden = Dense.above(loadings, Matrix.identity(hidden.size()));
        Matrix fromErrors =
                Matrix.of(fromHidden.rows(), noisy.length, (i, j) -> i < added.length && added[i] == noisy[j] ? 1 : 0);
        Matrix cross = Dense.columns(system.crossCovariance(), noisy);

        Request.Names names = names(space, observables);
        return new LinearSolution(
                names.variables(),
                names.shocks(),
                Dense.above(
                        Dense.beside(system.shockCovariance(), cross),
                        Dense.beside(Dense.transpose(cross), Dense.select(system.errorCovariance(), noisy, noisy))),
                new SteadyState(restingLevels(space, fromHidden, added, periods), new double[0]),
                IntStream.range(added.length, names.variables().size()).toArray(),
                Dense.times(fromHidden, system.transition()),
                Dense.beside(Dense.times(fromHidden, system.impact()), fromErrors));
    }

    static Request.Names names(LinearStateSpace space, List<String> observables) {
        int[] added = added(space, observables);
        List<String> variables = Stream.concat(
                        Arrays.stream(added).mapToObj(observables::get), space.variables().names().stream())
                .toList();
        List<String> shocks = Stream.concat(
                        space.shocks().stream(),
                        Arrays.stream(noisy(space, added)).mapToObj(i -> observables.get(i) + " error"))
                .toList();
        return new Request.Names(
                new Variables(variables, added.length + space.variables().declared()), shocks);
    }

    /** The observables that are not hidden variables themselves. */
    static int[] added(LinearStateSpace space, List<String> observables) {
        return IntStream.range(0, observables.size())
                .filter(i -> !space.variables().names().contains(observables.get(i)))
                .toArray();
    }

    private static int[] noisy(LinearStateSpace space, int[] added) {
        return Arrays.stream(added)
                .filter(i -> space.system(0).errorCovariance().get(i, i) > 0)
                .toArray();
    }

    /**
     * The hidden variables' levels that repeat themselves without shocks; of many, those nearest the model's start. All
     * are NaN if there are none.
     */
    static double[] rest(LinearStateSpace space) {
        LinearSystem system = space.system(0);
        Balance units = Balance.of(system.transition());
        double[] drift = units.into(Dense.column(system.drift())).toArray();
        Matrix gap = Dense.minus(Matrix.identity(drift.length), units.transition(system.transition()));

        // Where a unit root makes the gap singular, rounding lets elimination return a huge or arbitrary answer.
        double[] rest = Decompositions.inverse(gap)
                .filter(inverse -> Dense.maxAbs(inverse) < UNIT_ROOT_MULTIPLIER)
                .map(inverse -> Dense.times(inverse, drift))
                .orElseGet(() -> nearestToStart(space, units, gap));
        double[] explained = Dense.times(gap, rest);
        double size =
                Dense.maxAbs(Dense.column(rest)) * Math.max(1, Dense.maxAbs(gap)) + Dense.maxAbs(Dense.column(drift));
        boolean drifts = (space.hasFixedMatrices() && !space.isTimeInvariant())
                || IntStream.range(0, rest.length)
                        .anyMatch(i ->
                                Math.abs(explained[i] - drift[i]) > UNEXPLAINED * Math.abs(drift[i]) + ROUNDING * size);
        Matrix levels = units.back(Dense.column(rest));
        Arrays.setAll(rest, i -> drifts ? Double.NaN : levels.get(i, 0) + space.origin(i));
        return rest;
    }

    /** Where a path without data begins: at rest, or else at the model's start, or else at the origin. */
    static double[] restOrStart(LinearStateSpace space) {
        double[] levels = rest(space);
        if (Arrays.stream(levels).anyMatch(Double::isNaN)) {
            Arrays.setAll(
                    levels,
                    i -> space.origin(i)
                            + space.start().map(start -> start.mean()[i]).orElse(0.0));
        }
        return levels;
    }

    private static double[] nearestToStart(LinearStateSpace space, Balance units, Matrix gap) {
        Matrix start = units.into(
                Dense.column(space.start().map(LinearStateSpace.Start::mean).orElse(new double[gap.rows()])));
        Matrix lacking = Dense.minus(units.into(Dense.column(space.system(0).drift())), Dense.times(gap, start));
        return Dense.plus(start, Dense.times(Decompositions.pseudoInverse(gap, 1e-12), lacking))
                .column(0);
    }

    private static double[] restingLevels(LinearStateSpace space, Matrix fromHidden, int[] added, int periods) {
        double[] rest = rest(space);
        double[] levels = Dense.times(fromHidden, rest);
        for (int i = 0; i < added.length; i++) {
            int observable = added[i];
            double offset = space.offset(0, observable);
            boolean constant = IntStream.range(1, periods).allMatch(t -> space.offset(t, observable) == offset);
            levels[i] += constant ? offset : Double.NaN;
        }
        return levels;
    }
}
