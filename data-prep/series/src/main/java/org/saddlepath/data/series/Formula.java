package org.saddlepath.data.series;

import java.util.List;
import java.util.stream.Stream;
import org.saddlepath.api.data.Transform;

/** A parsed series formula. */
sealed interface Formula {
    record Constant(double value) implements Formula {}

    record Column(String name) implements Formula {}

    /** The operand this many periods later; a lag is negative. */
    record Shift(Formula operand, int periods) implements Formula {}

    record Arithmetic(char operator, Formula left, Formula right) implements Formula {
        double apply(double a, double b) {
            return switch (operator) {
                case '+' -> a + b;
                case '-' -> a - b;
                case '*' -> a * b;
                case '/' -> a / b;
                default -> StrictMath.pow(a, b);
            };
        }
    }

    /** {@code text} is the call as written. */
    record Call(String text, Transform function, List<Formula> arguments) implements Formula {}

    default List<Formula> operands() {
        if (this instanceof Shift shift) {
            return List.of(shift.operand());
        }
        if (this instanceof Arithmetic arithmetic) {
            return List.of(arithmetic.left(), arithmetic.right());
        }
        return this instanceof Call call ? call.arguments() : List.of();
    }

    default Stream<String> columns() {
        return this instanceof Column column
                ? Stream.of(column.name())
                : operands().stream().flatMap(Formula::columns);
    }
}
