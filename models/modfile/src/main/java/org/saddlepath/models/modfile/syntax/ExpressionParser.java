package org.saddlepath.models.modfile.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Location;
import org.saddlepath.models.modfile.syntax.Syntax.Call;
import org.saddlepath.models.modfile.syntax.Syntax.Chain;
import org.saddlepath.models.modfile.syntax.Syntax.Comprehension;
import org.saddlepath.models.modfile.syntax.Syntax.Field;
import org.saddlepath.models.modfile.syntax.Syntax.Name;
import org.saddlepath.models.modfile.syntax.Syntax.Numeral;
import org.saddlepath.models.modfile.syntax.Syntax.Quoted;
import org.saddlepath.models.modfile.syntax.Syntax.Rows;
import org.saddlepath.models.modfile.syntax.Syntax.Unary;
import org.saddlepath.models.modfile.syntax.Token.Kind;

/** Parses one expression in the cursor's dialect. In all of them, -2^2 is -4 and 2^-1*4 is 2. */
public final class ExpressionParser {
    private static final int DEEPEST = 100;

    private final Tokens tokens;
    private final Dialect dialect;
    private int depth;
    /** Directly inside MATLAB brackets, where a blank can separate elements. */
    private boolean inMatrix;

    private ExpressionParser(Tokens tokens) {
        this.tokens = tokens;
        this.dialect = tokens.dialect();
    }

    public static Syntax parse(Tokens tokens) {
        return new ExpressionParser(tokens).whole();
    }

    /** A number, name or bracketed expression, with no operator after it. */
    public static Syntax parseOperand(Tokens tokens) {
        ExpressionParser parser = new ExpressionParser(tokens);
        return parser.signed(parser::primary);
    }

    /** In Dynare's language no operand follows an expression on its line, so one that does is a slip. */
    private Syntax whole() {
        Syntax parsed = level(0);
        Token next = tokens.peek();
        boolean operand = next.kind() == Kind.NAME || next.kind() == Kind.NUMBER || next.is("(") || next.is("[");
        if (dialect.isAlgebra() && operand && !tokens.startsLine()) {
            throw tokens.unexpected(
                    "an operator",
                    next.is("[") ? "A lead or lag takes round brackets, as in k(-1)." : "Is a '*' or a ';' missing?");
        }
        return parsed;
    }

    private Syntax level(int level) {
        if (level == dialect.levels().size()) {
            return signed(this::power);
        }
        List<Syntax> operands = new ArrayList<>(List.of(level(level + 1)));
        List<String> operators = new ArrayList<>();
        while (tokens.peek().kind() != Kind.STRING
                && dialect.levels().get(level).contains(tokens.peek().text())
                && !startsElement()) {
            operators.add(tokens.next().text());
            operands.add(level(level + 1));
        }
        return chain(operands, operators);
    }

    /** [a -b] has two elements; [a - b] has one. */
    private boolean startsElement() {
        Token token = tokens.peek();
        return inMatrix
                && token.afterSpace()
                && (token.is("-") || token.is("+"))
                && !tokens.second().afterSpace();
    }

    private Syntax signed(Supplier<Syntax> operand) {
        Token token = tokens.peek();
        if (token.is("-") || token.is("+") || !dialect.isAlgebra() && (token.is("!") || token.is("~"))) {
            Location location = tokens.location();
            tokens.next();
            return new Unary(token.text(), nested(inMatrix, () -> signed(operand)), location);
        }
        return operand.get();
    }

    /** A study reads a^b^c from the right, and MATLAB from the left. Dynare refuses it. */
    private Syntax power() {
        List<Syntax> operands = new ArrayList<>(List.of(postfix()));
        List<String> operators = new ArrayList<>();
        while (tokens.peek().is("^")
                || dialect == Dialect.MATLAB && tokens.peek().is(".^")) {
            if (dialect != Dialect.MATLAB && !operators.isEmpty()) {
                throw new InputException(tokens.location(), "a^b^c is ambiguous. Write (a^b)^c or a^(b^c).");
            }
            operators.add(tokens.next().text());
            operands.add(dialect == Dialect.STUDY ? nested(false, () -> signed(this::power)) : signed(this::postfix));
        }
        return chain(operands, operators);
    }

    private Syntax postfix() {
        int before = depth;
        Syntax target = primary();
        for (Optional<Syntax> longer = suffix(target); longer.isPresent(); longer = suffix(target)) {
            target = longer.get();
            deepen();
        }
        depth = before;
        return target;
    }

    private Optional<Syntax> suffix(Syntax target) {
        boolean matlab = dialect == Dialect.MATLAB;
        Token token = tokens.peek();
        Location location = target.location();
        if (inMatrix && token.afterSpace()) {
            return Optional.empty();
        }
        boolean callable = target instanceof Name || target instanceof Call || target instanceof Field;
        if (callable && token.is("(") || matlab && token.is("{") || dialect == Dialect.MACRO && token.is("[")) {
            tokens.next();
            return Optional.of(new Call(target, token.text(), list(token.text()), location));
        }
        if (dialect != Dialect.MACRO && callable && tokens.accept(".")) {
            return Optional.of(new Field(target, tokens.name(), location));
        }
        if (matlab && (tokens.accept("'") || tokens.accept(".'"))) {
            return Optional.of(new Unary("'", target, location));
        }
        return Optional.empty();
    }

    private Syntax primary() {
        Location location = tokens.location();
        Token token = tokens.peek();
        if (token.kind() == Kind.NUMBER) {
            return new Numeral(
                    Double.parseDouble(tokens.next().text().replace('d', 'e').replace('D', 'e')), location);
        }
        if (token.kind() == Kind.STRING) {
            return new Quoted(tokens.next().text(), location);
        }
        if (token.kind() == Kind.NAME || dialect == Dialect.MATLAB && token.is(":")) {
            return new Name(tokens.next().text(), location);
        }
        if (tokens.accept("(")) {
            return parenthesised(location);
        }
        if (dialect == Dialect.MACRO && tokens.accept("[")) {
            return array(location);
        }
        if (dialect == Dialect.MATLAB && (token.is("[") || token.is("{"))) {
            return matrix(tokens.next().text(), location);
        }
        throw tokens.unexpected("a number, a name or '('", token.is("*") ? "A power is written a^b." : "");
    }

    private Syntax parenthesised(Location location) {
        if (dialect != Dialect.MACRO) {
            Syntax inner = inner();
            tokens.expect(")");
            return inner;
        }
        List<Syntax> items = list("(");
        if (items.size() == 1
                && items.get(0) instanceof Name type
                && type.text().matches("bool|real|string|array|tuple")) {
            return new Call(type, "(", List.of(nested(false, () -> signed(this::postfix))), location);
        }
        return items.size() == 1 ? items.get(0) : new Rows("(", List.of(items), location);
    }

    private Syntax array(Location location) {
        if (tokens.accept("]")) {
            return new Rows("[", List.of(List.of()), location);
        }
        Syntax first = inner();
        boolean mapped = tokens.accept("for");
        if (mapped || tokens.peek().is("when")) {
            if (!((mapped ? inner() : first) instanceof Chain loop)
                    || !loop.operators().equals(List.of("in"))) {
                throw new InputException(location, "Write a comprehension as [f(x) for x in array when condition].");
            }
            Optional<Syntax> condition = tokens.accept("when") ? Optional.of(inner()) : Optional.empty();
            tokens.expect("]");
            Syntax pattern = loop.operands().get(0);
            return new Comprehension(
                    mapped ? first : pattern, pattern, loop.operands().get(1), condition, location);
        }
        List<Syntax> items = new ArrayList<>(List.of(first));
        if (!tokens.accept("]")) {
            tokens.expect(",");
            items.addAll(list("["));
        }
        return new Rows("[", List.of(items), location);
    }

    private Syntax matrix(String open, Location location) {
        List<List<Syntax>> rows = new ArrayList<>(List.of(new ArrayList<>()));
        while (!tokens.accept(closing(open))) {
            if (tokens.accept(";") || tokens.accept("\n")) {
                rows.add(new ArrayList<>());
            } else if (!tokens.accept(",")) {
                rows.get(rows.size() - 1).add(nested(true, () -> level(0)));
            }
        }
        rows.removeIf(List::isEmpty);
        return new Rows(open, rows, location);
    }

    private List<Syntax> list(String open) {
        List<Syntax> items = new ArrayList<>();
        while (!tokens.accept(closing(open))) {
            items.add(inner());
            if (!tokens.peek().is(closing(open)) && !tokens.accept(",")) {
                throw tokens.unexpected("'" + closing(open) + "'");
            }
        }
        return items;
    }

    private Syntax inner() {
        return nested(false, this::whole);
    }

    private Syntax nested(boolean matrix, Supplier<Syntax> part) {
        boolean outer = inMatrix;
        inMatrix = matrix;
        deepen();
        Syntax parsed = part.get();
        depth--;
        inMatrix = outer;
        return parsed;
    }

    private void deepen() {
        if (++depth > DEEPEST) {
            throw new InputException(
                    tokens.location(), "This expression is nested more than " + DEEPEST + " deep. Split it.");
        }
    }

    private static Syntax chain(List<Syntax> operands, List<String> operators) {
        Syntax first = operands.get(0);
        return operators.isEmpty() ? first : new Chain(operands, operators, first.location());
    }

    private static String closing(String open) {
        return open.equals("(") ? ")" : open.equals("[") ? "]" : "}";
    }
}
