package org.saddlepath.models.modfile.parse;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.saddlepath.api.Location;
import org.saddlepath.models.compiler.Expression;

/**
 * The model option {@code differentiate_forward_vars}. A lead x(+k) becomes x + d_k(+1), where the new variable
 * d_k = x(+k-1) - x(-1) is zero at rest. Only the terminal condition of a path changes: after the last period x keeps
 * its last value, instead of taking a given one.
 */
final class ForwardDifferences {
    static final ForwardDifferences NONE = new ForwardDifferences(Set.of(), Set.of());

    private final Set<String> variables;
    private final Set<String> predetermined;
    private final Map<String, Expression> definitions = new LinkedHashMap<>();

    ForwardDifferences(Set<String> variables, Set<String> predetermined) {
        this.variables = variables;
        this.predetermined = predetermined;
    }

    /** Empty if the variable at this date stays as it is. */
    Optional<Expression> replace(String name, int periods) {
        // A predetermined variable is written with a lead in the period in which it is chosen.
        int now = predetermined.contains(name) ? 1 : 0;
        if (!variables.contains(name) || periods <= now) {
            return Optional.empty();
        }
        Expression level = Expression.symbol(name);
        Expression ahead = Expression.number(0);
        for (int k = 1; k <= periods - now; k++) {
            String difference = "difference " + k + " of " + name;
            definitions.putIfAbsent(
                    difference, level.at(now).minus(level.at(now - 1)).plus(ahead));
            ahead = Expression.symbol(difference).at(1);
        }
        return Optional.of(level.at(now).plus(ahead));
    }

    /** Adds the new variables and their equations. */
    void addTo(Structure structure) {
        definitions.forEach((name, value) -> {
            Expression residual = Expression.symbol(name).minus(value);
            structure.declare(name, Structure.Kind.VARIABLE, Location.NONE);
            structure.equations.add(
                    new Structure.Equation("the definition of " + name, residual, residual, Optional.empty()));
        });
    }
}
