package org.saddlepath.models.modfile.parse;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Location;
import org.saddlepath.api.Setting;
import org.saddlepath.models.compiler.Expression;
import org.saddlepath.models.compiler.Operator;
import org.saddlepath.models.modfile.parse.Structure.Equation;
import org.saddlepath.models.modfile.parse.Structure.Formula;
import org.saddlepath.models.modfile.parse.Structure.Kind;
import org.saddlepath.models.modfile.syntax.Dialect;
import org.saddlepath.models.modfile.syntax.ExpressionParser;
import org.saddlepath.models.modfile.syntax.Source;
import org.saddlepath.models.modfile.syntax.Syntax;
import org.saddlepath.models.modfile.syntax.Token;
import org.saddlepath.models.modfile.syntax.Tokens;

/** Parses declarations, the model block and the steady-state block into a {@link Structure}. */
final class ModelParser {
    /** Only {@code linear} and {@code differentiate_forward_vars} act. The others choose the code that Dynare writes. */
    private static final List<String> MODEL_OPTIONS = List.of(
            "linear",
            "use_dll",
            "block",
            "bytecode",
            "cutoff",
            "mfs",
            "no_static",
            "differentiate_forward_vars",
            "parallel_local_files",
            "balanced_growth_test_tol",
            "linear_decomposition");

    private final Tokens tokens;
    private final Structure structure;
    private final Map<Kind, Integer> declared = new EnumMap<>(Kind.class);
    private final Formulas formulas;

    ModelParser(Tokens tokens, Structure structure, ForwardDifferences differences) {
        this.tokens = tokens;
        this.structure = structure;
        this.formulas = new Formulas(structure, differences);
    }

    /** Names, each with an optional TeX form and attributes such as {@code long_name}. */
    void declaration(Kind kind) {
        if (tokens.peek().is("(")) {
            throw new InputException(
                    tokens.location(),
                    "Options of a declaration, such as log and deflator, are not"
                            + " supported. Write the model in its stationary variables.");
        }
        while (!tokens.accept(";")) {
            Location location = tokens.location();
            if (Keywords.startsDeclaration(tokens.peek().keyword())) {
                tokens.expect(";");
            }
            structure.declare(tokens.name(), kind, location);
            if (declared.merge(kind, 1, Integer::sum) > kind.most) {
                throw new InputException(
                        location,
                        "The file declares more than " + kind.most + " " + kind.plural()
                                + ", which is the limit. Use a smaller model.");
            }
            if (tokens.peek().kind() == Token.Kind.TEX) {
                tokens.next();
            }
            Arguments.options(tokens, "(", ")");
            tokens.accept(",");
        }
    }

    void model(Location location) {
        Map<String, Setting.Scalar> options = Arguments.options(tokens, "(", ")");
        Arguments.allow("model", options, MODEL_OPTIONS);
        tokens.expect(";");
        structure.declaredLinear |= options.containsKey("linear");
        Optional.ofNullable(options.get("differentiate_forward_vars")).ifPresent(this::difference);
        if (structure.equations.isEmpty()) {
            structure.modelLocation = location;
        }
        List<Expression> steadyForms = new ArrayList<>();
        List<Integer> dynamicOnly = new ArrayList<>();
        while (Arguments.continues(tokens, "model", location)) {
            if (Keywords.startsStatement(tokens.peek().keyword())
                    && !formulas.knows(tokens.peek().text())) {
                throw tokens.unexpected("an equation", "Close the model block with 'end;' before it.");
            }
            if (tokens.accept("#")) {
                local();
            } else {
                equation(steadyForms, dynamicOnly);
            }
        }
        structure.inEquations.addAll(formulas.used());
        if (steadyForms.size() != dynamicOnly.size()) {
            throw new InputException(
                    location,
                    "The model has " + steadyForms.size() + " [static] and " + dynamicOnly.size()
                            + " [dynamic] equations. They must come in pairs.");
        }
        for (int k = 0; k < steadyForms.size(); k++) {
            Equation dynamic = structure.equations.get(dynamicOnly.get(k));
            structure.equations.set(
                    dynamicOnly.get(k),
                    new Equation(
                            dynamic.name(), dynamic.residual(), dynamic.bounded(), Optional.of(steadyForms.get(k))));
        }
    }

    private void difference(Setting.Scalar list) {
        List<String> names = list.text().equals("1") ? structure.names(Kind.VARIABLE) : Arguments.words(list);
        names.forEach(name -> structure.require(name, list.location(), Kind.VARIABLE));
        structure.differenced.addAll(names);
    }

    void steadyState(Location location) {
        tokens.expect(";");
        Formulas scope = new Formulas(structure);
        while (Arguments.continues(tokens, "steady_state_model", location)) {
            if (tokens.peek().is("[")) {
                throw new InputException(
                        tokens.location(),
                        "The steady state calls a MATLAB function, which cannot be"
                                + " run here. Leave these variables out and give them initval guesses: they will be solved for.");
            }
            Location at = tokens.location();
            String name = tokens.name();
            if (structure.declares(name)) {
                structure.require(name, at, Kind.VARIABLE, Kind.PARAMETER);
            }
            tokens.expect("=");
            structure.formulas.add(new Formula(name, scope.of(ExpressionParser.parse(tokens))));
            scope.define(name, Expression.symbol(name));
            tokens.expect(";");
        }
    }

    private void local() {
        Location location = tokens.location();
        String name = tokens.name();
        if (structure.declares(name)) {
            throw new InputException(
                    location, "'" + name + "' is declared, so it cannot also be a # local. Remove one.");
        }
        tokens.expect("=");
        formulas.define(name, formulas.of(ExpressionParser.parse(tokens)));
        tokens.expect(";");
    }

    private void equation(List<Expression> steadyForms, List<Integer> dynamicOnly) {
        Map<String, Setting.Scalar> tags = Arguments.options(tokens, "[", "]");
        while (tokens.peek().is("[")) {
            tags.putAll(Arguments.options(tokens, "[", "]"));
        }
        Location location = tokens.location();
        if (tags.containsKey("bind") || tags.containsKey("relax")) {
            throw new InputException(location, "The tags bind and relax (OccBin constraints) are not supported.");
        }
        Expression residual = formulas.of(ExpressionParser.parse(tokens));
        if (tokens.accept("=")) {
            residual = residual.minus(formulas.of(ExpressionParser.parse(tokens)));
        }
        tokens.expect(";");
        if (tags.containsKey("static")) {
            steadyForms.add(residual);
            return;
        }
        if (tags.containsKey("dynamic")) {
            dynamicOnly.add(structure.equations.size());
        }
        String tag = tags.containsKey("name") ? " '" + tags.get("name") + "'" : "";
        String name = "equation " + (structure.equations.size() + 1) + tag + " (" + location + ")";
        Setting.Scalar bound = tags.get("mcp");
        if (bound != null) {
            structure.bounded.add(name);
        }
        structure.equations.add(
                new Equation(name, residual, bound == null ? residual : bounded(residual, bound), Optional.empty()));
    }

    /** x > a makes the residual f into min(x - a, f): either f is zero, or x is at its bound and f is positive. */
    private Expression bounded(Expression residual, Setting.Scalar tag) {
        Tokens inequality = new Tokens(Source.of(tag.text(), tag.location()), Dialect.DYNARE);
        if (ExpressionParser.parse(inequality) instanceof Syntax.Chain sides
                && inequality.atEnd()
                && sides.operators().size() == 1
                && sides.operators().get(0).matches("[<>]=?")) {
            Expression slack = formulas.of(sides.operands().get(0))
                    .minus(formulas.of(sides.operands().get(1)));
            return slack.apply(sides.operators().get(0).startsWith(">") ? Operator.MIN : Operator.MAX, residual);
        }
        throw new InputException(tag.location(), "The tag mcp must be a bound such as 'r > 0'; found '" + tag + "'.");
    }
}
