package org.saddlepath.numerics.firstorder;

import java.util.Arrays;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.model.SteadyState;
import org.saddlepath.api.solve.LinearSolution;
import org.saddlepath.numerics.kernel.Block;

/**
 * The whole decision rule from that of the forward variables. With E f(+1) = X s the model is (B + A X) y = -C s(-1) -
 * D e, so one linear system gives the static variables and the impact of the shocks. For one thread.
 */
final class RuleRecovery {
    private final Linearization linear;
    private final Layout layout;
    private final int states;
    private final Block system;
    private final Block onStates;
    private final Block transition;
    private final Block forwardRule;
    private final Block expected;
    private final double[] residuals;
    private final double[] termSizes;
    private final double[] rowSizes;

    RuleRecovery(Linearization linear) {
        this.linear = linear;
        layout = linear.layout;
        states = layout.states.length;
        system = new Block(layout.size, layout.size + states + layout.shocks);
        onStates = new Block(layout.size, states);
        transition = new Block(states, states);
        forwardRule = new Block(layout.forward, states);
        expected = new Block(layout.forward, states);
        residuals = new double[layout.size * states];
        termSizes = new double[layout.size];
        rowSizes = new double[layout.size];
    }

    /** Solves for every variable, and returns the smallest pivot over the largest. */
    double recover(Block rule) {
        int n = layout.size;
        system.clear();
        for (int k = 0; k < linear.scaled.length; k++) {
            int row = layout.equation[k];
            int column = layout.column[k];
            double value = linear.scaled[k];
            switch (layout.timing[k]) {
                case Layout.CURRENT -> system.add(row, column, value);
                case Layout.LAGGED -> system.add(row, n + column - layout.statics, -value);
                case Layout.SHOCK -> system.add(row, n + states + column, -value);
                default -> {
                    for (int j = 0; j < states; j++) {
                        system.add(row, layout.statics + j, value * rule.get(column - layout.firstForward(), j));
                    }
                }
            }
        }
        return system.solveInPlace();
    }

    /** Whether A P² + B P + C vanishes, in each of the model's equations, relative to the size of its terms. */
    boolean satisfiesEquations(double tolerance) {
        splitRule();
        Arrays.fill(residuals, 0);
        Arrays.fill(termSizes, 0);
        for (int k = 0; k < linear.scaled.length; k++) {
            int row = layout.equation[k];
            int column = layout.column[k];
            double value = linear.scaled[k];
            switch (layout.timing[k]) {
                case Layout.LAGGED -> residuals[row * states + column - layout.statics] += value;
                case Layout.CURRENT -> addTerm(row, value, onStates, column, column);
                case Layout.LED -> addTerm(row, value, expected, column - layout.firstForward(), column);
                default -> {}
            }
        }
        for (int row = 0; row < layout.size; row++) {
            double allowed = tolerance * Math.max(1, termSizes[row]);
            for (int j = row * states; j < (row + 1) * states; j++) {
                if (!(Math.abs(residuals[j]) <= allowed)) {
                    return false;
                }
            }
        }
        return true;
    }

    /** The rule in the model's own order and units. */
    LinearSolution solution(SteadyState steady, Matrix shockCovariance) {
        int n = layout.size;
        double[] p = new double[n * states];
        double[] q = new double[n * layout.shocks];
        for (int j = 0; j < states; j++) {
            int state = layout.positionOf[layout.states[j]];
            double perUnit = 1 / linear.unit[state];
            for (int i = 0; i < n; i++) {
                p[layout.variableAt[i] * states + j] =
                        system.get(i, n + state - layout.statics) * linear.unit[i] * perUnit + 0.0;
            }
        }
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < layout.shocks; j++) {
                q[layout.variableAt[i] * layout.shocks + j] = system.get(i, n + states + j) * linear.unit[i] + 0.0;
            }
        }
        return new LinearSolution(
                linear.model.variables(),
                linear.model.shocks(),
                shockCovariance,
                steady,
                layout.states.clone(),
                Matrix.wrap(n, states, p),
                Matrix.wrap(n, layout.shocks, q));
    }

    private void splitRule() {
        for (int i = 0; i < layout.size; i++) {
            onStates.setRow(i, 0, system, i, layout.size, states);
            double size = 0;
            for (int j = 0; j < states; j++) {
                size += Math.abs(onStates.get(i, j));
            }
            rowSizes[i] = size;
        }
        for (int i = 0; i < states; i++) {
            transition.setRow(i, 0, onStates, layout.statics + i, 0, states);
        }
        for (int i = 0; i < layout.forward; i++) {
            forwardRule.setRow(i, 0, onStates, layout.firstForward() + i, 0, states);
        }
        expected.setProduct(forwardRule, transition);
    }

    private void addTerm(int row, double coefficient, Block source, int sourceRow, int position) {
        for (int j = 0; j < states; j++) {
            residuals[row * states + j] += coefficient * source.get(sourceRow, j);
        }
        termSizes[row] += Math.abs(coefficient) * rowSizes[position];
    }
}
