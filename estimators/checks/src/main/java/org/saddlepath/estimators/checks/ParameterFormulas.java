package org.saddlepath.estimators.checks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.saddlepath.api.Context;
import org.saddlepath.api.Outcome;
import org.saddlepath.api.Setting;
import org.saddlepath.api.model.EquilibriumModel;
import org.saddlepath.api.model.FormulaCompiler;
import org.saddlepath.api.model.Formulas;
import org.saddlepath.api.model.Model;
import org.saddlepath.api.model.SteadyState;

/** Formulas in a model's parameters, also those named like {@code stderr e}, and in its steady state. */
final class ParameterFormulas {
    private static final Pattern PLAIN = Pattern.compile("[A-Za-z_]\\w*");

    private final Model model;
    private final int inputs;
    private final Formulas formulas;

    ParameterFormulas(List<Setting> written, Model model, Context context) {
        this.model = model;
        List<String> names = new ArrayList<>(model.parameterNames());
        List<Setting> rewritten = new ArrayList<>(written);
        List<String> longestFirst = names.stream()
                .filter(name -> !PLAIN.matcher(name).matches())
                .sorted(Comparator.comparingInt(name -> -name.length()))
                .toList();
        for (String name : longestFirst) {
            int index = model.parameterNames().indexOf(name);
            String plain = name.replaceAll("\\W+", "_") + "_" + index;
            names.set(index, plain);
            Pattern whole = Pattern.compile("(?<!\\w)" + Pattern.quote(name) + "(?!\\w)");
            rewritten.replaceAll(
                    formula -> Setting.of(whole.matcher(formula.toString()).replaceAll(plain), formula.location()));
        }
        if (model instanceof EquilibriumModel equilibrium) {
            names.addAll(equilibrium.variables().declaredNames());
        }
        inputs = names.size();
        formulas =
                context.create(FormulaCompiler.class, FormulaCompiler.DEFAULT).compile(rewritten, names, Map.of());
    }

    int size() {
        return formulas.size();
    }

    boolean uses(int formula, String parameter) {
        return formulas.uses(formula, model.parameterNames().indexOf(parameter));
    }

    boolean usesSteadyState(int formula) {
        return IntStream.range(model.parameterNames().size(), inputs).anyMatch(i -> formulas.uses(formula, i));
    }

    /** From the model's whole parameter vector, for one thread. All are NaN where there is no steady state. */
    UnaryOperator<double[]> open() {
        UnaryOperator<double[]> direct = openWithoutSteadyState();
        if (!(model instanceof EquilibriumModel equilibrium)) {
            return direct;
        }
        // The steady state's formulas may set parameters too, so it is found even if no variable is used.
        EquilibriumModel.Workspace equations = equilibrium.open();
        return parameters -> equations.steadyState(parameters) instanceof Outcome.Accepted<SteadyState> steady
                ? direct.apply(DoubleStream.concat(
                                DoubleStream.of(steady.value().parameters()),
                                DoubleStream.of(steady.value().values()))
                        .toArray())
                : DoubleStream.generate(() -> Double.NaN).limit(size()).toArray();
    }

    /** The same for formulas that use no variable, taking the parameters as they are given. */
    UnaryOperator<double[]> openWithoutSteadyState() {
        Formulas.Workspace workspace = formulas.open();
        return given -> {
            double[] all = Arrays.copyOf(given, inputs);
            double[] values = new double[size()];
            workspace.fix(all);
            workspace.evaluate(all, values);
            return values;
        };
    }
}
