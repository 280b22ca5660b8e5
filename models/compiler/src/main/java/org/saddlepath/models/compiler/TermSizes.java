package org.saddlepath.models.compiler;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.saddlepath.models.compiler.Node.Operation;

/** Formulas for how large a formula's parts are. They are in its own units, so a residual can be judged against them. */
final class TermSizes {
    /** A sum that is this small a share of its terms is what rounding leaves of zero. */
    static final double CANCELLED = 1e-13;

    private final Graph graph;
    private final Calculus calculus;

    /** Only for the formulas that are more than one term. */
    private final Map<Node, Node> sums = new HashMap<>();

    private final Map<Node, Node> sensitivities = new HashMap<>();

    TermSizes(Graph graph) {
        this.graph = graph;
        calculus = new Calculus(graph);
    }

    /** For each formula, the sum of the absolute values of its terms, with products multiplied out. */
    List<Node> terms(List<Node> formulas) {
        enterSums(formulas);
        return formulas.stream().map(this::terms).toList();
    }

    /** The formulas, each made exactly zero where its terms cancel, as those of 1 - beta R do. */
    List<Node> withoutRounding(List<Node> formulas) {
        enterSums(formulas);
        return formulas.stream()
                .map(node -> sums.containsKey(node) ? withoutRounding(node) : node)
                .toList();
    }

    /**
     * For each formula, the first-order bound on its change when every input and intermediate result has a relative
     * error of 1. Unlike the terms, it does not vanish for log(x / y) at x = y.
     */
    List<Node> sensitivities(List<Node> formulas) {
        for (Node node : Node.below(formulas, any -> !sensitivities.containsKey(any))) {
            Node bound = abs(node);
            if (node.form instanceof Operation operation) {
                Node one = graph.number(1);
                bound = graph.plus(bound, passedOn(operation.left(), calculus.throughLeft(node, operation, one)));
                // An exponent is left out, since the slope by it is not a number when the base is negative.
                if (operation.operator().arity() == 2 && operation.operator() != Operator.POWER) {
                    bound = graph.plus(bound, passedOn(operation.right(), calculus.throughRight(node, operation, one)));
                }
            }
            sensitivities.put(node, bound);
        }
        return formulas.stream().map(this::sensitivity).toList();
    }

    private Node passedOn(Node operand, Node slope) {
        return graph.apply(Operator.WEIGHT, sensitivity(operand), abs(slope));
    }

    private Node sensitivity(Node node) {
        return sensitivities.getOrDefault(node, node);
    }

    private Node withoutRounding(Node node) {
        Node cancels = graph.apply(Operator.LESS, abs(node), graph.times(graph.number(CANCELLED), terms(node)));
        return graph.times(graph.minus(graph.number(1), cancels), node);
    }

    private void enterSums(List<Node> formulas) {
        for (Node node : Node.below(formulas, any -> !sums.containsKey(any))) {
            if (node.form instanceof Operation operation && isSum(operation)) {
                sums.put(node, sum(operation));
            }
        }
    }

    private boolean isSum(Operation operation) {
        return switch (operation.operator()) {
            case PLUS, MINUS -> true;
            case TIMES, WEIGHT, MAX, MIN -> sums.containsKey(operation.left()) || sums.containsKey(operation.right());
            case DIVIDE, NEGATE, ABS -> sums.containsKey(operation.left());
            default -> false;
        };
    }

    private Node sum(Operation operation) {
        Node left = terms(operation.left());
        return switch (operation.operator()) {
            case PLUS, MINUS -> graph.plus(left, terms(operation.right()));
            case TIMES, WEIGHT -> graph.apply(operation.operator(), left, terms(operation.right()));
            case DIVIDE -> graph.over(left, abs(operation.right()));
            case MAX -> ofBranch(operation, graph.apply(Operator.LESS, operation.right(), operation.left()));
            case MIN -> ofBranch(operation, graph.apply(Operator.LESS, operation.left(), operation.right()));
            default -> left;
        };
    }

    private Node ofBranch(Operation operation, Node isLeft) {
        return graph.plus(
                graph.apply(Operator.WEIGHT, isLeft, terms(operation.left())),
                graph.apply(Operator.WEIGHT, graph.minus(graph.number(1), isLeft), terms(operation.right())));
    }

    private Node terms(Node node) {
        Node sum = sums.get(node);
        return sum == null ? abs(node) : sum;
    }

    private Node abs(Node node) {
        return graph.apply(Operator.ABS, node);
    }
}
