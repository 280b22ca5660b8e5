package org.saddlepath.analysis;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.NoAnswerException;
import org.saddlepath.api.Seed;
import org.saddlepath.api.model.SteadyState;
import org.saddlepath.api.solve.LinearSolution;
import org.saddlepath.api.solve.Solution;
import org.saddlepath.numerics.algebra.Decompositions;
import org.saddlepath.numerics.algebra.Dense;
import org.saddlepath.numerics.internal.solving.Divergence;
import org.saddlepath.numerics.internal.taylor.TaylorRule;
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

    /** Whether a variable's level in one period is part of the state that it leaves to the next. */
    static boolean isState(Solution solution, int variable) {
        double[] steady = solution.steadyState().values();
        double[] moved = steady.clone();
        moved[variable] += 0.1 * (1 + Math.abs(steady[variable]));
        return !Arrays.equals(solution.state(steady), solution.state(moved));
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
        Divergence divergence = new Divergence(solution, state.length);
        for (int t = 0; t < dropped + periods; t++) {
            solution.step(state, shocks.apply(t), next, levels);
            System.arraycopy(next, 0, state, 0, state.length);
            if (divergence.explodes(state) || !isFinite(levels)) {
                throw explosion(solution, levels, t + 1, "simulated path");
            }
            if (t >= dropped) {
                System.arraycopy(variables.pick(levels), 0, kept, (t - dropped) * variables.size(), variables.size());
            }
        }
        return Matrix.wrap(periods, variables.size(), kept);
    }

    static boolean isFinite(double[] levels) {
        for (double level : levels) {
            if (!Double.isFinite(level)) {
                return false;
            }
        }
        return true;
    }

    /** Names the first variable that is not finite, or else the one that is furthest from its steady state. */
    static NoAnswerException explosion(Solution solution, double[] levels, int period, String path) {
        double[] steady = solution.steadyState().values();
        int variable = IntStream.range(0, levels.length)
                .boxed()
                .max(Comparator.comparingDouble(
                        i -> Double.isFinite(levels[i]) ? Math.abs(levels[i] - steady[i]) : Double.POSITIVE_INFINITY))
                .orElseThrow();
        double level = levels[variable];
        String remedy = solution instanceof TaylorRule && !Divergence.mayGrow(solution)
                ? "Turn on the solver's 'pruning', use smaller shocks, or start nearer the steady state."
                : "Use smaller shocks, or start nearer the steady state.";
        return new NoAnswerException("The " + path + " explodes or leaves the rule's domain: in period " + period
                + ", '" + solution.variables().names().get(variable) + "' is "
                + (Double.isFinite(level) ? String.format(Locale.ROOT, "%.1e", level) : "not finite") + ". " + remedy);
    }

    /** A linear rule's deviations after one impulse. */
    static Matrix response(LinearSolution solution, double[] impulse, int horizon, Selection variables) {
        LinearSolution rule = inDeviations(solution);
        double[] none = new double[impulse.length];
        return levels(rule, rule.steadyState().values(), t -> t == 0 ? impulse : none, 0, horizon, variables);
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
