package org.saddlepath.api.filter;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.model.Measurement;
import org.saddlepath.api.model.Variables;
import org.saddlepath.api.solve.LinearSolution;
import org.saddlepath.api.solve.Solution;

/** Any solver's solution, with some of its variables observed. */
public record ObservedSolution(Solution solution, Measurement measurement) implements StateSpace {
    @Override
    public Variables variables() {
        return solution.variables();
    }

    @Override
    public List<String> shocks() {
        return solution.shocks();
    }

    @Override
    public Optional<LinearStateSpace> linear() {
        if (!(solution instanceof LinearSolution rule)) {
            return Optional.empty();
        }
        int n = rule.variables().size();
        int[] states = rule.states();
        double[] transition = new double[n * n];
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < states.length; j++) {
                transition[i * n + states[j]] = rule.onStates().get(i, j);
            }
        }
        int[] observed = measurement.variables();
        double[] selection = new double[observed.length * n];
        for (int i = 0; i < observed.length; i++) {
            selection[i * n + observed[i]] = 1;
        }
        LinearSystem system = LinearSystem.of(
                        Matrix.wrap(n, n, transition),
                        rule.onShocks(),
                        rule.shockCovariance(),
                        Matrix.wrap(observed.length, n, selection))
                .withErrorCovariance(measurement.errorCovariance());
        double[] steady = rule.steadyState().values();
        LinearStateSpace space =
                LinearStateSpace.of(variables(), shocks(), system).withOrigin(steady);
        boolean trending = Arrays.stream(measurement.trends()).anyMatch(trend -> trend != 0);
        return Optional.of(trending ? space.withOffset((row, i) -> measurement.trend(i, row)) : space);
    }
}
