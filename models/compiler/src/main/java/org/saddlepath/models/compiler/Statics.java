package org.saddlepath.models.compiler;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.saddlepath.api.model.SteadyState;
import org.saddlepath.models.compiler.Node.Input;
import org.saddlepath.models.compiler.Node.Role;
import org.saddlepath.models.compiler.Specification.Equation;

/** The equations with time left out, in the levels of the declared variables. Solving them gives the steady state. */
final class Statics {

    /** Some equations to be solved for some variables. Jacobian entry k lies in {@code rows[k]}, {@code columns[k]}. */
    record Subsystem(
            int[] equations,
            int[] variables,
            Residuals residuals,
            Tape jacobian,
            int[] rows,
            int[] columns,
            boolean isLinear) {}

    private final Graph graph = new Graph();
    private final TermSizes sizes = new TermSizes(graph);
    private final List<String> variableNames;
    private final List<String> equationNames;
    private final List<Node> residuals = new ArrayList<>();
    private final List<Node> guarded = new ArrayList<>();
    private final List<Node> dynamicResiduals;
    private final Residuals all;
    private final SteadyFormulas formulas;
    private final boolean checksFormulas;
    private final double[] calibration;
    private final List<SortedMap<Integer, Node>> gradients = new ArrayList<>();
    private @Nullable List<Subsystem> blocks;
    private @Nullable Subsystem whole;
    private Optional<SteadyState> anchor = Optional.empty();
    private boolean anchorSought;

    Statics(Specification model, List<Node> dynamicResiduals) {
        this.dynamicResiduals = dynamicResiduals;
        variableNames = List.copyOf(model.variables);
        equationNames = model.equations.stream().map(Equation::name).toList();
        Translation translation =
                Translation.timeless(graph, name -> Translation.atRest(graph, model, name, Role.VARIABLE, false));
        for (Equation equation : model.equations) {
            Node residual = translation.of(equation.steadyResidual());
            residuals.add(residual);
            guarded.add(guard(residual, translation.takeCancelled()));
        }
        all = new Residuals(residuals, guarded, sizes, this);
        formulas = new SteadyFormulas(graph, model);
        checksFormulas = model.checksFormulas;
        calibration = model.parameterValues();
    }

    List<String> variableNames() {
        return variableNames;
    }

    List<String> equationNames() {
        return equationNames;
    }

    List<Node> residuals() {
        return residuals;
    }

    /** Evaluates and judges all the equations. */
    Residuals all() {
        return all;
    }

    SteadyFormulas formulas() {
        return formulas;
    }

    boolean checksFormulas() {
        return checksFormulas;
    }

    double[] calibration() {
        return calibration;
    }

    /** The steady state at the calibration, from which searches at other parameters start. Found once. */
    synchronized Optional<SteadyState> anchor(Supplier<Optional<SteadyState>> search) {
        if (!anchorSought) {
            anchor = search.get();
            anchorSought = true;
        }
        return anchor;
    }

    /** The smallest subsystems that can be solved one after another. */
    synchronized List<Subsystem> blocks() {
        if (blocks == null) {
            int[][] incidence = gradients().stream()
                    .map(gradient -> gradient.keySet().stream()
                            .mapToInt(Integer::intValue)
                            .toArray())
                    .toArray(int[][]::new);
            blocks = new BlockOrder(incidence, integrated())
                    .blocks().stream()
                            .map(block -> subsystem(block.equations(), block.variables()))
                            .toList();
        }
        return blocks;
    }

    synchronized Subsystem whole() {
        if (whole == null) {
            int[] every = IntStream.range(0, residuals.size()).toArray();
            whole = subsystem(every, every);
        }
        return whole;
    }

    /** The declared variables that an equation holds at more than one date. */
    int[] moving(int equation) {
        Set<Integer> seen = new HashSet<>();
        return Node.below(List.of(dynamicResiduals.get(equation)), Node::varies).stream()
                .mapToInt(
                        node -> node.form instanceof Input input && input.role() == Role.VARIABLE ? input.index() : -1)
                .filter(variable -> variable >= 0 && variable < residuals.size() && !seen.add(variable))
                .distinct()
                .toArray();
    }

    /** The variables that cancel out of an equation at rest, as p does in p = p(-1) + inflation. */
    private Set<Integer> integrated() {
        Set<Integer> found = new HashSet<>();
        for (int i = 0; i < residuals.size(); i++) {
            for (Node node : Node.below(List.of(dynamicResiduals.get(i)), Node::varies)) {
                if (node.form instanceof Input input
                        && input.shift() < 0
                        && !gradients().get(i).containsKey(input.index())) {
                    found.add(input.index());
                }
            }
        }
        return found;
    }

    /** At rest c(+1) / c is 1, but not at c = 0. The guard log(1 - [c = 0]) adds nothing elsewhere, and is infinite there. */
    private Node guard(Node residual, List<Node> cancelled) {
        Node sum = residual;
        for (Node denominator : cancelled) {
            Node isZero = graph.apply(Operator.EQUAL, denominator, graph.number(0));
            sum = graph.plus(sum, graph.apply(Operator.LOG, graph.minus(graph.number(1), isZero)));
        }
        return sum;
    }

    private List<SortedMap<Integer, Node>> gradients() {
        if (gradients.isEmpty()) {
            Calculus calculus = new Calculus(graph);
            residuals.forEach(residual -> gradients.add(calculus.gradient(residual, Input::index)));
        }
        return gradients;
    }

    /** Both lists must be rising. */
    private Subsystem subsystem(int[] equations, int[] variables) {
        List<Node> entries = new ArrayList<>();
        IntStream.Builder rows = IntStream.builder();
        IntStream.Builder columns = IntStream.builder();
        for (int row = 0; row < equations.length; row++) {
            for (Map.Entry<Integer, Node> entry :
                    gradients().get(equations[row]).entrySet()) {
                int column = Arrays.binarySearch(variables, entry.getKey());
                if (column >= 0) {
                    entries.add(entry.getValue());
                    rows.add(row);
                    columns.add(column);
                }
            }
        }
        boolean isLinear = Node.below(entries, Node::varies).stream()
                .noneMatch(
                        node -> node.form instanceof Input input && Arrays.binarySearch(variables, input.index()) >= 0);
        return new Subsystem(
                equations,
                variables,
                equations.length == residuals.size()
                        ? all
                        : new Residuals(
                                Arrays.stream(equations)
                                        .mapToObj(residuals::get)
                                        .toList(),
                                Arrays.stream(equations).mapToObj(guarded::get).toList(),
                                sizes,
                                this),
                new Tape(sizes.withoutRounding(entries), Input::index),
                rows.build().toArray(),
                columns.build().toArray(),
                isLinear);
    }
}
