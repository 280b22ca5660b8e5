package org.saddlepath.models.modfile.macro;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.stream.Collectors;
import org.saddlepath.api.InputException;
import org.saddlepath.models.modfile.syntax.Mathematics;

/** Operations on macro values, each a Boolean, Double, String, List or {@link Tuple}. */
final class MacroValues {
    static final int LARGEST = 100_000;

    record Tuple(List<?> items) {}

    private MacroValues() {}

    static String write(Object value) {
        if (value instanceof Double number) {
            return Mathematics.write(number);
        }
        if (value instanceof List<?> || value instanceof Tuple) {
            String items = items(value).stream().map(MacroValues::write).collect(Collectors.joining(", "));
            return value instanceof Tuple ? "(" + items + ")" : "[" + items + "]";
        }
        return value.toString();
    }

    static boolean truth(Object value) {
        return number(value) != 0;
    }

    static double number(Object value) {
        if (value instanceof Boolean flag) {
            return flag ? 1 : 0;
        }
        if (value instanceof Double number) {
            return number;
        }
        throw new InputException("The macro processor needs a number here but found '" + write(value) + "'.");
    }

    static List<?> items(Object value) {
        if (value instanceof Tuple tuple) {
            return tuple.items();
        }
        if (value instanceof List<?> list) {
            return list;
        }
        throw new InputException("The macro processor needs an array here but found '" + write(value) + "'.");
    }

    /** Refuses a value whose parts, all told, are too many or too deeply nested. */
    static <T> T limited(T value) {
        weigh(value, 0);
        return value;
    }

    static Object combine(String operator, Object a, Object b) {
        if (operator.equals("==") || operator.equals("!=")) {
            boolean numeric = a instanceof Double && b instanceof Double;
            return (numeric ? number(a) == number(b) : a.equals(b)) == operator.equals("==");
        }
        if (operator.equals("in")) {
            return items(b).contains(a);
        }
        if (a instanceof String x && b instanceof String y) {
            return operator.equals("+") ? limited(x + y) : compare(operator, x.compareTo(y), 0);
        }
        if (a instanceof List<?> list) {
            return limited(operator.equals("^") ? power(list, number(b)) : onArrays(operator, list, items(b)));
        }
        return operator.matches("[-+*/^]")
                ? (Object) Mathematics.compute(operator, number(a), number(b)).orElseThrow()
                : compare(operator, number(a), number(b));
    }

    static Object index(Object target, List<Object> indices) {
        List<Object> positions = new ArrayList<>();
        indices.forEach(index -> positions.addAll(index instanceof List<?> range ? range : List.of(index)));
        List<?> all = target instanceof String text
                ? text.chars().mapToObj(Character::toString).toList()
                : items(target);
        List<Object> chosen = new ArrayList<>();
        for (Object position : positions) {
            double at = number(position);
            if (at != Math.rint(at) || at < 1 || at > all.size()) {
                throw new InputException(
                        "The macro index " + write(position) + " is not between 1 and " + all.size() + ".");
            }
            chosen.add(all.get((int) at - 1));
        }
        if (target instanceof String) {
            return chosen.stream().map(Object::toString).collect(Collectors.joining());
        }
        return indices.size() == 1 && !(indices.get(0) instanceof List<?>) ? chosen.get(0) : limited(chosen);
    }

    static InputException tooLarge() {
        return new InputException(
                "A macro value may have " + LARGEST + " elements, nested 50 deep; this one has more.");
    }

    private static int weigh(Object value, int depth) {
        int weight = value instanceof String text ? 1 + text.length() / 10 : 1;
        if (value instanceof List<?> || value instanceof Tuple) {
            for (Object item : items(value)) {
                weight += weigh(item, depth + 1);
                if (weight > LARGEST + 1) {
                    break;
                }
            }
        }
        if (weight > LARGEST + 1 || depth > 50) {
            throw tooLarge();
        }
        return weight;
    }

    private static Boolean compare(String operator, double a, double b) {
        if (!operator.matches("[<>]=?")) {
            throw new InputException("The macro operator '" + operator + "' does not apply to these values.");
        }
        return Mathematics.compute(operator, a, b).orElseThrow() != 0;
    }

    private static List<?> onArrays(String operator, List<?> a, List<?> b) {
        List<Object> result = new ArrayList<>(a);
        switch (operator) {
            case "+" -> result.addAll(b);
            case "-" -> result.removeAll(new HashSet<>(b));
            case "&" -> {
                // In the order of the second array, as in Dynare.
                return b.stream().filter(new HashSet<>(a)::contains).toList();
            }
            case "|" -> result.addAll(onArrays("-", b.stream().distinct().toList(), a));
            case "*" -> {
                return product(a, b);
            }
            default -> throw new InputException("The macro operator '" + operator + "' does not apply to arrays.");
        }
        return result;
    }

    private static List<?> power(List<?> base, double exponent) {
        if (!(exponent <= 50)) {
            throw tooLarge();
        }
        List<?> result = base;
        for (int i = 1; i < exponent; i++) {
            result = product(result, base);
        }
        return result;
    }

    private static List<?> product(List<?> a, List<?> b) {
        if ((long) a.size() * b.size() > LARGEST) {
            throw tooLarge();
        }
        List<Object> pairs = new ArrayList<>();
        for (Object x : a) {
            for (Object y : b) {
                List<Object> joined = new ArrayList<>(x instanceof Tuple tuple ? tuple.items() : List.of(x));
                joined.addAll(y instanceof Tuple tuple ? tuple.items() : List.of(y));
                pairs.add(new Tuple(joined));
            }
        }
        return pairs;
    }
}
