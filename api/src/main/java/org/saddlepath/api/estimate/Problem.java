package org.saddlepath.api.estimate;

import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Outcome;
import org.saddlepath.api.Seed;
import org.saddlepath.api.data.Dataset;
import org.saddlepath.api.filter.Filter;
import org.saddlepath.api.filter.Likelihood;
import org.saddlepath.api.filter.LikelihoodModel;
import org.saddlepath.api.filter.ObservedSolution;
import org.saddlepath.api.filter.StateSpace;
import org.saddlepath.api.filter.StateSpaceModel;
import org.saddlepath.api.model.EquilibriumModel;
import org.saddlepath.api.model.Model;
import org.saddlepath.api.solve.Solution;
import org.saddlepath.api.solve.Solver;

/**
 * What estimators and tasks work on: a model, data, the chosen solver and filter, and any estimate so far. It is
 * immutable. Asking for a part that the study lacks is an {@link InputException} that says what to add.
 */
public final class Problem {
    public static final Problem EMPTY = new Problem(null, null, null, null, null);

    private final @Nullable Model model;
    private final @Nullable Dataset data;
    private final @Nullable Solver solver;
    private final @Nullable Filter filter;
    private final @Nullable Estimate estimate;

    private Problem(
            @Nullable Model model,
            @Nullable Dataset data,
            @Nullable Solver solver,
            @Nullable Filter filter,
            @Nullable Estimate estimate) {
        this.model = model;
        this.data = data;
        this.solver = solver;
        this.filter = filter;
        this.estimate = estimate;
    }

    /** Another model, and so no estimate. */
    public Problem withModel(Model other) {
        return new Problem(other, data, solver, filter, null);
    }

    public Problem withData(Dataset other) {
        return new Problem(model, other, solver, filter, estimate);
    }

    public Problem withSolver(Solver other) {
        return new Problem(model, data, other, filter, estimate);
    }

    public Problem withFilter(Filter other) {
        return new Problem(model, data, solver, other, estimate);
    }

    public Problem withEstimate(Estimate other) {
        return new Problem(model, data, solver, filter, other);
    }

    public boolean hasModel() {
        return model != null;
    }

    public boolean hasData() {
        return data != null;
    }

    public Model model() {
        return present(model, "model", "model: FILE.mod");
    }

    public EquilibriumModel equilibriumModel() {
        if (model() instanceof EquilibriumModel equilibrium) {
            return equilibrium;
        }
        throw new InputException("This needs a model given by equilibrium conditions, such as a .mod file.");
    }

    /** Every prepared series. */
    public Dataset data() {
        return present(data, "data", "data: FILE.csv");
    }

    /** The series that the model observes, in its order. */
    public Dataset observations() {
        if (model().observables().isEmpty()) {
            throw new InputException("The model observes nothing. Name its observed variables, with 'varobs'.");
        }
        return data().select(model().observables());
    }

    public Solver solver() {
        return present(solver, "solver", "solver: NAME");
    }

    public Filter filter() {
        return present(filter, "filter", "filter: NAME");
    }

    public Optional<Estimate> estimate() {
        return Optional.ofNullable(estimate);
    }

    /** A fresh parameter vector: the calibration, under the point estimate if there is one. */
    public double[] parameters() {
        return estimate == null ? model().parameterValues() : estimate.parameters(model(), estimate.point());
    }

    /** Parameters to solution, for one thread. */
    public Solver.Workspace solutions() {
        return solver().open(equilibriumModel());
    }

    /** Parameters to state space, for one thread. */
    public Function<double[], Outcome<StateSpace>> stateSpaces() {
        if (model() instanceof StateSpaceModel direct) {
            return direct::stateSpace;
        }
        EquilibriumModel equilibrium = equilibriumModel();
        Solver.Workspace solutions = solutions();
        return parameters -> solutions.solve(parameters).flatMap(solution -> observe(equilibrium, solution));
    }

    /** Parameters to likelihood, for one thread. */
    public LikelihoodFunction likelihood() {
        Dataset observations = observations();
        if (model() instanceof LikelihoodModel direct) {
            return (parameters, seed) -> direct.likelihood(parameters, observations);
        }
        Function<double[], Outcome<StateSpace>> spaces = stateSpaces();
        Filter.Workspace filtering = filter().open(observations);
        return (parameters, seed) -> spaces.apply(parameters).flatMap(space -> filtering.likelihood(space, seed));
    }

    /** The seed matters only to a random filter. */
    @FunctionalInterface
    public interface LikelihoodFunction {
        Outcome<Likelihood> at(double[] parameters, Seed seed);
    }

    private static Outcome<StateSpace> observe(EquilibriumModel model, Solution solution) {
        return model.measurement(solution.steadyState().parameters())
                .map(measurement -> new ObservedSolution(solution, measurement));
    }

    private static <T> T present(@Nullable T part, String name, String remedy) {
        if (part == null) {
            throw new InputException("The study has no " + name + ". Add '" + remedy + "'.");
        }
        return part;
    }
}
