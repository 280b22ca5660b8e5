package org.saddlepath.models.compiler;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.Outcome;
import org.saddlepath.api.model.EstimatedParameter;
import org.saddlepath.api.model.Measurement;
import org.saddlepath.api.model.Sparsity;
import org.saddlepath.api.model.SteadyState;
import org.saddlepath.api.model.Variables;
import org.saddlepath.models.compiler.Node.Input;
import org.saddlepath.models.compiler.Node.Role;
import org.saddlepath.numerics.internal.global.Programme;

/** An equilibrium model whose equations run as tapes. */
final class CompiledModel implements Programme.Source {
    private final List<String> parameterNames;
    private final double[] parameterValues;
    private final List<EstimatedParameter> estimated;
    private final List<String> shocks;
    private final List<String> observables;
    private final List<String> equationNames;
    private final Dynamics dynamics;
    private final List<Boolean> kinked;
    private final Statics statics;
    private final Covariance shockCovariance;
    private final Covariance errorCovariance;
    private final int[] observed;
    private final List<Node> trendFormulas;
    private final Tape trends;
    private final int trendOffset;
    private final boolean loglinear;
    private final Optional<Programme> programme;
    private volatile @Nullable List<String> freeAtCalibration;

    CompiledModel(Specification model) {
        parameterNames = model.parameterNames();
        parameterValues = model.parameterValues();
        estimated = List.copyOf(model.estimated);
        shocks = List.copyOf(model.shocks);
        observables = List.copyOf(model.observables);
        dynamics = new Dynamics(model);
        kinked = dynamics.residuals().stream().map(CompiledModel::hasKink).toList();
        statics = new Statics(model, dynamics.residuals());
        equationNames = equationNames(model, dynamics.variables());
        shockCovariance = new Covariance("shocks", shocks, model);
        errorCovariance = new Covariance("measurement errors", observables, model);
        observed = observables.stream().mapToInt(model.variables::indexOf).toArray();
        trendFormulas = trendFormulas(model);
        trends = new Tape(model.trends.isEmpty() ? List.of() : trendFormulas, Input::index);
        trendOffset = model.trendOffset;
        loglinear = model.loglinear;
        programme = model.programme.map(form -> form.apply(this));
    }

    /** The parameters whose given values enter a result: not the unused ones, nor those that the steady state sets. */
    Set<String> neededParameters() {
        Set<String> needed = parametersIn(dynamics.residuals());
        needed.addAll(parametersIn(statics.residuals()));
        needed.addAll(parametersIn(trendFormulas));
        statics.formulas().parametersSet().forEach(index -> needed.remove(parameterNames.get(index)));
        needed.addAll(parametersIn(statics.formulas().variableFormulas()));
        Set<String> read = parametersIn(dynamics.residuals());
        statics.formulas().parameterFormulas().forEach((index, formula) -> {
            if (read.contains(parameterNames.get(index))) {
                needed.addAll(parametersIn(List.of(formula)));
            }
        });
        return needed;
    }

    @Override
    public List<String> parameterNames() {
        return parameterNames;
    }

    @Override
    public double[] parameterValues() {
        return parameterValues.clone();
    }

    @Override
    public List<EstimatedParameter> estimated() {
        return estimated;
    }

    @Override
    public List<String> observables() {
        return observables;
    }

    @Override
    public Variables variables() {
        return dynamics.variables();
    }

    @Override
    public List<String> shocks() {
        return shocks;
    }

    @Override
    public List<String> equationNames() {
        return equationNames;
    }

    @Override
    public Sparsity sparsity(int order) {
        return dynamics.order(order).sparsity();
    }

    @Override
    public Optional<Programme> programme() {
        return programme;
    }

    @Override
    public boolean hasKink(int equation) {
        return kinked.get(equation);
    }

    private static boolean hasKink(Node residual) {
        return Node.below(List.of(residual), Node::varies).stream()
                .anyMatch(node -> node.form instanceof Node.Operation operation
                        && switch (operation.operator()) {
                            case MAX, MIN, ABS, SIGN, LESS, AT_MOST, EQUAL -> true;
                            default -> false;
                        });
    }

    @Override
    public List<String> freeVariables(double[] parameters) {
        if (!Arrays.equals(parameters, parameterValues)) {
            return FreeVariables.at(statics, parameters);
        }
        List<String> free = freeAtCalibration;
        if (free == null) {
            free = FreeVariables.at(statics, parameters);
            freeAtCalibration = free;
        }
        return free;
    }

    @Override
    public Outcome<Matrix> shockCovariance(double[] parameters) {
        return shockCovariance.at(parameters);
    }

    @Override
    public Outcome<Measurement> measurement(double[] parameters) {
        double[] slopes = new double[observed.length];
        if (trends.size() > 0) {
            trends.run(parameters, parameters, parameters, new Tape.Registers(), slopes);
        }
        return errorCovariance.at(parameters).map(errors -> new Measurement(observed, errors, slopes, trendOffset));
    }

    @Override
    public Workspace open() {
        return new Evaluator();
    }

    private final class Evaluator implements Workspace {
        private final Tape.Registers registers = new Tape.Registers();
        private final SteadyStateFinder finder = new SteadyStateFinder(statics, registers);
        private final double[] auxiliary = new double[dynamics.auxiliaryValues().size()];
        /** Kept here so that a hot loop takes no lock. */
        private final List<Tape> tapes = new ArrayList<>();

        @Override
        public Outcome<SteadyState> steadyState(double[] parameters) {
            return completed(finder.find(parameters));
        }

        @Override
        public Outcome<SteadyState> initialValues(double[] parameters) {
            return completed(Outcome.of(statics.formulas().apply(parameters, registers)));
        }

        private Outcome<SteadyState> completed(Outcome<SteadyState> levels) {
            return (loglinear ? levels.flatMap(this::inLogs) : levels).map(this::withAuxiliaries);
        }

        @Override
        public void residuals(SteadyState steady, double[] point, double[] residuals) {
            derivatives(0, steady, point, residuals);
        }

        @Override
        public void derivatives(int order, SteadyState steady, double[] point, double[] values) {
            while (tapes.size() <= order) {
                tapes.add(dynamics.order(tapes.size()).tape());
            }
            tapes.get(order).run(steady.parameters(), steady.values(), point, registers, values);
        }

        private Outcome<SteadyState> inLogs(SteadyState levels) {
            double[] logs = new double[levels.values().length];
            for (int i = 0; i < logs.length; i++) {
                String name = variables().names().get(i);
                double level = levels.values()[i];
                if (!(level > 0)) {
                    return Outcome.rejected(
                            "steady state not positive",
                            () -> "loglinear takes the log of every variable, but the steady state of '" + name
                                    + "' is " + level
                                    + ". Redefine it as a positive (gross) quantity, or drop loglinear.");
                }
                logs[i] = Math.log(level);
            }
            return Outcome.of(new SteadyState(logs, levels.parameters()));
        }

        private SteadyState withAuxiliaries(SteadyState declared) {
            if (auxiliary.length == 0) {
                return declared;
            }
            double[] values = Arrays.copyOf(declared.values(), variables().size());
            dynamics.auxiliaryValues().run(declared.parameters(), values, values, registers, auxiliary);
            System.arraycopy(auxiliary, 0, values, declared.values().length, auxiliary.length);
            return new SteadyState(values, declared.parameters());
        }
    }

    private Set<String> parametersIn(Collection<Node> formulas) {
        Set<String> names = new LinkedHashSet<>();
        for (Node node : Node.below(formulas, any -> true)) {
            if (node.form instanceof Input input && input.role() == Role.PARAMETER) {
                names.add(parameterNames.get(input.index()));
            }
        }
        return names;
    }

    private static List<String> equationNames(Specification model, Variables variables) {
        List<String> names = new ArrayList<>();
        model.equations.forEach(equation -> names.add(equation.name()));
        variables.names().stream().skip(variables.declared()).forEach(name -> names.add("the definition of " + name));
        return List.copyOf(names);
    }

    private static List<Node> trendFormulas(Specification model) {
        Graph graph = new Graph();
        Translation translation =
                Translation.timeless(graph, name -> graph.input(Role.PARAMETER, model.find(name, Role.PARAMETER), 0));
        return model.observables.stream()
                .map(name -> translation.of(model.trends.getOrDefault(name, Expression.number(0))))
                .toList();
    }
}
