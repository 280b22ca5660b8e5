package org.saddlepath.models.modfile;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.saddlepath.api.Context;
import org.saddlepath.api.Description;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Method;
import org.saddlepath.api.Option;
import org.saddlepath.api.OptionType;
import org.saddlepath.api.Options;
import org.saddlepath.api.Setting;
import org.saddlepath.api.Spelling;
import org.saddlepath.api.model.Model;
import org.saddlepath.models.compiler.Expression;
import org.saddlepath.models.compiler.ModelBuilder;

/** A model that is only a dynamic programme. Its equations are derived from it, so every solver and task applies. */
public final class ProgrammeModel implements Method<Model> {
    private static final Option<Map<String, Double>> PARAMETERS =
            Option.of("parameters", OptionType.mapOf(OptionType.real()), Map.of(), "The parameters and their values.");
    private static final Option<Map<String, Double>> SHOCKS = Option.of(
            "shocks",
            OptionType.mapOf(OptionType.real("a number, at least 0", value -> value >= 0 && Double.isFinite(value))),
            Map.of(),
            "The independent Normal shocks and their standard deviations.");
    private static final Option<Map<String, Setting>> EXOGENOUS = Option.of(
            "exogenous",
            OptionType.mapOf(ProgrammeText.FORMULA),
            Map.of(),
            "Each exogenous variable as a formula in lags and shocks: {z: rho * z(-1) + e}.");
    private static final Option<Map<String, Double>> INITIAL = Option.of(
            "initial",
            OptionType.mapOf(OptionType.real()),
            Map.of(),
            "Where the search for the steady state starts; by default 0.5, and 0 for exogenous variables.");

    @Override
    public Description<Model> describe() {
        return Description.of(Model.class, "programme", "A dynamic programme, written as formulas in the study")
                .withOptions(PARAMETERS, SHOCKS, EXOGENOUS, INITIAL)
                .withOptions(ProgrammeText.OPTIONS.toArray(Option<?>[]::new))
                .withEquations("""
                        V(s(-1), z) = max { reward + discount · E V(s, z(+1)) }, subject to the transitions and constraints
                        Its equations are the Kuhn-Tucker and envelope conditions, and the exogenous laws""")
                .withLiterature(
                        "Bellman (1957), Dynamic Programming",
                        "Stokey and Lucas (1989), Recursive Methods in Economic Dynamics");
    }

    @Override
    public Model create(Options options, Context context) {
        Set<String> parameters = options.get(PARAMETERS).keySet();
        Set<String> exogenous = options.get(EXOGENOUS).keySet();
        Set<String> outside = new LinkedHashSet<>(exogenous);
        outside.addAll(options.get(SHOCKS).keySet());
        ProgrammeText text = new ProgrammeText(options, parameters, outside);
        ReducedProgramme programme = new ReducedProgramme(text);
        try {
            ModelBuilder builder = new ModelBuilder();
            Set<String> variables = new LinkedHashSet<>(text.states);
            variables.addAll(text.choices);
            variables.addAll(text.formulas.keySet());
            variables.forEach(builder::variable);
            exogenous.forEach(builder::variable);
            options.get(PARAMETERS).forEach(builder::parameter);
            options.get(SHOCKS).forEach(builder::shock);
            new OptimalityConditions(programme).addTo(builder);
            Set<String> known = new LinkedHashSet<>(outside);
            known.addAll(parameters);
            exogenous.forEach(name -> known.add(ProgrammeText.lagged(name)));
            options.get(EXOGENOUS)
                    .forEach((name, law) -> builder.equation(
                            "the law of " + name,
                            Expression.symbol(name),
                            OptimalityConditions.inTime(StudyFormulas.value(law, known))));
            variables.addAll(exogenous);
            start(builder, text, options, List.copyOf(variables));
            return builder.programme(programme::compile).build();
        } catch (InputException e) {
            throw e.orAt(options.location());
        }
    }

    /** A defined variable starts at the value that the starts of the others give it. */
    private static void start(ModelBuilder builder, ProgrammeText text, Options options, List<String> variables) {
        Map<String, Double> given = options.get(INITIAL);
        for (String name : given.keySet()) {
            if (!variables.contains(name)) {
                throw new InputException(
                        options.location(INITIAL),
                        "'" + name + "' is not a variable." + Spelling.suggest(name, variables));
            }
        }
        Map<String, Expression> values = new HashMap<>(text.formulas);
        options.get(PARAMETERS).forEach((name, value) -> values.put(name, Expression.number(value)));
        options.get(SHOCKS).keySet().forEach(name -> values.put(name, Expression.number(0)));
        options.get(EXOGENOUS).keySet().forEach(name -> values.put(name, Expression.number(0)));
        text.choices.forEach(name -> values.put(name, Expression.number(0.5)));
        text.states.forEach(name -> values.put(name, Expression.number(0.5)));
        given.forEach((name, value) -> values.put(name, Expression.number(value)));
        text.states.forEach(name -> values.put(ProgrammeText.lagged(name), Expression.symbol(name)));
        for (String name : variables) {
            double value = ReducedProgramme.inlined(Expression.symbol(name), values)
                    .value()
                    .orElseThrow();
            builder.initial(name, Double.isFinite(value) ? value : 0.5);
        }
    }
}
