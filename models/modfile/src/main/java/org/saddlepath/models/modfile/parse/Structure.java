package org.saddlepath.models.modfile.parse;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Location;
import org.saddlepath.api.Spelling;
import org.saddlepath.models.compiler.Expression;

/** What a file declares, wherever in the file: names, equations and steady-state formulas. The parser fills it. */
public final class Structure {
    public enum Kind {
        VARIABLE("a variable", 10_000),
        SHOCK("a shock", 2000),
        /** Known in advance, so in a stochastic model a constant unless it is given a path. */
        DETERMINISTIC_SHOCK("a deterministic shock", 2000),
        PARAMETER("a parameter", 50_000);

        private final String phrase;

        /** How many a file may declare. */
        final int most;

        Kind(String phrase, int most) {
            this.phrase = phrase;
            this.most = most;
        }

        String plural() {
            return phrase.substring("a ".length()) + "s";
        }
    }

    public record Symbol(Kind kind, Location location) {}

    /**
     * An equation of the model block.
     *
     * @param bounded the residual, or with an mcp tag its complementarity with the bound
     * @param steadyForm replaces the residual in the search for the steady state
     */
    public record Equation(String name, Expression residual, Expression bounded, Optional<Expression> steadyForm) {}

    public record Formula(String name, Expression value) {}

    final Map<String, Symbol> symbols = new LinkedHashMap<>();
    final List<Equation> equations = new ArrayList<>();
    final List<Formula> formulas = new ArrayList<>();
    final Set<String> predetermined = new LinkedHashSet<>();
    final Set<String> inEquations = new LinkedHashSet<>();
    final Set<String> bounded = new LinkedHashSet<>();
    /** The variables that {@code differentiate_forward_vars} names, which are all if it has no list. */
    final Set<String> differenced = new LinkedHashSet<>();

    Location modelLocation = Location.NONE;
    boolean declaredLinear;

    public List<String> names(Kind kind) {
        return symbols.keySet().stream().filter(name -> is(name, kind)).toList();
    }

    public boolean is(String name, Kind kind) {
        Symbol symbol = symbols.get(name);
        return symbol != null && symbol.kind() == kind;
    }

    public boolean declares(String name) {
        return symbols.containsKey(name);
    }

    /** The declaration of a name that must be of one of these kinds. */
    public Symbol require(String name, Location used, Kind... kinds) {
        Symbol symbol = symbols.get(name);
        if (symbol == null) {
            List<String> known = List.of(kinds).stream()
                    .flatMap(kind -> names(kind).stream())
                    .toList();
            throw new InputException(used, "'" + name + "' is not declared." + Spelling.suggest(name, known));
        }
        if (!List.of(kinds).contains(symbol.kind())) {
            throw new InputException(
                    used,
                    "'" + name + "' is declared as " + symbol.kind().phrase + " at " + symbol.location() + ", but "
                            + kinds[0].phrase + " is needed here.");
        }
        return symbol;
    }

    public List<Equation> equations() {
        return equations;
    }

    /** The variables that no equation mentions. */
    public List<String> unusedVariables() {
        return names(Kind.VARIABLE).stream()
                .filter(name -> !inEquations.contains(name))
                .toList();
    }

    public List<Formula> formulas() {
        return formulas;
    }

    public Set<String> predetermined() {
        return predetermined;
    }

    /** The names of the equations with an mcp tag. */
    public Set<String> boundedEquations() {
        return bounded;
    }

    /** Of the first model block. */
    public Location modelLocation() {
        return modelLocation;
    }

    public boolean isDeclaredLinear() {
        return declaredLinear;
    }

    void declare(String name, Kind kind, Location location) {
        Symbol earlier = symbols.putIfAbsent(name, new Symbol(kind, location));
        if (earlier != null && earlier.kind() != kind) {
            throw new InputException(
                    location,
                    "'" + name + "' is already declared as " + earlier.kind().phrase + " at " + earlier.location()
                            + ". Rename one of them"
                            + (kind == Kind.VARIABLE && earlier.kind() == Kind.SHOCK
                                    ? ", or open the block that gives its size with 'shocks;'."
                                    : "."));
        }
    }
}
