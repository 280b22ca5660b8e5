package org.saddlepath.models.compiler;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.saddlepath.api.model.SteadyState;
import org.saddlepath.models.compiler.Node.Input;
import org.saddlepath.models.compiler.Node.Role;
import org.saddlepath.models.compiler.Specification.Declared;
import org.saddlepath.models.compiler.Specification.Formula;

/** The user's steady-state assignments, folded into one formula in the parameters for each name that they set. */
final class SteadyFormulas {
    private final SortedMap<Integer, Node> variables = new TreeMap<>();
    private final SortedMap<Integer, Node> parameters = new TreeMap<>();
    private final int[] variablesSet;
    private final int[] parametersSet;
    private final double[] initial;
    private final Tape tape;

    SteadyFormulas(Graph graph, Specification model) {
        initial = model.variables.stream()
                .mapToDouble(name -> model.initial.getOrDefault(name, 0.0))
                .toArray();
        Map<String, Node> assigned = new HashMap<>();
        for (Formula formula : model.formulas) {
            Node value = Translation.timeless(
                            graph, name -> assigned.containsKey(name) ? assigned.get(name) : given(graph, model, name))
                    .of(formula.value());
            assigned.put(formula.name(), value);
            Declared target = model.declared.get(formula.name());
            if (target != null && target.role() != Role.SHOCK) {
                (target.role() == Role.VARIABLE ? variables : parameters).put(target.index(), value);
            }
        }
        variablesSet = variables.keySet().stream().mapToInt(Integer::intValue).toArray();
        parametersSet = parameters.keySet().stream().mapToInt(Integer::intValue).toArray();
        List<Node> all = new ArrayList<>(variables.values());
        all.addAll(parameters.values());
        tape = new Tape(all, Input::index);
    }

    Collection<Node> variableFormulas() {
        return variables.values();
    }

    Map<Integer, Node> parameterFormulas() {
        return parameters;
    }

    int[] variablesSet() {
        return variablesSet;
    }

    Set<Integer> parametersSet() {
        return parameters.keySet();
    }

    /** Fresh arrays: the initial values and the given parameters, under whatever the formulas set. */
    SteadyState apply(double[] given, Tape.Registers registers) {
        double[] results = new double[tape.size()];
        tape.run(given, initial, initial, registers, results);
        SteadyState state = new SteadyState(initial.clone(), given.clone());
        for (int k = 0; k < variablesSet.length; k++) {
            state.values()[variablesSet[k]] = results[k];
        }
        for (int k = 0; k < parametersSet.length; k++) {
            state.parameters()[parametersSet[k]] = results[variablesSet.length + k];
        }
        return state;
    }

    private static Node given(Graph graph, Specification model, String name) {
        return Translation.atRest(graph, model, name, Role.STEADY_VALUE, false);
    }
}
