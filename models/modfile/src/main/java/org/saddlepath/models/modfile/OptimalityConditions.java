package org.saddlepath.models.modfile;

import java.util.List;
import org.saddlepath.models.compiler.Algebra;
import org.saddlepath.models.compiler.Expression;
import org.saddlepath.models.compiler.ModelBuilder;
import org.saddlepath.models.compiler.Operator;

/**
 * A programme's Kuhn-Tucker and envelope conditions. With L = R + Σ μ g and shadow prices q = β E ∂V(+1)/∂s, they are
 * ∂(L + q s)/∂x = 0 for each choice, ∂V/∂s(-1) = ∂(L + q s)/∂s(-1), and min(μ, g) = 0.
 */
final class OptimalityConditions {
    private static final String LAG = ProgrammeText.lagged("");

    private final ReducedProgramme programme;
    private final ProgrammeText text;

    /** The states that are not chosen directly. The shadow price of any other is substituted out. */
    private final List<String> moved;

    OptimalityConditions(ReducedProgramme programme) {
        this.programme = programme;
        text = programme.text;
        moved = text.states.stream().filter(programme.formulas::containsKey).toList();
    }

    /** Turns each symbol such as {@code k(-1)} into a lag. */
    static Expression inTime(Expression expression) {
        return new Algebra(expression)
                .with(name -> name.endsWith(LAG)
                        ? Expression.symbol(name.substring(0, name.length() - LAG.length()))
                                .at(-1)
                        : Expression.symbol(name));
    }

    /** Declares the multipliers and shadow prices, and adds an equation for each endogenous variable. */
    void addTo(ModelBuilder builder) {
        for (String choice : programme.choices) {
            builder.equation(
                    "the first-order condition for " + choice,
                    inTime(gain(choice)).negate(),
                    text.states.contains(choice) ? futureGain(choice) : Expression.number(0));
        }
        for (String state : moved) {
            Expression price = builder.variable(ReducedProgramme.shadowPrice(state));
            builder.initial(ReducedProgramme.shadowPrice(state), 1);
            builder.equation("the envelope condition for " + state, price, futureGain(state));
        }
        for (ProgrammeText.Constraint constraint : text.binding()) {
            builder.equation(
                    "the complementary slackness of " + constraint.name(),
                    builder.variable(constraint.name()).apply(Operator.MIN, inTime(constraint.slack())),
                    Expression.number(0));
        }
        text.formulas.forEach((name, formula) -> builder.equation(
                (text.states.contains(name) ? "the transition of " : "the definition of ") + name,
                Expression.symbol(name),
                inTime(formula)));
    }

    private Expression futureGain(String state) {
        return text.discount.times(inTime(gain(ProgrammeText.lagged(state))).at(1));
    }

    private Expression gain(String symbol) {
        Expression sum = slope(text.reward, symbol);
        for (ProgrammeText.Constraint constraint : text.binding()) {
            sum = sum.plus(Expression.symbol(constraint.name()).times(slope(constraint.slack(), symbol)));
        }
        for (String state : moved) {
            sum = sum.plus(Expression.symbol(ReducedProgramme.shadowPrice(state))
                    .times(slope(Expression.symbol(state), symbol)));
        }
        return sum;
    }

    /** The chain rule through defined names, which stay in the result: marginal utility remains a function of c. */
    private Expression slope(Expression expression, String symbol) {
        Algebra algebra = new Algebra(expression);
        Expression sum = algebra.derivative(symbol);
        for (String name : algebra.symbols()) {
            Expression formula = programme.formulas.get(name);
            if (formula != null) {
                sum = sum.plus(algebra.derivative(name).times(slope(formula, symbol)));
            }
        }
        return sum;
    }
}
