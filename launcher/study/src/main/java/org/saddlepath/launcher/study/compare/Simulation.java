package org.saddlepath.launcher.study.compare;

import java.util.Arrays;
import java.util.List;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.NoAnswerException;
import org.saddlepath.api.Seed;
import org.saddlepath.api.data.Dataset;
import org.saddlepath.api.data.Dates;
import org.saddlepath.api.filter.LinearStateSpace;
import org.saddlepath.api.filter.LinearSystem;
import org.saddlepath.api.filter.ObservedSolution;
import org.saddlepath.api.filter.StateSpace;
import org.saddlepath.api.model.Measurement;
import org.saddlepath.api.solve.Solution;
import org.saddlepath.numerics.algebra.Decompositions;
import org.saddlepath.numerics.algebra.Dense;
import org.saddlepath.numerics.internal.regimes.JointStep;
import org.saddlepath.numerics.internal.solving.Divergence;
import org.saddlepath.numerics.random.RandomStream;

/**
 * Simulates the observables of a state space. Every period takes the same number of draws, in order of time, so a
 * longer sample from one seed starts with the shorter one.
 */
final class Simulation {
    private final RandomStream random;
    private final int burnIn;
    private final double[][] series;

    private Simulation(Seed seed, int burnIn, double[][] series) {
        this.random = new RandomStream(seed);
        this.burnIn = burnIn;
        this.series = series;
    }

    static Dataset of(StateSpace space, List<String> observables, int burnIn, int periods, Seed seed) {
        Simulation simulation = new Simulation(seed, burnIn, new double[observables.size()][periods]);
        if (space instanceof ObservedSolution observed) {
            simulation.follow(observed.solution(), observed.measurement(), periods);
        } else {
            simulation.follow(
                    space.linear()
                            .orElseThrow(
                                    () -> new InputException(
                                            "'monte-carlo' simulates solved models and linear state spaces, and this is neither.")),
                    periods);
        }
        if (!Arrays.stream(simulation.series).flatMapToDouble(Arrays::stream).allMatch(Double::isFinite)) {
            throw exploded();
        }
        return new Dataset(Dates.numbered(periods), observables, List.of(simulation.series));
    }

    private static NoAnswerException exploded() {
        return new NoAnswerException(
                "The simulated data exploded. Solve the true model with pruning, or shrink its shocks.");
    }

    /** From the steady state. */
    private void follow(Solution solution, Measurement measurement, int periods) {
        Matrix shocks = root(solution.shockCovariance());
        Matrix errors = root(measurement.errorCovariance());
        double[] state = solution.state(solution.steadyState().values());
        double[] levels = new double[solution.variables().size()];
        Divergence divergence = new Divergence(solution, state.length);
        for (int t = -burnIn; t < periods; t++) {
            double[] next = new double[state.length];
            solution.step(state, draw(shocks), next, levels);
            state = next;
            if (divergence.explodes(state)) {
                throw exploded();
            }
            double[] error = draw(errors);
            for (int i = 0; i < series.length && t >= 0; i++) {
                series[i][t] = levels[measurement.variables()[i]] + measurement.trend(i, t) + error[i];
            }
        }
    }

    /** From the model's own start if it has one, which needs no burn-in; its diffuse part stays at the mean. */
    private void follow(LinearStateSpace space, int periods) {
        double[] x = space.start()
                .map(start -> sum(start.mean(), draw(root(start.covariance()))))
                .orElseGet(() -> new double[space.variables().size()]);
        double[] origin = new double[x.length];
        Arrays.setAll(origin, space::origin);
        Matrix root = root(JointStep.sources(space.system(0)));
        for (int t = space.start().isPresent() ? 0 : -burnIn; t < periods; t++) {
            LinearSystem system = space.system(Math.max(0, t));
            double[] noise = draw(space.isTimeInvariant() ? root : root(JointStep.sources(system)));
            int shocks = system.impact().columns();
            double[] impact = Dense.times(system.impact(), Arrays.copyOf(noise, shocks));
            x = sum(sum(system.drift(), Dense.times(system.transition(), x)), impact);
            double[] y = Dense.times(system.loadings(), sum(origin, x));
            for (int i = 0; i < series.length && t >= 0; i++) {
                series[i][t] = y[i] + space.offset(t, i) + noise[shocks + i];
            }
        }
    }

    private static Matrix root(Matrix covariance) {
        return Decompositions.semidefiniteCholesky(covariance)
                .orElseThrow(
                        () -> new NoAnswerException("A covariance of the true model is not positive semidefinite."));
    }

    private double[] draw(Matrix root) {
        return Dense.times(root, random.normals(root.columns()));
    }

    private static double[] sum(double[] a, double[] b) {
        double[] sum = new double[a.length];
        Arrays.setAll(sum, i -> a[i] + b[i]);
        return sum;
    }
}
