package org.saddlepath.models.compiler;

import java.util.List;
import java.util.OptionalDouble;
import org.saddlepath.api.InputException;

/** An immutable formula in a model's variables, shocks and parameters. Operations on numbers alone are done at once. */
public final class Expression {
    private static final int DEEPEST = 2000;

    /** What stands at the top of an expression. */
    sealed interface Form {}

    record Constant(double value) implements Form {}

    record Symbol(String name) implements Form {}

    record Operation(Operator operator, List<Expression> operands) implements Form {}

    record Shifted(Expression operand, int periods) implements Form {}

    record Steady(Expression operand) implements Form {}

    record Expected(Expression operand, int period) implements Form {}

    private final Form form;
    private final int depth;

    private Expression(Form form, int depth) {
        if (depth > DEEPEST) {
            throw new InputException("An expression chains more than " + DEEPEST
                    + " operations. Split it with an intermediate variable.");
        }
        this.form = form;
        this.depth = depth;
    }

    public static Expression number(double value) {
        return new Expression(new Constant(value), 0);
    }

    /** The variable, shock or parameter of this name, or a temporary of the steady-state formulas. */
    public static Expression symbol(String name) {
        return new Expression(new Symbol(name), 0);
    }

    /** An operator of one argument, applied to this. */
    public Expression apply(Operator operator) {
        return operation(operator, List.of(this));
    }

    /** An operator of two arguments, of which this is the first. */
    public Expression apply(Operator operator, Expression second) {
        return operation(operator, List.of(this, second));
    }

    public Expression plus(Expression other) {
        return apply(Operator.PLUS, other);
    }

    public Expression minus(Expression other) {
        return apply(Operator.MINUS, other);
    }

    public Expression times(Expression other) {
        return apply(Operator.TIMES, other);
    }

    public Expression over(Expression other) {
        return apply(Operator.DIVIDE, other);
    }

    public Expression pow(Expression other) {
        return apply(Operator.POWER, other);
    }

    public Expression negate() {
        return apply(Operator.NEGATE);
    }

    public Expression exp() {
        return apply(Operator.EXP);
    }

    public Expression log() {
        return apply(Operator.LOG);
    }

    /** This expression some periods ahead, or back if negative: {@code k.at(-1)} is last period's k. */
    public Expression at(int periods) {
        return periods == 0 ? this : new Expression(new Shifted(this, periods), depth + 1);
    }

    /** Its value in the steady state, which is a constant in the dynamics. */
    public Expression steady() {
        return new Expression(new Steady(this), depth + 1);
    }

    /** Its expectation given what is known in a period: -1 is the last one. */
    public Expression expectedAt(int period) {
        return new Expression(new Expected(this, period), depth + 1);
    }

    /** The number that this is, if it is made of numbers alone. */
    public OptionalDouble value() {
        return form instanceof Constant constant ? OptionalDouble.of(constant.value()) : OptionalDouble.empty();
    }

    Form form() {
        return form;
    }

    private static Expression operation(Operator operator, List<Expression> operands) {
        if (operator.arity() != operands.size()) {
            throw new IllegalArgumentException(operator + " takes " + operator.arity() + " arguments");
        }
        Expression first = operands.get(0);
        Expression last = operands.get(operands.size() - 1);
        if (first.form instanceof Constant a && last.form instanceof Constant b) {
            return number(operator.apply(a.value(), b.value()));
        }
        return new Expression(new Operation(operator, operands), Math.max(first.depth, last.depth) + 1);
    }
}
