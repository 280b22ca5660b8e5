package org.saddlepath.models.compiler;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.saddlepath.api.InputException;
import org.saddlepath.models.compiler.Node.Input;
import org.saddlepath.models.compiler.Node.Operation;
import org.saddlepath.models.compiler.Node.Role;

/**
 * Adds variables until equations hold only y(-1), y, y(+1) and current shocks.
 *
 * <p>A long lag is a chain of copies. A long lead is not: E g(y(+2)) differs from E g(E' y(+2)) beyond first order. So
 * the auxiliary variable stands for the whole nonlinear term one period earlier, by the law of iterated expectations.
 */
final class Auxiliaries {
    private static final int MOST_VARIABLES = 10_000;

    private final Graph graph;
    private final List<String> names;
    private final List<String> shocks;
    private final int declared;
    private final List<Node> definitions = new ArrayList<>();
    private final Map<Node, Integer> indices = new HashMap<>();

    Auxiliaries(Graph graph, List<String> variables, List<String> shocks) {
        this.graph = graph;
        this.names = new ArrayList<>(variables);
        this.shocks = shocks;
        this.declared = variables.size();
    }

    /** The expectation of {@code outcome}, which is dated from the period of the forecast, as formed at {@code shift}. */
    Node expectation(Node outcome, int shift) {
        return variable(standFor(outcome), shift);
    }

    /** The residuals in short form, followed by one for each auxiliary variable. */
    List<Node> shorten(List<Node> residuals) {
        List<Node> all = new ArrayList<>();
        residuals.forEach(residual -> all.add(shorten(residual)));
        for (int k = 0; k < definitions.size(); k++) {
            all.add(graph.minus(variable(declared + k, 0), shorten(definitions.get(k))));
        }
        return all;
    }

    List<String> names() {
        return names;
    }

    /** Each auxiliary variable's steady value, from those of the declared variables. */
    List<Node> steadyValues() {
        List<Node> values = new ArrayList<>();
        for (Node definition : definitions) {
            values.add(graph.substitute(definition, input -> {
                if (input.role() == Role.SHOCK) {
                    return graph.number(0);
                }
                int index = input.index();
                return index < declared ? graph.input(Role.STEADY_VALUE, index, 0) : values.get(index - declared);
            }));
        }
        return values;
    }

    private Node shorten(Node node) {
        return graph.substitute(shortenLeads(node, new HashMap<>()), this::shortenLag);
    }

    private Node shortenLeads(Node node, Map<Node, Node> done) {
        if (node.variableLead <= 1 && node.shockLead <= 0) {
            return node;
        }
        Node shortened = done.get(node);
        if (shortened == null) {
            if (node.form instanceof Operation operation && isLinearInTheFuture(operation)) {
                Node left = shortenLeads(operation.left(), done);
                shortened = graph.apply(operation.operator(), left, shortenLeads(operation.right(), done));
            } else {
                shortened = variable(standFor(graph.shift(node, -1)), 1);
            }
            done.put(node, shortened);
        }
        return shortened;
    }

    private static boolean isLinearInTheFuture(Operation operation) {
        return switch (operation.operator()) {
            case PLUS, MINUS, NEGATE -> true;
            case TIMES -> isKnown(operation.left()) || isKnown(operation.right());
            case DIVIDE -> isKnown(operation.right());
            default -> false;
        };
    }

    private static boolean isKnown(Node node) {
        return node.variableLead <= 0 && node.shockLead <= 0;
    }

    private Node shortenLag(Input input) {
        int earliest = input.role() == Role.SHOCK ? 0 : -1;
        return input.shift() >= earliest
                ? graph.input(input.role(), input.index(), input.shift())
                : variable(standFor(graph.input(input.role(), input.index(), input.shift() + 1)), -1);
    }

    private int standFor(Node definition) {
        return indices.computeIfAbsent(definition, key -> {
            if (names.size() >= MOST_VARIABLES) {
                throw new InputException("With its long leads and lags the model has more than " + MOST_VARIABLES
                        + " variables, which is the limit. Shorten them.");
            }
            definitions.add(definition);
            names.add(nameOf(definition));
            return names.size() - 1;
        });
    }

    private String nameOf(Node definition) {
        if (definition.form instanceof Input input && definition.varies()) {
            String name = (input.role() == Role.SHOCK ? shocks : names).get(input.index());
            return name + "(" + (input.shift() > 0 ? "+" : "") + input.shift() + ")";
        }
        return "expectation[" + definitions.size() + "]";
    }

    private Node variable(int index, int shift) {
        return graph.input(Role.VARIABLE, index, shift);
    }
}
