package org.saddlepath.estimators.moments.pseudo;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.saddlepath.api.Context;
import org.saddlepath.api.Description;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Method;
import org.saddlepath.api.Option;
import org.saddlepath.api.OptionType;
import org.saddlepath.api.Options;
import org.saddlepath.api.Setting;
import org.saddlepath.api.Spelling;
import org.saddlepath.api.model.FormulaCompiler;
import org.saddlepath.api.model.Formulas;
import org.saddlepath.api.model.Model;
import org.saddlepath.estimators.moments.conditions.DataFormulas;
import org.saddlepath.estimators.moments.conditions.Instruments;
import org.saddlepath.estimators.moments.conditions.Parameters;
import org.saddlepath.estimators.moments.formula.Written;

/** The model z(t) = f(x(t), w(t)), where x is observed and the shocks w are hidden standard Normals. */
public final class StochasticEquations implements Method<Model> {
    private static final Option<Map<String, Setting>> EQUATIONS = Option.required(
            "equations",
            OptionType.mapOf(OptionType.setting("a formula")),
            "each explained series as a formula in parameters, shocks and series, as {y: 'exp(a + s * w) * x'}");
    private static final Option<List<String>> SHOCKS = Option.required(
            "shocks", OptionType.listOf(OptionType.text()), "the names of independent standard Normal shocks");
    private static final Option<List<String>> ENDOGENOUS = Option.of(
            "endogenous",
            OptionType.listOf(OptionType.text()),
            List.of(),
            "Series in the formulas to replace by their fit on the instruments");
    private static final Option<List<Setting>> INSTRUMENTS =
            Option.optional("instruments", Written.FORMULAS, "Formulas in the series, for that first step");

    @Override
    public Description<Model> describe() {
        return Description.of(
                        Model.class,
                        "stochastic-equations",
                        "Series as nonlinear formulas in other series and hidden shocks, for simulated pseudo-ML")
                .withOptions(EQUATIONS, SHOCKS, ENDOGENOUS, INSTRUMENTS)
                .withOptions(Parameters.declared())
                .withEquations("z = f(x, v; θ), for observed series x and independent standard Normal shocks v")
                .withLiterature("Krusell, Ohanian, Ríos-Rull and Violante (2000), Econometrica");
    }

    @Override
    public Model create(Options options, Context context) {
        return new Equations(options, context);
    }

    static final class Equations extends Parameters {
        final List<String> explained;
        final int shocks;
        final List<String> endogenous;
        final DataFormulas inputs;
        final Formulas formulas;
        final Optional<Instruments> instruments;

        private Equations(Options options, Context context) {
            super(options, context);
            FormulaCompiler compiler = context.create(FormulaCompiler.class, FormulaCompiler.DEFAULT);
            explained = List.copyOf(options.get(EQUATIONS).keySet());
            shocks = options.get(SHOCKS).size();
            endogenous = options.get(ENDOGENOUS);
            if (explained.isEmpty() || shocks < explained.size()) {
                throw new InputException(
                        options.location(SHOCKS), "Give at least one equation, and at least one shock for each.");
            }
            if (options.find(INSTRUMENTS).map(List::size).orElse(0) < endogenous.size()
                    || (endogenous.isEmpty() && options.isGiven(INSTRUMENTS))) {
                throw new InputException(
                        options.location(INSTRUMENTS),
                        "'endogenous' and 'instruments' go together, with at least one instrument for each series.");
            }
            List<Setting> written = List.copyOf(options.get(EQUATIONS).values());
            List<Setting> all = new ArrayList<>(written);
            options.find(INSTRUMENTS).ifPresent(all::addAll);
            inputs = new DataFormulas(this, options.get(SHOCKS), all, compiler);
            formulas = inputs.compile(written);
            instruments = options.find(INSTRUMENTS).map(list -> new Instruments(list, inputs, this));
            for (String name : endogenous) {
                if (!inputs.series().contains(name)) {
                    throw new InputException(
                            options.location(ENDOGENOUS),
                            "No formula reads '" + name + "'." + Spelling.suggest(name, inputs.series()));
                }
            }
        }
    }
}
