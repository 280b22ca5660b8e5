package org.saddlepath.models.compiler;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.saddlepath.models.compiler.Node.Role;
import org.saddlepath.models.compiler.Specification.Declared;

/** Enters expressions in a graph, under one reading of their symbols. */
final class Translation {
    private final Graph graph;
    private final BiFunction<String, Integer, Node> symbols;
    private final Function<Expression, Node> steady;
    private final BiFunction<Node, Integer, Node> expectations;
    private final Map<Map.Entry<Expression, Integer>, Node> done = new HashMap<>();
    private final List<Node> cancelled = new ArrayList<>();

    /** A reading without time: leads, lags, expectations and steady values all fall away. */
    private Translation(Graph graph, Function<String, Node> symbols) {
        this.graph = graph;
        this.symbols = (name, shift) -> symbols.apply(name);
        this.steady = this::of;
        this.expectations = (node, period) -> node;
    }

    private Translation(Graph graph, Specification model, Auxiliaries auxiliaries) {
        this.graph = graph;
        this.symbols = (name, shift) -> dated(graph, model, name, shift);
        this.steady = timeless(graph, name -> atRest(graph, model, name, Role.STEADY_VALUE, model.loglinear))::of;
        this.expectations = auxiliaries::expectation;
    }

    static Translation timeless(Graph graph, Function<String, Node> symbols) {
        return new Translation(graph, symbols);
    }

    static Translation dynamic(Graph graph, Specification model, Auxiliaries auxiliaries) {
        return new Translation(graph, model, auxiliaries);
    }

    /** A symbol when nothing moves: a shock is its steady value, and a variable an input in the given role. */
    static Node atRest(Graph graph, Specification model, String name, Role variables, boolean inLogs) {
        Declared declared = model.find(name);
        return switch (declared.role()) {
            case SHOCK -> graph.number(model.initial.getOrDefault(name, 0.0));
            case PARAMETER -> graph.input(Role.PARAMETER, declared.index(), 0);
            default -> level(graph, graph.input(variables, declared.index(), 0), inLogs);
        };
    }

    Node of(Expression expression) {
        return of(expression, 0);
    }

    /** The x of each x / x that has become 1 since the last call. */
    List<Node> takeCancelled() {
        List<Node> taken = List.copyOf(cancelled);
        cancelled.clear();
        return taken;
    }

    /** A long sum is a long chain of first operands, so those are entered by a loop, the innermost first. */
    private Node of(Expression expression, int shift) {
        Deque<Expression> waiting = new ArrayDeque<>();
        Expression inner = expression;
        while (!done.containsKey(Map.entry(inner, shift))) {
            waiting.push(inner);
            if (!(inner.form() instanceof Expression.Operation operation)) {
                break;
            }
            inner = operation.operands().get(0);
        }
        for (Expression next : waiting) {
            done.put(Map.entry(next, shift), translate(next.form(), shift));
        }
        return Objects.requireNonNull(done.get(Map.entry(expression, shift)));
    }

    private Node translate(Expression.Form form, int shift) {
        if (form instanceof Expression.Operation operation) {
            List<Expression> operands = operation.operands();
            Node first = of(operands.get(0), shift);
            Node second = operands.size() == 1 ? first : of(operands.get(1), shift);
            if (operation.operator() == Operator.DIVIDE && first.equals(second) && first.varies()) {
                cancelled.add(first);
            }
            return graph.apply(operation.operator(), first, second);
        }
        if (form instanceof Expression.Symbol symbol) {
            return symbols.apply(symbol.name(), shift);
        }
        if (form instanceof Expression.Shifted shifted) {
            return of(shifted.operand(), shift + shifted.periods());
        }
        if (form instanceof Expression.Steady constant) {
            return steady.apply(constant.operand());
        }
        if (form instanceof Expression.Expected expected) {
            return expectations.apply(of(expected.operand(), -expected.period()), shift + expected.period());
        }
        return graph.number(((Expression.Constant) form).value());
    }

    private static Node dated(Graph graph, Specification model, String name, int shift) {
        Declared declared = model.find(name);
        if (declared.role() == Role.VARIABLE) {
            int endOfPeriod = model.predetermined.contains(name) ? shift - 1 : shift;
            return level(graph, graph.input(Role.VARIABLE, declared.index(), endOfPeriod), model.loglinear);
        }
        Node resting = atRest(graph, model, name, Role.VARIABLE, false);
        return declared.role() == Role.SHOCK
                ? graph.plus(resting, graph.input(Role.SHOCK, declared.index(), shift))
                : resting;
    }

    private static Node level(Graph graph, Node variable, boolean inLogs) {
        return inLogs ? graph.apply(Operator.EXP, variable) : variable;
    }
}
