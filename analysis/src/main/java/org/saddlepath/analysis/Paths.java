package org.saddlepath.analysis;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.NoAnswerException;
import org.saddlepath.api.Seed;
import org.saddlepath.api.model.SteadyState;
import org.saddlepath.api.solve.LinearSolution;
import org.saddlepath.api.solve.Solution;
import org.saddlepath.numerics.algebra.Decompositions;
import org.saddlepath.numerics.algebra.Dense;
import org.saddlepath.numerics.random.RandomStream;

/** Runs any decision rule forward. */
final class Paths {
    private Paths() {}

    /** The Cholesky factor of the shocks' covariance: column j is one standard deviation of orthogonalised shock j. */
    static Matrix impulses(Solution solution) {
        return Decompositions.semidefiniteCholesky(solution.shockCovariance())
                .orElseThrow(() -> new NoAnswerException("The covariance of the shocks is not positive semidefinite."));
    }

    /** Normal shocks. Every task draws the same ones from the study's seed, so their simulations agree. */
    static IntFunction<double[]> randomShocks(Solution solution, Seed seed) {
        Matrix impulses = impulses(solution);
        RandomStream random = new RandomStream(seed.derive("shocks"));
        return period -> Dense.times(impulses, random.normals(impulses.columns()));
    }

    /** The levels of some variables, a row for each period after the first {@code dropped}. */
    static Matrix levels(
            Solution solution,
            double[] initial,
            IntFunction<double[]> shocks,
            int dropped,
            int periods,
            Selection variables) {
        if (Arrays.stream(solution.steadyState().values()).anyMatch(Double::isNaN)) {
            throw new InputException("This model drifts or trends, so it has no steady state to simulate around.");
        }
        double[] state = solution.state(initial);
        double[] next = new double[state.length];
        double[] levels = new double[initial.length];
        double[] kept = new double[periods * variables.size()];
        for (int t = 0; t < dropped + periods; t++) {
            solution.step(state, shocks.apply(t), next, levels);
            System.arraycopy(next, 0, state, 0, state.length);
            if (!Arrays.stream(levels).allMatch(Double::isFinite)) {
                throw new NoAnswerException("The simulated path is not finite in period " + (t + 1)
                        + ". Use smaller shocks, start nearer the steady state, or prune a higher-order solution.");
            }
            if (t >= dropped) {
                System.arraycopy(variables.pick(levels), 0, kept, (t - dropped) * variables.size(), variables.size());
            }
        }
        return Matrix.wrap(periods, variables.size(), kept);
    }

    /** The path after one impulse at the steady state, less the path without it. */
    static Matrix response(Solution solution, double[] impulse, int horizon, Selection variables) {
        Solution rule = solution instanceof LinearSolution linear ? inDeviations(linear) : solution;
        double[] steady = rule.steadyState().values();
        double[] none = new double[impulse.length];
        Matrix shocked = levels(rule, steady, t -> t == 0 ? impulse : none, 0, horizon, variables);
        return rule instanceof LinearSolution
                ? shocked
                : Dense.minus(shocked, levels(rule, steady, t -> none, 0, horizon, variables));
    }

    /** Spares small responses the rounding error of large levels. */
    private static LinearSolution inDeviations(LinearSolution rule) {
        return new LinearSolution(
                rule.variables(),
                rule.shocks(),
                rule.shockCovariance(),
                new SteadyState(
                        new double[rule.variables().size()], rule.steadyState().parameters()),
                rule.states(),
                rule.onStates(),
                rule.onShocks());
    }
}
