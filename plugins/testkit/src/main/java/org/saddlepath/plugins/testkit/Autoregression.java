package org.saddlepath.plugins.testkit;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.Outcome;
import org.saddlepath.api.Seed;
import org.saddlepath.api.data.Dataset;
import org.saddlepath.api.data.Dates;
import org.saddlepath.api.estimate.Problem;
import org.saddlepath.api.filter.Filter;
import org.saddlepath.api.filter.Likelihood;
import org.saddlepath.api.filter.LinearStateSpace;
import org.saddlepath.api.filter.LinearSystem;
import org.saddlepath.api.model.EquilibriumModel;
import org.saddlepath.api.model.EstimatedParameter;
import org.saddlepath.api.model.Measurement;
import org.saddlepath.api.model.Sparsity;
import org.saddlepath.api.model.SteadyState;
import org.saddlepath.api.model.Variables;
import org.saddlepath.api.solve.LinearSolution;
import org.saddlepath.api.solve.Solver;
import org.saddlepath.numerics.random.Priors;
import org.saddlepath.numerics.random.RandomStream;

/**
 * The model y = mu + rho (y(-1) - mu) + e, with a solver and a filter in closed form, so that an estimator or a task can
 * be tested with no other method installed.
 */
public final class Autoregression implements EquilibriumModel, EquilibriumModel.Workspace {
    private static final double[] TRUTH = {2, 0.6, 0.5};

    private Autoregression() {}

    /** The model, calibrated at the truth (mu 2, rho 0.6, stderr e 0.5), with data simulated from it. */
    public static Problem problem(int periods) {
        RandomStream random = new RandomStream(new Seed(11));
        double[] y = new double[periods];
        for (int t = 0; t < periods; t++) {
            y[t] = TRUTH[0] + TRUTH[1] * (t == 0 ? 0 : y[t - 1] - TRUTH[0]) + TRUTH[2] * random.nextGaussian();
        }
        return Problem.EMPTY
                .withModel(new Autoregression())
                .withData(new Dataset(Dates.numbered(periods), List.of("y"), List.of(y)))
                .withSolver(new ClosedForm())
                .withFilter(Autoregression::filter);
    }

    @Override
    public List<String> parameterNames() {
        return List.of("mu", "rho", "stderr e");
    }

    @Override
    public double[] parameterValues() {
        return TRUTH.clone();
    }

    @Override
    public List<EstimatedParameter> estimated() {
        return List.of(
                new EstimatedParameter("stderr e", 1, 0.01, 5, Optional.of(Priors.normal(1, 2))),
                new EstimatedParameter("mu", 1, -10, 10, Optional.of(Priors.normal(0, 5))),
                new EstimatedParameter("rho", 0.2, -0.99, 0.99, Optional.of(Priors.normal(0, 1))));
    }

    @Override
    public List<String> observables() {
        return List.of("y");
    }

    @Override
    public Variables variables() {
        return Variables.of(observables());
    }

    @Override
    public List<String> shocks() {
        return List.of("e");
    }

    @Override
    public List<String> equationNames() {
        return List.of("autoregression");
    }

    @Override
    public Sparsity sparsity(int order) {
        return order == 1
                ? new Sparsity(1, new int[3], new int[] {0, 1, 3})
                : new Sparsity(order, new int[0], new int[0]);
    }

    @Override
    public Outcome<Matrix> shockCovariance(double[] parameters) {
        return Outcome.of(Matrix.diagonal(parameters[2] * parameters[2]));
    }

    @Override
    public Outcome<Measurement> measurement(double[] parameters) {
        return Outcome.of(Measurement.of(new int[] {0}, Matrix.zeros(1, 1)));
    }

    @Override
    public Workspace open() {
        return this;
    }

    @Override
    public Outcome<SteadyState> steadyState(double[] parameters) {
        return Outcome.of(new SteadyState(new double[] {parameters[0]}, parameters.clone()));
    }

    @Override
    public void residuals(SteadyState steady, double[] point, double[] residuals) {
        double mu = steady.parameters()[0];
        residuals[0] = point[1] - mu - steady.parameters()[1] * (point[0] - mu) - point[3];
    }

    @Override
    public void derivatives(int order, SteadyState steady, double[] point, double[] values) {
        if (order == 1) {
            System.arraycopy(new double[] {-steady.parameters()[1], 1, -1}, 0, values, 0, 3);
        }
    }

    private static Filter.Workspace filter(Dataset data) {
        return (space, seed) -> {
            LinearStateSpace linear = space.linear().orElseThrow();
            LinearSystem system = linear.system(0);
            double rho = system.transition().get(0, 0);
            double mu = linear.origin(0);
            double[] terms = new double[data.periods()];
            Arrays.setAll(terms, t -> {
                double variance = system.shockCovariance().get(0, 0) / (t == 0 ? 1 - rho * rho : 1);
                double error = data.get(t, 0) - mu - (t == 0 ? 0 : rho * (data.get(t - 1, 0) - mu));
                return -0.5 * (Math.log(2 * Math.PI * variance) + error * error / variance);
            });
            return Outcome.of(new Likelihood(terms));
        };
    }

    private static final class ClosedForm implements Solver {
        @Override
        public Solver.Workspace open(EquilibriumModel model) {
            return parameters -> Math.abs(parameters[1]) >= 1
                    ? Outcome.rejected(EXPLOSIVE, () -> "The autoregression is explosive.")
                    : Outcome.of(new LinearSolution(
                            model.variables(),
                            model.shocks(),
                            model.shockCovariance(parameters).orThrow(),
                            model.open().steadyState(parameters).orThrow(),
                            new int[] {0},
                            Matrix.diagonal(parameters[1]),
                            Matrix.identity(1)));
        }

        @Override
        public boolean isLinear() {
            return true;
        }
    }
}
