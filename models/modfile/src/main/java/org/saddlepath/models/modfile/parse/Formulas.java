package org.saddlepath.models.modfile.parse;

import static org.saddlepath.models.compiler.Expression.number;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Spelling;
import org.saddlepath.models.compiler.Expression;
import org.saddlepath.models.modfile.parse.Structure.Kind;
import org.saddlepath.models.modfile.syntax.Mathematics;
import org.saddlepath.models.modfile.syntax.Syntax;
import org.saddlepath.models.modfile.syntax.Syntax.Call;

/** Turns the syntax of equations into the compiler's expressions, checking every name. */
public final class Formulas {
    private static final int LONGEST_SHIFT = 1000;

    private final Structure structure;
    private final Map<String, Expression> locals = new LinkedHashMap<>();
    private final Set<String> used = new HashSet<>();

    private final ForwardDifferences differences;

    public Formulas(Structure structure) {
        this(structure, ForwardDifferences.NONE);
    }

    Formulas(Structure structure, ForwardDifferences differences) {
        this.structure = structure;
        this.differences = differences;
    }

    /** Lets later formulas use a name that is not declared. */
    void define(String name, Expression meaning) {
        locals.put(name, meaning);
    }

    boolean knows(String name) {
        return structure.declares(name) || locals.containsKey(name);
    }

    /** The declared names in the formulas so far. */
    Set<String> used() {
        return used;
    }

    public Expression of(Syntax syntax) {
        return Mathematics.translate(syntax, this::symbol, this::call);
    }

    private Expression symbol(String name) {
        Expression local = locals.get(name);
        if (local != null) {
            return local;
        }
        if (structure.declares(name)) {
            used.add(name);
            return Expression.symbol(name);
        }
        if (name.equalsIgnoreCase("inf") || name.equalsIgnoreCase("nan")) {
            return number(name.equalsIgnoreCase("inf") ? Double.POSITIVE_INFINITY : Double.NaN);
        }
        String usual = name.equals("t")
                ? " Dates leave it out: write k(-1), k and k(+1)."
                : " Add it to var, varexo or parameters.";
        throw new InputException("'" + name + "' is not declared." + remedy(name, usual));
    }

    private Expression call(Call call) {
        List<Syntax> arguments = call.arguments();
        String name = call.name();
        if (knows(name)) {
            int periods = periods(name, arguments);
            Expression dated = symbol(name).at(periods);
            return differences.replace(name, periods).orElse(dated);
        }
        if (call.target() instanceof Call first
                && first.name().equalsIgnoreCase("expectation")
                && arguments.size() == 1) {
            return of(arguments.get(0)).expectedAt(periods("expectation", first.arguments()));
        }
        List<Expression> values = new ArrayList<>();
        arguments.forEach(argument -> values.add(of(argument)));
        Optional<Expression> special = switch (name.toLowerCase(Locale.ROOT) + "/" + values.size()) {
            case "steady_state/1" -> Optional.of(values.get(0).steady());
            case "diff/1" -> Optional.of(values.get(0).minus(values.get(0).at(-1)));
            default -> Mathematics.apply(name, values);
        };
        return special.orElseThrow(() -> new InputException(
                name.isEmpty()
                        ? "A '*' seems to be missing before a '('."
                        : "'" + name + "' is neither a declared name nor a known function of " + values.size()
                                + (values.size() == 1 ? " argument." : " arguments.")
                                + (name.matches("E_?t?")
                                        ? " Leave it out: a lead such as c(+1) is an expected value."
                                        : remedy(name, ""))));
    }

    private int periods(String name, List<Syntax> arguments) {
        double shift = arguments.size() == 1 ? of(arguments.get(0)).value().orElse(Double.NaN) : Double.NaN;
        if (shift != Math.rint(shift) || Math.abs(shift) > LONGEST_SHIFT) {
            String remedy = structure.is(name, Kind.PARAMETER) ? " Is a '*' missing?" : "";
            throw new InputException("The lead or lag of '" + name + "' must be a whole number of at most "
                    + LONGEST_SHIFT + " periods, as in " + name + "(-1)." + remedy);
        }
        return (int) shift;
    }

    private String remedy(String name, String otherwise) {
        List<String> known = new ArrayList<>(structure.symbols.keySet());
        known.addAll(locals.keySet());
        return Spelling.nearest(name, known)
                .map(near -> " Did you mean '" + near + "'?")
                .orElse(otherwise);
    }
}
