package org.saddlepath.models.compiler;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.saddlepath.models.compiler.Node.Input;
import org.saddlepath.models.compiler.Node.Operation;
import org.saddlepath.models.compiler.Node.Role;

/** Symbolic work on an expression without time, in which every name is just a symbol. */
public final class Algebra {
    /** A base and its exponent. A denominator has exponent -1, a square root 1/2 and the argument of a log 0. */
    public record Power(Expression base, Expression exponent) {}

    private final Graph graph = new Graph();
    private final List<String> names = new ArrayList<>();
    private final Node root;

    public Algebra(Expression expression) {
        root = Translation.timeless(graph, name -> {
                    if (!names.contains(name)) {
                        names.add(name);
                    }
                    return graph.input(Role.VARIABLE, names.indexOf(name), 0);
                })
                .of(expression);
    }

    /** The names that remain after terms such as x - x have cancelled. */
    public List<String> symbols() {
        return Node.below(List.of(root), Node::varies).stream()
                .filter(node -> node.form instanceof Input)
                .map(node -> names.get(((Input) node.form).index()))
                .toList();
    }

    public Expression derivative(String symbol) {
        Node slope = new Calculus(graph).gradient(root, Input::index).get(names.indexOf(symbol));
        return slope == null ? Expression.number(0) : written(slope, Expression::symbol);
    }

    /** The expression with each symbol replaced by its meaning. */
    public Expression with(Function<String, Expression> meanings) {
        return written(root, meanings);
    }

    /** The places where the expression may be undefined. Of denominators, only single symbols count. */
    public List<Power> powers() {
        List<Power> powers = new ArrayList<>();
        for (Node node : Node.below(List.of(root), Node::varies)) {
            if (node.form instanceof Operation operation) {
                Operator operator = operation.operator();
                if (operator == Operator.POWER) {
                    powers.add(power(operation.left(), operation.right()));
                } else if (operator == Operator.LOG || operator == Operator.SQRT) {
                    powers.add(power(operation.left(), graph.number(operator == Operator.LOG ? 0 : 0.5)));
                } else if (operator == Operator.DIVIDE && operation.right().form instanceof Input) {
                    powers.add(power(operation.right(), graph.number(-1)));
                }
            }
        }
        return powers;
    }

    private Power power(Node base, Node exponent) {
        return new Power(written(base, Expression::symbol), written(exponent, Expression::symbol));
    }

    private Expression written(Node top, Function<String, Expression> meanings) {
        Map<Node, Expression> done = new HashMap<>();
        Function<Node, Expression> known = node -> Objects.requireNonNull(done.get(node));
        for (Node node : Node.below(List.of(top), any -> true)) {
            if (node.form instanceof Operation operation) {
                Expression left = known.apply(operation.left());
                Operator operator = operation.operator();
                done.put(
                        node,
                        operator.arity() == 1
                                ? left.apply(operator)
                                : left.apply(operator, known.apply(operation.right())));
            } else if (node.form instanceof Input input) {
                done.put(node, meanings.apply(names.get(input.index())));
            } else {
                done.put(node, Expression.number(((Node.Constant) node.form).value()));
            }
        }
        return known.apply(top);
    }
}
