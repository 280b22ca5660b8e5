package org.saddlepath.models.compiler;

import static org.saddlepath.models.compiler.Operator.AT_MOST;
import static org.saddlepath.models.compiler.Operator.COS;
import static org.saddlepath.models.compiler.Operator.EXP;
import static org.saddlepath.models.compiler.Operator.LESS;
import static org.saddlepath.models.compiler.Operator.LOG;
import static org.saddlepath.models.compiler.Operator.POWER;
import static org.saddlepath.models.compiler.Operator.SIGN;
import static org.saddlepath.models.compiler.Operator.SIN;
import static org.saddlepath.models.compiler.Operator.SQRT;
import static org.saddlepath.models.compiler.Operator.WEIGHT;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import org.saddlepath.models.compiler.Node.Input;
import org.saddlepath.models.compiler.Node.Operation;

/**
 * Symbolic differentiation by the chain rule from the top down, so one pass gives a whole gradient. At a kink, max and
 * min follow their second argument, as in Dynare 5; comparisons and signs have derivative zero.
 */
final class Calculus {
    private static final double ERF_SLOPE = 2 / Math.sqrt(Math.PI);

    private final Graph graph;

    Calculus(Graph graph) {
        this.graph = graph;
    }

    /** The derivatives that are not identically zero, by the position of each variable and shock. */
    SortedMap<Integer, Node> gradient(Node root, ToIntFunction<Input> position) {
        SortedMap<Integer, Node> gradient = new TreeMap<>();
        Map<Node, Node> slopes = new HashMap<>();
        slopes.put(root, graph.number(1));
        List<Node> nodes = Node.below(List.of(root), Node::varies);
        for (int i = nodes.size() - 1; i >= 0; i--) {
            Node node = nodes.get(i);
            Node slope = slopes.get(node);
            if (slope == null || slope.is(0)) {
                continue;
            }
            if (!(node.form instanceof Operation operation)) {
                gradient.put(position.applyAsInt((Input) node.form), slope);
                continue;
            }
            if (operation.left().varies()) {
                slopes.merge(operation.left(), throughLeft(node, operation, slope), this::sum);
            }
            if (operation.operator().arity() == 2 && operation.right().varies()) {
                slopes.merge(operation.right(), throughRight(node, operation, slope), this::sum);
            }
        }
        return gradient;
    }

    /** The slope times the derivative of f(a, b) by a. */
    Node throughLeft(Node f, Operation operation, Node slope) {
        Node a = operation.left();
        Node b = operation.right();
        Node one = graph.number(1);
        return switch (operation.operator()) {
            case PLUS, MINUS -> slope;
            case NEGATE -> graph.negate(slope);
            case TIMES, WEIGHT -> graph.times(slope, b);
            case DIVIDE -> graph.over(slope, b);
            case POWER -> graph.times(slope, graph.apply(WEIGHT, b, graph.apply(POWER, a, graph.minus(b, one))));
            case MAX -> graph.apply(WEIGHT, graph.apply(LESS, b, a), slope);
            case MIN -> graph.apply(WEIGHT, graph.apply(LESS, a, b), slope);
            case LESS, AT_MOST, EQUAL, SIGN -> graph.number(0);
            case EXP -> graph.times(slope, f);
            case LOG -> graph.over(slope, a);
            case SQRT -> graph.over(slope, scaled(2, f));
            case CBRT -> graph.over(slope, scaled(3, square(f)));
            case ABS -> graph.times(slope, graph.apply(SIGN, a));
            case SIN -> graph.times(slope, graph.apply(COS, a));
            case COS -> graph.negate(graph.times(slope, graph.apply(SIN, a)));
            case TAN -> graph.times(slope, graph.plus(one, square(f)));
            case ASIN -> graph.over(slope, graph.apply(SQRT, graph.minus(one, square(a))));
            case ACOS -> graph.over(graph.negate(slope), graph.apply(SQRT, graph.minus(one, square(a))));
            case ATAN -> graph.over(slope, graph.plus(one, square(a)));
            case TANH -> graph.times(slope, graph.minus(one, square(f)));
            case ERF -> graph.times(slope, erfSlope(a));
            case ERFC -> graph.negate(graph.times(slope, erfSlope(a)));
            case ERFINV -> graph.over(slope, erfSlope(f));
        };
    }

    /** The slope times the derivative of f(a, b) by b. */
    Node throughRight(Node f, Operation operation, Node slope) {
        Node a = operation.left();
        Node b = operation.right();
        return switch (operation.operator()) {
            case PLUS -> slope;
            case MINUS -> graph.negate(slope);
            case TIMES -> graph.times(slope, a);
            case WEIGHT -> graph.apply(WEIGHT, a, slope);
            case DIVIDE -> graph.negate(graph.times(graph.over(slope, b), f));
            case POWER -> graph.times(slope, graph.apply(WEIGHT, f, graph.apply(LOG, a)));
            case MAX -> graph.apply(WEIGHT, graph.apply(AT_MOST, a, b), slope);
            case MIN -> graph.apply(WEIGHT, graph.apply(AT_MOST, b, a), slope);
            default -> graph.number(0);
        };
    }

    /** Numbers that cancel but for rounding, as the coefficients of a unit root may, give exactly zero. */
    private Node sum(Node a, Node b) {
        boolean cancels = a.form instanceof Node.Constant x
                && b.form instanceof Node.Constant y
                && Math.abs(x.value() + y.value()) < TermSizes.CANCELLED * Math.abs(x.value());
        return cancels ? graph.number(0) : graph.plus(a, b);
    }

    private Node erfSlope(Node x) {
        return scaled(ERF_SLOPE, graph.apply(EXP, graph.negate(square(x))));
    }

    private Node square(Node x) {
        return graph.times(x, x);
    }

    private Node scaled(double factor, Node x) {
        return graph.times(graph.number(factor), x);
    }
}
