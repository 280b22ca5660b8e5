package org.saddlepath.models.modfile.syntax;

import static org.saddlepath.models.compiler.Expression.number;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.saddlepath.api.InputException;
import org.saddlepath.models.compiler.Expression;
import org.saddlepath.models.compiler.Operator;

/** The operators and functions that the dialects share, on formulas and so, by folding, on numbers. */
public final class Mathematics {
    private static final Expression ONE = number(1);
    private static final Expression TWO = number(2);
    private static final Expression ROOT_TWO = number(Math.sqrt(2));

    private Mathematics() {}

    /** Empty if there is no such operator or function for this many arguments. Names ignore case. */
    public static Optional<Expression> apply(String name, List<Expression> arguments) {
        String word = name.toLowerCase(Locale.ROOT);
        return Optional.ofNullable(
                switch (arguments.size()) {
                    case 1 -> ofOne(word, arguments.get(0));
                    case 2 -> ofTwo(word, arguments.get(0), arguments.get(1));
                    case 3 -> normal(word, arguments.get(0), arguments.get(1), arguments.get(2));
                    default -> null;
                });
    }

    /** The formula that an equation's syntax stands for, given the meaning of its names and calls. */
    public static Expression translate(
            Syntax syntax, Function<String, Expression> names, Function<Syntax.Call, Expression> calls) {
        try {
            if (syntax instanceof Syntax.Numeral numeral) {
                return number(numeral.value());
            }
            if (syntax instanceof Syntax.Name name) {
                return names.apply(name.text());
            }
            if (syntax instanceof Syntax.Unary unary) {
                return apply(unary.operator(), List.of(translate(unary.operand(), names, calls)))
                        .orElseThrow();
            }
            if (syntax instanceof Syntax.Chain chain) {
                Expression value = translate(chain.operands().get(0), names, calls);
                for (int i = 0; i < chain.operators().size(); i++) {
                    Expression next = translate(chain.operands().get(i + 1), names, calls);
                    value = apply(chain.operators().get(i), List.of(value, next))
                            .orElseThrow();
                }
                return value;
            }
            if (syntax instanceof Syntax.Call call) {
                return calls.apply(call);
            }
            throw new InputException("An equation can hold only numbers, declared names and mathematical functions.");
        } catch (InputException e) {
            throw e.orAt(syntax.location());
        }
    }

    /** As {@link #apply}, and also the functions without a derivative, which equations cannot hold. */
    public static OptionalDouble compute(String name, double... arguments) {
        double x = arguments.length > 0 ? arguments[0] : Double.NaN;
        double y = arguments.length > 1 ? arguments[1] : Double.NaN;
        return switch (name + "/" + arguments.length) {
            case "floor/1" -> OptionalDouble.of(Math.floor(x));
            case "ceil/1" -> OptionalDouble.of(Math.ceil(x));
            case "fix/1", "trunc/1" -> OptionalDouble.of(Math.signum(x) * Math.floor(Math.abs(x)));
            case "round/1" -> OptionalDouble.of(round(x));
            case "mod/2" -> OptionalDouble.of(y == 0 ? x : modulus(x, y));
            case "rem/2" -> OptionalDouble.of(x % y);
            case "log10/1" -> OptionalDouble.of(StrictMath.log10(x));
            case "max/2" -> OptionalDouble.of(Double.isNaN(x) || y > x ? y : x);
            case "min/2" -> OptionalDouble.of(Double.isNaN(x) || y < x ? y : x);
            case "isnan/1" -> truth(Double.isNaN(x));
            case "!/1", "~/1" -> truth(x == 0);
            case "&/2", "&&/2" -> truth(x != 0 && y != 0);
            case "|/2", "||/2" -> truth(x != 0 || y != 0);
            default ->
                apply(
                                name,
                                Arrays.stream(arguments)
                                        .mapToObj(Expression::number)
                                        .toList())
                        .map(Expression::value)
                        .orElse(OptionalDouble.empty());
        };
    }

    /** To 15 digits, with no point in a whole number, so that it can be part of a name. */
    public static String write(double value) {
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? "nan" : value > 0 ? "inf" : "-inf";
        }
        BigDecimal rounded = new BigDecimal(value).round(new MathContext(15)).stripTrailingZeros();
        return Math.abs(value) < 1e15 && Math.abs(value) > 1e-5 ? rounded.toPlainString() : rounded.toString();
    }

    /** from, from + step, ... up to {@code to}, forgiving rounding; empty if that is more than {@code most} numbers. */
    public static Optional<double[]> range(double from, double step, double to, int most) {
        double count = step == 0 ? 0 : Math.max(0, Math.floor((to - from) / step + 1e-10) + 1);
        if (!(count <= most)) {
            return Optional.empty();
        }
        double[] values = new double[(int) count];
        Arrays.setAll(values, i -> from + i * step);
        return Optional.of(values);
    }

    /** Halves go away from zero. */
    private static double round(double x) {
        double whole = Math.floor(Math.abs(x));
        return Math.signum(x) * (Math.abs(x) - whole >= 0.5 ? whole + 1 : whole);
    }

    /** MATLAB's: it has the sign of y, and is zero where only rounding error keeps a fraction y from dividing x. */
    private static double modulus(double x, double y) {
        double quotient = x / y;
        boolean divides =
                y != Math.rint(y) && Math.abs(quotient - Math.rint(quotient)) <= Math.ulp(Math.rint(quotient));
        return divides ? 0 : x - y * Math.floor(quotient);
    }

    private static OptionalDouble truth(boolean holds) {
        return OptionalDouble.of(holds ? 1 : 0);
    }

    private static @Nullable Expression ofOne(String name, Expression x) {
        return switch (name) {
            case "+" -> x;
            case "-" -> x.negate();
            case "ln" -> x.log();
            case "exp",
                    "log",
                    "sqrt",
                    "cbrt",
                    "abs",
                    "sign",
                    "sin",
                    "cos",
                    "tan",
                    "asin",
                    "acos",
                    "atan",
                    "tanh",
                    "erf",
                    "erfc",
                    "erfinv" -> x.apply(Operator.valueOf(name.toUpperCase(Locale.ROOT)));
            case "log10" -> x.log().over(number(10).log());
            case "sinh" -> x.exp().minus(x.negate().exp()).over(TWO);
            case "cosh" -> x.exp().plus(x.negate().exp()).over(TWO);
            case "asinh" -> x.plus(x.times(x).plus(ONE).apply(Operator.SQRT)).log();
            case "acosh" -> x.plus(x.times(x).minus(ONE).apply(Operator.SQRT)).log();
            case "atanh" -> ONE.plus(x).over(ONE.minus(x)).log().over(TWO);
            default -> normal(name, x, number(0), ONE);
        };
    }

    private static @Nullable Expression ofTwo(String name, Expression a, Expression b) {
        return switch (name) {
            case "+" -> a.plus(b);
            case "-" -> a.minus(b);
            case "*", ".*" -> a.times(b);
            case "/", "./" -> a.over(b);
            case "^", ".^" -> a.pow(b);
            case "max" -> a.apply(Operator.MAX, b);
            case "min" -> a.apply(Operator.MIN, b);
            case "<" -> a.apply(Operator.LESS, b);
            case ">" -> b.apply(Operator.LESS, a);
            case "<=" -> a.apply(Operator.AT_MOST, b);
            case ">=" -> b.apply(Operator.AT_MOST, a);
            case "==" -> a.apply(Operator.EQUAL, b);
            case "!=", "~=" -> ONE.minus(a.apply(Operator.EQUAL, b));
            default -> null;
        };
    }

    private static @Nullable Expression normal(String name, Expression x, Expression mean, Expression deviation) {
        Expression z = x.minus(mean).over(deviation);
        return switch (name) {
            case "normcdf" -> z.negate().over(ROOT_TWO).apply(Operator.ERFC).over(TWO);
            case "normpdf" -> z.times(z).over(number(-2)).exp().over(deviation.times(number(Math.sqrt(2 * Math.PI))));
            case "logncdf" -> normal("normcdf", x.log(), mean, deviation);
            case "norminv" ->
                mean.plus(
                        deviation.times(ROOT_TWO).times(TWO.times(x).minus(ONE).apply(Operator.ERFINV)));
            default -> null;
        };
    }
}
