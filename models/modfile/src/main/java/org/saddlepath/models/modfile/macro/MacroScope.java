package org.saddlepath.models.modfile.macro;

import static org.saddlepath.models.modfile.macro.MacroValues.items;
import static org.saddlepath.models.modfile.macro.MacroValues.limited;
import static org.saddlepath.models.modfile.macro.MacroValues.truth;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Spelling;
import org.saddlepath.models.modfile.macro.MacroValues.Tuple;
import org.saddlepath.models.modfile.syntax.Mathematics;
import org.saddlepath.models.modfile.syntax.Syntax;
import org.saddlepath.models.modfile.syntax.Syntax.Call;
import org.saddlepath.models.modfile.syntax.Syntax.Chain;
import org.saddlepath.models.modfile.syntax.Syntax.Comprehension;
import org.saddlepath.models.modfile.syntax.Syntax.Name;
import org.saddlepath.models.modfile.syntax.Syntax.Numeral;
import org.saddlepath.models.modfile.syntax.Syntax.Quoted;
import org.saddlepath.models.modfile.syntax.Syntax.Rows;
import org.saddlepath.models.modfile.syntax.Syntax.Unary;

/** The macro variables and functions, and the evaluation of expressions in them. */
final class MacroScope {
    private static final long MOST_STEPS = 5_000_000;
    private static final int DEEPEST = 200;

    private record Function(List<Syntax> parameters, Syntax body) {}

    private final Map<String, Object> values = new HashMap<>();
    /** The arguments of the function being evaluated. Its body sees these and the file's values, never its caller's. */
    private Map<String, Object> locals = values;

    private final Map<String, Function> functions = new HashMap<>();
    private final Set<String> mentioned = new TreeSet<>();
    private final Set<String> pinned = new HashSet<>();
    private long steps;
    private int depth;

    /** Sets a value from outside the file. It replaces the file's own definition, if that comes before any use. */
    void pin(String name, Object value) {
        values.put(name, value);
        pinned.add(name);
    }

    /** The names that the file has defined, tested or read. */
    Set<String> mentioned() {
        return mentioned;
    }

    boolean isDefined(String name) {
        mentioned.add(name);
        return locals.containsKey(name) || values.containsKey(name) || functions.containsKey(name);
    }

    void define(Syntax target, Syntax value) {
        if (target instanceof Call call && !call.name().isEmpty()) {
            functions.put(call.name(), new Function(call.arguments(), value));
        } else if (target instanceof Name name && pinned.contains(name.text())) {
            mentioned.add(name.text());
        } else {
            bind(target, evaluate(value));
        }
    }

    /** Gives a value to a name, or a tuple's items to a tuple of names. */
    void bind(Syntax pattern, Object value) {
        if (pattern instanceof Name name) {
            mentioned.add(name.text());
            locals.put(name.text(), value);
        } else if (pattern instanceof Rows tuple
                && tuple.rows().get(0).size() == items(value).size()) {
            for (int i = 0; i < items(value).size(); i++) {
                bind(tuple.rows().get(0).get(i), items(value).get(i));
            }
        } else {
            throw new InputException(
                    pattern.location(), "Expected a macro name, or one name for each item of the tuple.");
        }
    }

    void count(long work) {
        steps += work;
        if (steps > MOST_STEPS) {
            throw new InputException("The macros need more than " + MOST_STEPS
                    + " steps, which is the limit. Shorten the loops, or include less within them.");
        }
    }

    Object evaluate(Syntax syntax) {
        try {
            if (++depth > DEEPEST) {
                throw new InputException("Macro functions call one another more than " + DEEPEST + " deep.");
            }
            Object value = compute(syntax);
            count(value instanceof List<?> list ? 1 + list.size() / 10 : 1);
            return value;
        } catch (InputException e) {
            throw e.orAt(syntax.location());
        } finally {
            depth--;
        }
    }

    private Object compute(Syntax syntax) {
        if (syntax instanceof Numeral numeral) {
            return numeral.value();
        }
        if (syntax instanceof Quoted quoted) {
            return quoted.text();
        }
        if (syntax instanceof Name name) {
            return lookUp(name.text());
        }
        if (syntax instanceof Unary unary) {
            double operand = MacroValues.number(evaluate(unary.operand()));
            return unary.operator().equals("-")
                    ? 0 - operand
                    : unary.operator().equals("+") ? operand : (Object) (operand == 0);
        }
        if (syntax instanceof Chain chain) {
            return chain.operators().get(0).equals(":") ? range(chain) : fold(chain);
        }
        if (syntax instanceof Rows rows) {
            List<Syntax> parts = rows.rows().get(0);
            List<Object> items = all(parts);
            if (parts.size() == 1
                    && parts.get(0) instanceof Chain only
                    && only.operators().contains(":")) {
                // Files for Dynare 4 write a range as [1:4].
                return items.get(0);
            }
            return limited(rows.bracket().equals("(") ? new Tuple(items) : items);
        }
        if (syntax instanceof Call call) {
            return call.bracket().equals("[")
                    ? MacroValues.index(evaluate(call.target()), all(call.arguments()))
                    : call(call);
        }
        return comprehend((Comprehension) syntax);
    }

    private Object lookUp(String name) {
        if (name.equals("true") || name.equals("false")) {
            return name.equals("true");
        }
        Object value = locals.getOrDefault(name, values.get(name));
        if (value == null) {
            throw new InputException(
                    "The macro variable '" + name + "' is not defined. Give it a value with @#define, or"
                            + " under 'defines' in a study." + Spelling.suggest(name, new TreeSet<>(values.keySet())));
        }
        mentioned.add(name);
        if (locals == values || !locals.containsKey(name)) {
            pinned.remove(name);
        }
        return value;
    }

    private Object fold(Chain chain) {
        Object value = evaluate(chain.operands().get(0));
        for (int i = 0; i < chain.operators().size(); i++) {
            Syntax next = chain.operands().get(i + 1);
            value = switch (chain.operators().get(i)) {
                case "&&" -> truth(value) && truth(evaluate(next));
                case "||" -> truth(value) || truth(evaluate(next));
                default -> MacroValues.combine(chain.operators().get(i), value, evaluate(next));
            };
        }
        return value;
    }

    /** As in Dynare the step is added again and again, so rounding error can leave out the end: 0:0.1:0.3 lacks 0.3. */
    private Object range(Chain chain) {
        double[] ends =
                all(chain.operands()).stream().mapToDouble(MacroValues::number).toArray();
        double step = ends.length == 3 ? ends[1] : 1;
        List<Object> range = new ArrayList<>();
        for (double at = ends[0]; step != 0 && Math.signum(step) * (ends[ends.length - 1] - at) >= 0; at += step) {
            if (range.size() == MacroValues.LARGEST) {
                throw MacroValues.tooLarge();
            }
            range.add(at);
        }
        return range;
    }

    /** As in Dynare, the loop's variable keeps its last value afterwards. */
    private Object comprehend(Comprehension loop) {
        List<Object> result = new ArrayList<>();
        for (Object item : items(evaluate(loop.range()))) {
            bind(loop.pattern(), item);
            if (loop.condition().isEmpty() || truth(evaluate(loop.condition().get()))) {
                result.add(evaluate(loop.element()));
            }
        }
        return limited(result);
    }

    private Object call(Call call) {
        if (call.name().equals("defined")
                && call.arguments().size() == 1
                && call.arguments().get(0) instanceof Name name) {
            return isDefined(name.text());
        }
        List<Object> arguments = all(call.arguments());
        Function function = functions.get(call.name());
        if (function == null || function.parameters().size() != arguments.size()) {
            return builtIn(call.name(), arguments);
        }
        Map<String, Object> outer = locals;
        Map<String, Object> own = new HashMap<>();
        try {
            for (int i = 0; i < arguments.size(); i++) {
                requireUnshadowed(call, i, own, outer);
                locals = own;
                bind(function.parameters().get(i), arguments.get(i));
            }
            locals = own;
            return evaluate(function.body());
        } finally {
            locals = outer;
        }
    }

    /** Dynare 5 evaluates each argument with the earlier parameters already set, so f(1, x) for f(x, y) is f(1, 1). */
    private void requireUnshadowed(Call call, int argument, Map<String, Object> bound, Map<String, Object> outer) {
        call.arguments()
                .get(argument)
                .names()
                .filter(name ->
                        bound.containsKey(name) && !bound.get(name).equals(outer.getOrDefault(name, values.get(name))))
                .findFirst()
                .ifPresent(name -> {
                    throw new InputException("In this call of '" + call.name() + "', '" + name
                            + "' is ambiguous: Dynare 5 would read it as the function's own earlier parameter."
                            + " Rename that parameter.");
                });
    }

    private static Object builtIn(String name, List<Object> arguments) {
        Object x = arguments.isEmpty() ? "" : arguments.get(0);
        // The macro function mod has the sign of the dividend, like MATLAB's rem.
        String function = name.equals("mod") ? "rem" : name;
        return switch (arguments.size() == 1 ? name : "") {
            case "length" -> (double) (x instanceof String text ? text.length() : items(x).size());
            case "isempty" -> x instanceof String text ? text.isEmpty() : items(x).isEmpty();
            case "sum" -> items(x).stream().mapToDouble(MacroValues::number).reduce(0, Double::sum);
            case "isboolean" -> x instanceof Boolean;
            case "isreal" -> x instanceof Double;
            case "isstring" -> x instanceof String;
            case "istuple" -> x instanceof Tuple;
            case "isarray" -> x instanceof List<?>;
            case "string" -> MacroValues.write(x);
            case "real" -> real(x);
            case "bool" -> real(x) != 0;
            case "array" -> x instanceof Tuple || x instanceof List<?> ? items(x) : List.of(x);
            case "tuple" -> new Tuple(x instanceof Tuple || x instanceof List<?> ? items(x) : List.of(x));
            default ->
                Mathematics.compute(
                                function,
                                arguments.stream()
                                        .mapToDouble(MacroValues::number)
                                        .toArray())
                        .orElseThrow(() -> new InputException(
                                "There is no macro function '" + name + "' of " + arguments.size() + " arguments."));
        };
    }

    private static double real(Object value) {
        if (value instanceof String text && text.matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?|true|false")) {
            return text.equals("true") ? 1 : text.equals("false") ? 0 : Double.parseDouble(text);
        }
        return MacroValues.number(value instanceof List<?> list && list.size() == 1 ? list.get(0) : value);
    }

    private List<Object> all(List<Syntax> parts) {
        List<Object> evaluated = new ArrayList<>();
        parts.forEach(part -> evaluated.add(evaluate(part)));
        return evaluated;
    }
}
