package org.saddlepath.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.saddlepath.api.NoAnswerException;
import org.saddlepath.api.Seed;
import org.saddlepath.api.model.EquilibriumModel;
import org.saddlepath.api.solve.Solution;
import org.saddlepath.numerics.internal.global.BoundedSolution;
import org.saddlepath.numerics.internal.global.EulerErrors;
import org.saddlepath.numerics.internal.solving.Divergence;
import org.saddlepath.numerics.quadrature.Quadrature;
import org.saddlepath.numerics.random.RandomStream;

/**
 * Visits states and gives the error in every equation at each. The domain is the solver's own; in a direction in which it
 * has none, it is the range of the simulated path, so {@link #onPath} comes first.
 */
final class ErrorSurvey {
    private final Solution solution;
    private final Solution silent;
    private final Seed seed;
    private final EulerErrors errors;
    private final int[] states;
    private final double[] lower;
    private final double[] upper;

    ErrorSurvey(EquilibriumModel model, Solution solution, Seed seed) {
        this.solution = solution;
        this.seed = seed;
        silent = solution instanceof BoundedSolution bounded ? bounded.silent() : solution;
        errors = new EulerErrors(model, silent, Quadrature.normal(solution.shockCovariance(), ErrorSurvey::rule));
        states = Arrays.stream(model.sparsity(1).arguments())
                .filter(position -> position < model.variables().size())
                .distinct()
                .sorted()
                .toArray();
        lower = solution.steadyState().values().clone();
        upper = lower.clone();
    }

    boolean looksAhead(int equation) {
        return errors.looksAhead(equation);
    }

    List<double[]> onPath(int dropped, int periods) {
        IntFunction<double[]> shocks = Paths.randomShocks(solution, seed);
        double[] levels = solution.steadyState().values().clone();
        double[] state = solution.state(levels);
        List<double[]> found = new ArrayList<>();
        Divergence divergence = new Divergence(solution, state.length);
        for (int t = 0; t < dropped + periods; t++) {
            double[] today = shocks.apply(t);
            if (t >= dropped) {
                found.add(errors.at(levels, state, today));
                Arrays.setAll(lower, v -> Math.min(lower[v], levels[v]));
                Arrays.setAll(upper, v -> Math.max(upper[v], levels[v]));
            }
            solution.step(state.clone(), today, state, levels);
            if (divergence.explodes(state) || !Paths.isFinite(levels)) {
                throw new NoAnswerException("The simulated path explodes in period " + (t + 1)
                        + ", so its errors cannot be measured. Prune a higher-order solution, or widen the 'bounds'"
                        + " of a global one.");
            }
        }
        if (solution instanceof BoundedSolution bounded) {
            Arrays.setAll(lower, v -> Double.isFinite(bounded.lower(v)) ? bounded.lower(v) : lower[v]);
            Arrays.setAll(upper, v -> Double.isFinite(bounded.upper(v)) ? bounded.upper(v) : upper[v]);
        }
        return found;
    }

    /** Last period's states are uniform on the domain, and today's shocks are drawn as usual. */
    List<double[]> overDomain(int points) {
        RandomStream random = new RandomStream(seed.derive("domain"));
        IntFunction<double[]> shocks = Paths.randomShocks(solution, seed.derive("domain"));
        List<double[]> found = new ArrayList<>();
        for (int k = 0; k < points; k++) {
            double[] levels = solution.steadyState().values().clone();
            for (int state : states) {
                levels[state] = level(state, random.nextDouble());
            }
            levels = solution instanceof BoundedSolution bounded ? bounded.draw(random::nextDouble) : levels;
            found.add(errors.at(levels, silent.state(levels), shocks.apply(k)));
        }
        return found;
    }

    List<double[]> along(int state, double[] values) {
        List<double[]> found = new ArrayList<>();
        for (double value : values) {
            double[] levels = solution.steadyState().values().clone();
            levels[state] = value;
            found.add(errors.at(
                    levels, silent.state(levels), new double[solution.shocks().size()]));
        }
        return found;
    }

    int[] movingStates() {
        return Arrays.stream(states)
                .filter(state -> upper[state] > lower[state])
                .toArray();
    }

    /** The level at a share of the way through a state's range. */
    double level(int state, double share) {
        return lower[state] + share * (upper[state] - lower[state]);
    }

    /** Other nodes than the solvers use by default, so that their quadrature error shows too. */
    private static Quadrature rule(int shocks) {
        return shocks <= 3
                ? Quadrature.gaussHermite(shocks, shocks == 1 ? 10 : shocks == 2 ? 6 : 4)
                : shocks <= 10 ? Quadrature.monomial5(shocks) : Quadrature.monomial3(shocks);
    }
}
