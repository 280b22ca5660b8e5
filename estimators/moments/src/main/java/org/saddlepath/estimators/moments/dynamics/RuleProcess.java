package org.saddlepath.estimators.moments.dynamics;

import java.util.Arrays;
import java.util.List;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.filter.ObservedSolution;
import org.saddlepath.api.model.Measurement;
import org.saddlepath.api.solve.Solution;
import org.saddlepath.numerics.internal.solving.Divergence;

/** The series of any solver's decision rule, from the deterministic steady state. */
final class RuleProcess implements SeriesProcess {
    private final Solution rule;
    private final Measurement measurement;
    private final Matrix shockRoot;
    private final Matrix errorRoot;
    private final int[] observed;
    private final int[] variables;

    RuleProcess(ObservedSolution space, List<String> observables, List<String> series) {
        rule = space.solution();
        measurement = space.measurement();
        shockRoot = LinearForm.root(rule.shockCovariance());
        errorRoot = LinearForm.root(measurement.errorCovariance());
        observed = series.stream().mapToInt(observables::indexOf).toArray();
        variables = new int[observed.length];
        Arrays.setAll(
                variables,
                i -> observed[i] >= 0
                        ? measurement.variables()[observed[i]]
                        : rule.variables().names().indexOf(series.get(i)));
    }

    @Override
    public List<String> shocks() {
        return rule.shocks();
    }

    @Override
    public int innovations() {
        return shockRoot.rows() + errorRoot.rows();
    }

    @Override
    public boolean uses(int innovation) {
        int error = innovation - shockRoot.rows();
        return error < 0 || errorRoot.get(error, error) != 0;
    }

    @Override
    public double[][] path(double[][] innovations, int burnIn, int periods, int firstRow) {
        double[][] series = new double[variables.length][periods];
        double[] state = rule.state(rule.steadyState().values());
        double[] next = new double[state.length];
        double[] shocks = new double[shockRoot.rows()];
        double[] levels = new double[rule.variables().size()];
        Divergence divergence = new Divergence(rule, state.length);
        for (int t = 0; t < burnIn + periods; t++) {
            for (int i = 0; i < shocks.length; i++) {
                shocks[i] = draw(shockRoot, i, innovations, 0, t);
            }
            rule.step(state, shocks, next, levels);
            System.arraycopy(next, 0, state, 0, state.length);
            if (divergence.explodes(state)) {
                Arrays.stream(series).forEach(values -> Arrays.fill(values, Double.NaN));
                break;
            }
            for (int i = 0; t >= burnIn && i < series.length; i++) {
                series[i][t - burnIn] = levels[variables[i]];
                if (observed[i] >= 0) {
                    series[i][t - burnIn] += measurement.trend(observed[i], firstRow + t - burnIn)
                            + draw(errorRoot, observed[i], innovations, shocks.length, t);
                }
            }
        }
        return series;
    }

    private static double draw(Matrix root, int row, double[][] innovations, int first, int t) {
        double sum = 0;
        for (int j = 0; j <= row; j++) {
            double weight = root.get(row, j);
            sum += weight == 0 ? 0 : weight * innovations[first + j][t];
        }
        return sum;
    }
}
