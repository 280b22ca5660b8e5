package org.saddlepath.models.compiler;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import org.saddlepath.models.compiler.Node.Constant;
import org.saddlepath.models.compiler.Node.Input;
import org.saddlepath.models.compiler.Node.Operation;

/**
 * A straight-line program that evaluates a list of nodes; step i leaves its value in register i. It is interpreted at
 * first, which starts at once, and becomes bytecode when it has run often. Both give the same bits.
 */
final class Tape {
    static final int RUNS_BEFORE_COMPILING = 200;

    /** Where a step takes its value from. The three arrays are in the order of the arguments of {@link Code#run}. */
    enum Source {
        PARAMETERS,
        STEADY,
        POINT,
        CONSTANT,
        OPERATION
    }

    /** An input's index is {@code left}; an operation's operands are the registers {@code left} and {@code right}. */
    record Step(Source source, Operator operator, int left, int right, double constant) {}

    /** A tape in executable form. */
    interface Code {
        void run(double[] parameters, double[] steady, double[] point, double[] registers, double[] results);
    }

    /** Scratch space for one thread. */
    static final class Registers {
        private double[] values = new double[0];

        private double[] atLeast(int size) {
            if (values.length < size) {
                values = new double[size];
            }
            return values;
        }
    }

    private final Step[] steps;
    private final int[] outputs;
    private volatile @Nullable Code compiled;
    /** Threads may lose counts, which only delays compiling. */
    private int runs;

    /** {@code position} places each variable and shock in the point. */
    Tape(List<Node> results, ToIntFunction<Input> position) {
        List<Node> nodes = Node.below(results, node -> true);
        Map<Node, Integer> registers = new HashMap<>();
        ToIntFunction<Node> register = node -> Objects.requireNonNull(registers.get(node));
        steps = new Step[nodes.size()];
        for (int i = 0; i < steps.length; i++) {
            registers.put(nodes.get(i), i);
            steps[i] = step(nodes.get(i).form, register, position);
        }
        outputs = results.stream().mapToInt(register).toArray();
    }

    int size() {
        return outputs.length;
    }

    /** {@code results} must not be one of the inputs. */
    void run(double[] parameters, double[] steady, double[] point, Registers scratch, double[] results) {
        double[] registers = scratch.atLeast(steps.length);
        Code code = compiled;
        if (code != null) {
            code.run(parameters, steady, point, registers, results);
            return;
        }
        interpret(parameters, steady, point, registers, results);
        if (++runs >= RUNS_BEFORE_COMPILING) {
            compile();
        }
    }

    private synchronized void compile() {
        if (compiled == null) {
            compiled = new Bytecode(steps, outputs).load();
        }
    }

    private void interpret(double[] parameters, double[] steady, double[] point, double[] registers, double[] results) {
        for (int i = 0; i < steps.length; i++) {
            Step step = steps[i];
            registers[i] = switch (step.source()) {
                case PARAMETERS -> parameters[step.left()];
                case STEADY -> steady[step.left()];
                case POINT -> point[step.left()];
                case CONSTANT -> step.constant();
                case OPERATION -> step.operator().apply(registers[step.left()], registers[step.right()]);
            };
        }
        for (int k = 0; k < outputs.length; k++) {
            results[k] = registers[outputs[k]];
        }
    }

    private static Step step(Node.Form form, ToIntFunction<Node> register, ToIntFunction<Input> position) {
        if (form instanceof Operation operation) {
            int left = register.applyAsInt(operation.left());
            return new Step(Source.OPERATION, operation.operator(), left, register.applyAsInt(operation.right()), 0);
        }
        if (form instanceof Input input) {
            return switch (input.role()) {
                case PARAMETER -> leaf(Source.PARAMETERS, input.index(), 0);
                case STEADY_VALUE -> leaf(Source.STEADY, input.index(), 0);
                case VARIABLE, SHOCK -> leaf(Source.POINT, position.applyAsInt(input), 0);
            };
        }
        return leaf(Source.CONSTANT, 0, ((Constant) form).value());
    }

    private static Step leaf(Source source, int index, double constant) {
        return new Step(source, Operator.PLUS, index, index, constant);
    }
}
