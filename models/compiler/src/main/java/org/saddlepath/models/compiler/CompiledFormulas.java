package org.saddlepath.models.compiler;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.concurrent.ConcurrentHashMap;
import org.saddlepath.api.model.Formulas;
import org.saddlepath.models.compiler.Node.Input;
import org.saddlepath.models.compiler.Node.Operation;
import org.saddlepath.models.compiler.Node.Role;

/** Expressions without time, as functions of named inputs. */
public final class CompiledFormulas implements Formulas {
    private static final double[] NONE = {};

    /** One tape computes the parts that stay fixed; the other reads them as its parameters. */
    private record Stages(Tape fixed, Tape varying) {}

    /** Shared with all derivatives, so it is locked while it grows. */
    private final Graph graph;

    private final List<Node> roots;
    private final BitSet[] used;
    private final Map<BitSet, Stages> stages = new ConcurrentHashMap<>();

    private CompiledFormulas(Graph graph, List<Node> roots) {
        this.graph = graph;
        this.roots = roots;
        used = new BitSet[roots.size()];
        Arrays.setAll(used, i -> inputsOf(roots.get(i)));
    }

    /** Every symbol of the expressions must be one of the inputs. */
    public static Formulas of(List<Expression> expressions, List<String> inputs) {
        Graph graph = new Graph();
        Translation translation = Translation.timeless(graph, name -> {
            if (!inputs.contains(name)) {
                throw new IllegalArgumentException("'" + name + "' is not one of " + inputs);
            }
            return graph.input(Role.VARIABLE, inputs.indexOf(name), 0);
        });
        return new CompiledFormulas(
                graph, expressions.stream().map(translation::of).toList());
    }

    @Override
    public int size() {
        return roots.size();
    }

    @Override
    public boolean uses(int formula, int input) {
        return used[formula].get(input);
    }

    @Override
    public Formulas derivatives(int... inputs) {
        List<Node> slopes = new ArrayList<>();
        synchronized (graph) {
            Calculus calculus = new Calculus(graph);
            for (Node root : roots) {
                SortedMap<Integer, Node> gradient = calculus.gradient(root, Input::index);
                for (int input : inputs) {
                    slopes.add(gradient.getOrDefault(input, graph.number(0)));
                }
            }
        }
        return new CompiledFormulas(graph, slopes);
    }

    @Override
    public Workspace open(int... varying) {
        BitSet changing = new BitSet();
        Arrays.stream(varying).forEach(changing::set);
        Stages tapes = stages.computeIfAbsent(changing, this::split);
        Tape.Registers registers = new Tape.Registers();
        double[] fixed = new double[tapes.fixed().size()];
        Arrays.fill(fixed, Double.NaN);
        return new Workspace() {
            @Override
            public void fix(double[] inputs) {
                tapes.fixed().run(NONE, NONE, inputs, registers, fixed);
            }

            @Override
            public void evaluate(double[] inputs, double[] values) {
                tapes.varying().run(fixed, NONE, inputs, registers, values);
            }
        };
    }

    private Stages split(BitSet changing) {
        Graph second = new Graph();
        Map<Node, Node> moving = new HashMap<>();
        Map<Node, Node> fixed = new LinkedHashMap<>();
        for (Node node : Node.below(roots, Node::varies)) {
            if (node.form instanceof Input input && changing.get(input.index())) {
                moving.put(node, second.input(Role.VARIABLE, input.index(), 0));
            } else if (node.form instanceof Operation operation
                    && (moving.containsKey(operation.left()) || moving.containsKey(operation.right()))) {
                Node left = carried(operation.left(), second, moving, fixed);
                Node right = carried(operation.right(), second, moving, fixed);
                moving.put(node, second.apply(operation.operator(), left, right));
            }
        }
        List<Node> results =
                roots.stream().map(root -> carried(root, second, moving, fixed)).toList();
        return new Stages(new Tape(List.copyOf(fixed.keySet()), Input::index), new Tape(results, Input::index));
    }

    /** A node as the second stage sees it. */
    private static Node carried(Node node, Graph second, Map<Node, Node> moving, Map<Node, Node> fixed) {
        if (node.form instanceof Node.Constant constant) {
            return second.number(constant.value());
        }
        Node known = moving.get(node);
        return known != null
                ? known
                : fixed.computeIfAbsent(node, key -> second.input(Role.PARAMETER, fixed.size(), 0));
    }

    private static BitSet inputsOf(Node root) {
        BitSet inputs = new BitSet();
        for (Node node : Node.below(List.of(root), Node::varies)) {
            if (node.form instanceof Input input) {
                inputs.set(input.index());
            }
        }
        return inputs;
    }
}
