package org.saddlepath.models.compiler;

import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.saddlepath.models.compiler.Tape.Code;
import org.saddlepath.models.compiler.Tape.Source;
import org.saddlepath.models.compiler.Tape.Step;

/**
 * Turns a tape into classes. The JIT leaves a method of over 8,000 bytes alone, so the work is cut into short methods.
 * Within one, values live in local variables; only those that a later method reads go to the register array.
 */
final class Bytecode {
    /** An action takes at most 36 bytes. */
    private static final int ACTIONS_PER_METHOD = 120;

    /** Keeps a class's constants well below the limit of 65,535. */
    private static final int METHODS_PER_CLASS = 50;

    private static final String NAME = Type.getInternalName(Tape.class) + "Code";
    private static final String OPERATOR = Type.getInternalName(Operator.class);
    private static final String RUN = "([D[D[D[D[D)V";
    private static final int REGISTERS = 3;
    private static final int RESULTS = 4;
    private static final int FIRST_LOCAL = 5;

    /** Computes a step if {@code result} is negative, and otherwise copies its value to that result. */
    private record Action(int step, int result) {}

    private final Step[] steps;
    private final List<Action> actions = new ArrayList<>();
    /** For each operation, the action that computes it. */
    private final int[] computedAt;

    private final boolean[] readLater;

    Bytecode(Step[] steps, int[] outputs) {
        this.steps = steps;
        IntStream.range(0, steps.length)
                .filter(i -> steps[i].source() == Source.OPERATION)
                .forEach(i -> actions.add(new Action(i, -1)));
        IntStream.range(0, outputs.length).forEach(k -> actions.add(new Action(outputs[k], k)));
        actions.sort(Comparator.comparingInt(Action::step));
        computedAt = new int[steps.length];
        readLater = new boolean[steps.length];
        for (int at = 0; at < actions.size(); at++) {
            Action action = actions.get(at);
            if (action.result() < 0) {
                computedAt[action.step()] = at;
                noteRead(steps[action.step()].left(), at);
                noteRead(steps[action.step()].right(), at);
            } else {
                noteRead(action.step(), at);
            }
        }
    }

    Code load() {
        int perClass = ACTIONS_PER_METHOD * METHODS_PER_CLASS;
        Code[] parts = new Code[(actions.size() + perClass - 1) / perClass];
        Arrays.setAll(parts, k -> define(write(k * perClass, Math.min(actions.size(), (k + 1) * perClass))));
        if (parts.length == 1) {
            return parts[0];
        }
        return (parameters, steady, point, registers, results) -> {
            for (Code part : parts) {
                part.run(parameters, steady, point, registers, results);
            }
        };
    }

    private void noteRead(int step, int at) {
        readLater[step] |= !isLocal(step, at);
    }

    private boolean isLocal(int step, int at) {
        return computedAt[step] / ACTIONS_PER_METHOD == at / ACTIONS_PER_METHOD;
    }

    private int local(int step) {
        return FIRST_LOCAL + 2 * (computedAt[step] % ACTIONS_PER_METHOD);
    }

    private byte[] write(int from, int to) {
        ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
        String[] interfaces = {Type.getInternalName(Code.class)};
        writer.visit(Opcodes.V17, Opcodes.ACC_FINAL, NAME, null, "java/lang/Object", interfaces);
        MethodVisitor constructor = writer.visitMethod(0, "<init>", "()V", null, null);
        constructor.visitVarInsn(Opcodes.ALOAD, 0);
        constructor.visitMethodInsn(Opcodes.INVOKESPECIAL, "java/lang/Object", "<init>", "()V", false);
        finish(constructor);
        MethodVisitor run = writer.visitMethod(Opcodes.ACC_PUBLIC, "run", RUN, null, null);
        for (int start = from; start < to; start += ACTIONS_PER_METHOD) {
            MethodVisitor part = writer.visitMethod(Opcodes.ACC_STATIC, "from" + start, RUN, null, null);
            IntStream.range(start, Math.min(to, start + ACTIONS_PER_METHOD)).forEach(at -> act(part, at));
            finish(part);
            IntStream.rangeClosed(1, FIRST_LOCAL).forEach(argument -> run.visitVarInsn(Opcodes.ALOAD, argument));
            run.visitMethodInsn(Opcodes.INVOKESTATIC, NAME, "from" + start, RUN, false);
        }
        finish(run);
        return writer.toByteArray();
    }

    private void act(MethodVisitor code, int at) {
        Action action = actions.get(at);
        if (action.result() >= 0) {
            store(code, RESULTS, action.result(), action.step(), at);
            return;
        }
        compute(code, steps[action.step()], at);
        code.visitVarInsn(Opcodes.DSTORE, local(action.step()));
        if (readLater[action.step()]) {
            store(code, REGISTERS, action.step(), action.step(), at);
        }
    }

    private void compute(MethodVisitor code, Step step, int at) {
        Operator operator = step.operator();
        switch (operator) {
            case PLUS -> operands(code, step, at).visitInsn(Opcodes.DADD);
            case MINUS -> operands(code, step, at).visitInsn(Opcodes.DSUB);
            case TIMES -> operands(code, step, at).visitInsn(Opcodes.DMUL);
            case DIVIDE -> operands(code, step, at).visitInsn(Opcodes.DDIV);
            case NEGATE -> operands(code, step, at).visitInsn(Opcodes.DNEG);
            case POWER -> call(operands(code, step, at), "java/lang/Math", "pow", "(DD)D");
            case WEIGHT -> call(operands(code, step, at), OPERATOR, "weight", "(DD)D");
            case EXP, LOG, SQRT, ABS ->
                call(operands(code, step, at), "java/lang/Math", operator.name().toLowerCase(Locale.ROOT), "(D)D");
            default -> {
                code.visitFieldInsn(Opcodes.GETSTATIC, OPERATOR, operator.name(), "L" + OPERATOR + ";");
                push(code, step.left(), at);
                push(code, step.right(), at);
                code.visitMethodInsn(Opcodes.INVOKEVIRTUAL, OPERATOR, "apply", "(DD)D", false);
            }
        }
    }

    private MethodVisitor operands(MethodVisitor code, Step step, int at) {
        push(code, step.left(), at);
        if (step.operator().arity() == 2) {
            push(code, step.right(), at);
        }
        return code;
    }

    private void push(MethodVisitor code, int index, int at) {
        Step step = steps[index];
        if (step.source() == Source.CONSTANT) {
            code.visitLdcInsn(step.constant());
        } else if (step.source() == Source.OPERATION && isLocal(index, at)) {
            code.visitVarInsn(Opcodes.DLOAD, local(index));
        } else {
            code.visitVarInsn(Opcodes.ALOAD, arrayOf(step.source()));
            code.visitLdcInsn(step.source() == Source.OPERATION ? index : step.left());
            code.visitInsn(Opcodes.DALOAD);
        }
    }

    private static int arrayOf(Source source) {
        return switch (source) {
            case PARAMETERS -> 0;
            case STEADY -> 1;
            case POINT -> 2;
            default -> REGISTERS;
        };
    }

    private void store(MethodVisitor code, int array, int index, int step, int at) {
        code.visitVarInsn(Opcodes.ALOAD, array);
        code.visitLdcInsn(index);
        push(code, step, at);
        code.visitInsn(Opcodes.DASTORE);
    }

    private static void call(MethodVisitor code, String owner, String name, String descriptor) {
        code.visitMethodInsn(Opcodes.INVOKESTATIC, owner, name, descriptor, false);
    }

    private static void finish(MethodVisitor code) {
        code.visitInsn(Opcodes.RETURN);
        code.visitMaxs(0, 0);
        code.visitEnd();
    }

    private static Code define(byte[] bytes) {
        try {
            Class<?> type =
                    MethodHandles.lookup().defineHiddenClass(bytes, true).lookupClass();
            return (Code) type.getDeclaredConstructor().newInstance();
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("Generated code did not load", e);
        }
    }
}
