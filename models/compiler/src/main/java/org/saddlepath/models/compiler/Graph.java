package org.saddlepath.models.compiler;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.saddlepath.api.InputException;
import org.saddlepath.models.compiler.Node.Constant;
import org.saddlepath.models.compiler.Node.Input;
import org.saddlepath.models.compiler.Node.Operation;
import org.saddlepath.models.compiler.Node.Role;

/** Makes nodes, one for each distinct formula, and drops operations that do nothing. Not for several threads. */
final class Graph {
    private static final int MOST_NODES = 5_000_000;
    private static final int LONGEST_SHIFT = 1000;

    private final Map<Node.Form, Node> nodes = new HashMap<>();

    Node number(double value) {
        return intern(new Constant(value + 0.0));
    }

    Node input(Role role, int index, int shift) {
        if (Math.abs((long) shift) > LONGEST_SHIFT) {
            throw new InputException(
                    "A lead or lag of " + shift + " periods is beyond the limit of " + LONGEST_SHIFT + ".");
        }
        return intern(new Input(role, index, shift));
    }

    Node plus(Node a, Node b) {
        return apply(Operator.PLUS, a, b);
    }

    Node minus(Node a, Node b) {
        return apply(Operator.MINUS, a, b);
    }

    Node times(Node a, Node b) {
        return apply(Operator.TIMES, a, b);
    }

    Node over(Node a, Node b) {
        return apply(Operator.DIVIDE, a, b);
    }

    Node negate(Node a) {
        return apply(Operator.NEGATE, a);
    }

    Node apply(Operator operator, Node a) {
        return apply(operator, a, a);
    }

    Node apply(Operator operator, Node a, Node b) {
        if (a.form instanceof Constant x && b.form instanceof Constant y) {
            return number(operator.apply(x.value(), y.value()));
        }
        Node simpler = simplify(operator, a, b);
        if (simpler != null) {
            return simpler;
        }
        boolean swap = (operator == Operator.PLUS || operator == Operator.TIMES) && a.id > b.id;
        return intern(swap ? new Operation(operator, b, a) : new Operation(operator, a, b));
    }

    /** The same formula with its variables and shocks replaced. */
    Node substitute(Node root, Function<Input, Node> replacement) {
        Map<Node, Node> replaced = new HashMap<>();
        for (Node node : Node.below(List.of(root), Node::varies)) {
            if (node.form instanceof Operation operation) {
                Node left = replaced.getOrDefault(operation.left(), operation.left());
                Node right = replaced.getOrDefault(operation.right(), operation.right());
                replaced.put(node, apply(operation.operator(), left, right));
            } else {
                replaced.put(node, replacement.apply((Input) node.form));
            }
        }
        return replaced.getOrDefault(root, root);
    }

    Node shift(Node root, int periods) {
        return substitute(root, input -> input(input.role(), input.index(), input.shift() + periods));
    }

    private @Nullable Node simplify(Operator operator, Node a, Node b) {
        return switch (operator) {
            case PLUS -> simplifySum(a, b);
            case MINUS -> a.equals(b) ? number(0) : b.is(0) ? a : a.is(0) ? negate(b) : null;
            case TIMES -> simplifyProduct(a, b);
            case DIVIDE -> a.equals(b) ? number(1) : a.is(0) || b.is(1) ? a : null;
            case POWER -> b.is(0) ? number(1) : b.is(1) ? a : b.is(2) ? times(a, a) : null;
            case WEIGHT -> a.form instanceof Constant || b.form instanceof Constant ? times(a, b) : null;
            case NEGATE -> operandOf(Operator.NEGATE, a);
            case LOG -> operandOf(Operator.EXP, a);
            default -> null;
        };
    }

    private @Nullable Node simplifySum(Node a, Node b) {
        if (a.is(0) || b.is(0)) {
            return a.is(0) ? b : a;
        }
        Node subtracted = operandOf(Operator.NEGATE, b);
        if (subtracted != null) {
            return minus(a, subtracted);
        }
        subtracted = operandOf(Operator.NEGATE, a);
        return subtracted == null ? null : minus(b, subtracted);
    }

    private @Nullable Node simplifyProduct(Node a, Node b) {
        if (a.is(0) || b.is(1)) {
            return a;
        }
        if (b.is(0) || a.is(1)) {
            return b;
        }
        return a.is(-1) ? negate(b) : b.is(-1) ? negate(a) : null;
    }

    private static @Nullable Node operandOf(Operator operator, Node node) {
        return node.form instanceof Operation operation && operation.operator() == operator ? operation.left() : null;
    }

    private Node intern(Node.Form form) {
        int id = nodes.size();
        if (id > MOST_NODES) {
            throw new InputException("The equations and their derivatives need more than " + MOST_NODES
                    + " operations. Use a lower order of approximation, or a smaller model.");
        }
        return Objects.requireNonNull(nodes.computeIfAbsent(form, key -> new Node(id, key)));
    }
}
