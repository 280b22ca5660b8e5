package org.saddlepath.models.modfile;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.saddlepath.api.Context;
import org.saddlepath.api.Description;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Method;
import org.saddlepath.api.Options;
import org.saddlepath.api.Setting;
import org.saddlepath.api.Spelling;
import org.saddlepath.api.model.FormulaCompiler;
import org.saddlepath.api.model.Formulas;
import org.saddlepath.models.compiler.CompiledFormulas;
import org.saddlepath.models.compiler.Expression;
import org.saddlepath.models.modfile.syntax.Dialect;
import org.saddlepath.models.modfile.syntax.ExpressionParser;
import org.saddlepath.models.modfile.syntax.Mathematics;
import org.saddlepath.models.modfile.syntax.Source;
import org.saddlepath.models.modfile.syntax.Syntax;
import org.saddlepath.models.modfile.syntax.Tokens;

/** Compiles formulas that a study holds, in the language of a .mod file's equations. */
public final class StudyFormulas implements Method<FormulaCompiler>, FormulaCompiler {
    /** Gives a name, at a date, its meaning. */
    private interface Scope {
        Expression at(String name, int periods);
    }

    @Override
    public Description<FormulaCompiler> describe() {
        return Description.of(FormulaCompiler.class, DEFAULT, "Formulas written like the equations of a .mod file");
    }

    @Override
    public FormulaCompiler create(Options options, Context context) {
        return this;
    }

    @Override
    public Formulas compile(List<Setting> formulas, List<String> inputs, Map<String, Setting> definitions) {
        Map<String, Expression> known = new LinkedHashMap<>();
        for (String input : inputs) {
            if (known.put(input, Expression.symbol(input)) != null) {
                throw new InputException("The name '" + input + "' is given two meanings. Rename one of them.");
            }
        }
        Scope scope = (name, periods) -> lookUp(known, name, periods);
        Set<String> taken = new LinkedHashSet<>(inputs);
        definitions.forEach((name, formula) -> {
            if (known.put(name, read(formula, scope, taken)) != null) {
                throw new InputException(formula.location(), "'" + name + "' already has a meaning. Rename it.");
            }
            taken.add(name);
        });
        return CompiledFormulas.of(
                formulas.stream().map(formula -> read(formula, scope, taken)).toList(), inputs);
    }

    @Override
    public List<String> names(List<Setting> formulas) {
        Set<String> names = new LinkedHashSet<>();
        Scope recorder = (name, periods) -> {
            names.add(FormulaCompiler.dated(name, periods));
            return Expression.symbol(name);
        };
        formulas.forEach(formula -> read(formula, recorder, Set.of()));
        return List.copyOf(names);
    }

    /** Reads an expression, which may not be an equation, in which each known name and date is a symbol of its own. */
    static Expression value(Setting formula, Collection<String> names) {
        if (formula.toString().matches("(?s)(.*[^<>=!])?=([^=].*)?")) {
            throw new InputException(
                    formula.location(), "Expected a formula without '=', but found '" + formula + "'.");
        }
        Map<String, Expression> known = new LinkedHashMap<>();
        names.forEach(name -> known.put(name, Expression.symbol(name)));
        return read(formula, (name, periods) -> lookUp(known, name, periods), known.keySet());
    }

    private static Expression lookUp(Map<String, Expression> known, String name, int periods) {
        String dated = FormulaCompiler.dated(name, periods);
        Expression found = known.get(dated);
        if (found != null) {
            return found;
        }
        List<String> otherDates = known.keySet().stream()
                .filter(input -> input.equals(name) || input.startsWith(name + "("))
                .toList();
        throw new InputException(
                otherDates.isEmpty()
                        ? "'" + name + "' is not known in this formula." + Spelling.suggest(dated, known.keySet())
                        : "'" + dated + "' cannot be used in this formula, only " + String.join(" or ", otherDates)
                                + ".");
    }

    private static Expression read(Setting formula, Scope scope, Set<String> taken) {
        if (!(formula instanceof Setting.Scalar text)) {
            throw new InputException(formula.location(), "Expected a formula, but found '" + formula + "'.");
        }
        // In a .mod file these start a comment, so the rest of the formula would be dropped in silence.
        if (text.text().contains("%") || text.text().contains("//")) {
            throw new InputException(
                    formula.location(), "The formula '" + text + "' holds '%' or '//', which is no operator.");
        }
        Tokens tokens = new Tokens(Source.of(text.text(), text.location()), Dialect.STUDY);
        Reading reading = new Reading(scope, taken);
        try {
            Expression value = reading.of(ExpressionParser.parse(tokens));
            if (tokens.accept("=")) {
                value = value.minus(reading.of(ExpressionParser.parse(tokens)));
            }
            tokens.accept(";");
            if (!tokens.atEnd()) {
                throw tokens.unexpected("an operator in '" + text + "'");
            }
            return value;
        } catch (InputException e) {
            throw e.orAt(formula.location());
        }
    }

    /** A name that is {@code taken} hides the function of that name, so {@code sign(-1)} can be a lag. */
    private record Reading(Scope scope, Set<String> taken) {
        Expression of(Syntax syntax) {
            return Mathematics.translate(syntax, name -> scope.at(name, 0), this::call);
        }

        private Expression call(Syntax.Call call) {
            String name = call.name();
            if (name.isEmpty()) {
                throw new InputException("A '*' seems to be missing before a '('.");
            }
            List<Expression> values = call.arguments().stream().map(this::of).toList();
            Optional<Expression> function = Mathematics.apply(name, values);
            double shift = values.size() == 1 ? values.get(0).value().orElse(Double.NaN) : Double.NaN;
            boolean dated = shift == Math.rint(shift) && Math.abs(shift) < Integer.MAX_VALUE;
            if (dated && (function.isEmpty() || taken.contains(name))) {
                return scope.at(name, (int) shift);
            }
            return function.orElseThrow(() -> new InputException("'" + name + "' is not a known function of "
                    + values.size() + (values.size() == 1 ? " argument" : " arguments")
                    + ". A lead or lag is a whole number, as in " + name + "(-1), and a product needs a '*'."));
        }
    }
}
