package org.saddlepath.plugins.testkit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.Outcome;
import org.saddlepath.api.model.EquilibriumModel;
import org.saddlepath.api.model.Measurement;
import org.saddlepath.api.model.Sparsity;
import org.saddlepath.api.model.SteadyState;
import org.saddlepath.api.model.Variables;

/**
 * A linear model for tests, with a zero steady state and independent shocks of variance one. An equation is a sum that
 * equals zero, such as {@code "x - rho*x(-1) - 0.5*e"}: spaces around each sign, and the variable or shock last in its
 * term.
 */
public final class LinearModel implements EquilibriumModel {
    private record Term(int equation, int argument, ToDoubleFunction<double[]> coefficient) {}

    private final List<String> variables;
    private final List<String> shocks;
    private final List<String> parameters = new ArrayList<>();
    private final List<Double> values = new ArrayList<>();
    private final List<Term> terms = new ArrayList<>();

    private LinearModel(String variables, String shocks, String calibration, String[] equations) {
        this.variables = words(variables, " ");
        this.shocks = words(shocks, " ");
        for (String assignment : words(calibration, " ")) {
            parameters.add(words(assignment, "=").get(0));
            values.add(Double.valueOf(words(assignment, "=").get(1)));
        }
        for (int i = 0; i < equations.length; i++) {
            for (String term : words(equations[i].replace(" - ", " + -1*"), " \\+ ")) {
                terms.add(term(i, words(term, "\\*")));
            }
        }
    }

    /** Names are separated by spaces, and the calibration reads {@code "rho=0.9 beta=0.99"}. */
    public static LinearModel of(String variables, String shocks, String calibration, String... equations) {
        return new LinearModel(variables, shocks, calibration, equations);
    }

    @Override
    public List<String> parameterNames() {
        return List.copyOf(parameters);
    }

    @Override
    public double[] parameterValues() {
        return values.stream().mapToDouble(Double::doubleValue).toArray();
    }

    @Override
    public Variables variables() {
        return Variables.of(variables);
    }

    @Override
    public List<String> shocks() {
        return shocks;
    }

    @Override
    public List<String> equationNames() {
        return IntStream.rangeClosed(1, variables.size())
                .mapToObj(i -> "equation " + i)
                .toList();
    }

    @Override
    public Sparsity sparsity(int order) {
        List<Term> entries = order == 1 ? terms : List.of();
        return new Sparsity(
                order,
                entries.stream().mapToInt(Term::equation).toArray(),
                entries.stream().mapToInt(Term::argument).toArray());
    }

    @Override
    public Outcome<Matrix> shockCovariance(double[] at) {
        return Outcome.of(Matrix.identity(shocks.size()));
    }

    @Override
    public Outcome<Measurement> measurement(double[] at) {
        return Outcome.of(Measurement.of(new int[0], Matrix.zeros(0, 0)));
    }

    @Override
    public Workspace open() {
        return new Workspace() {
            @Override
            public Outcome<SteadyState> steadyState(double[] at) {
                return Outcome.of(new SteadyState(new double[variables.size()], at.clone()));
            }

            @Override
            public void residuals(SteadyState steady, double[] point, double[] residuals) {
                Arrays.fill(residuals, 0);
                for (Term term : terms) {
                    residuals[term.equation()] +=
                            term.coefficient().applyAsDouble(steady.parameters()) * point[term.argument()];
                }
            }

            @Override
            public void derivatives(int order, SteadyState steady, double[] point, double[] derivatives) {
                for (int k = 0; order == 1 && k < terms.size(); k++) {
                    derivatives[k] = terms.get(k).coefficient().applyAsDouble(steady.parameters());
                }
            }
        };
    }

    private Term term(int equation, List<String> factors) {
        ToDoubleFunction<double[]> coefficient = at -> {
            double product = 1;
            for (String factor : factors.subList(0, factors.size() - 1)) {
                product *= parameters.contains(factor) ? at[parameters.indexOf(factor)] : Double.parseDouble(factor);
            }
            return product;
        };
        return new Term(equation, argument(factors.get(factors.size() - 1)), coefficient);
    }

    private int argument(String written) {
        if (shocks.contains(written)) {
            return 3 * variables.size() + shocks.indexOf(written);
        }
        List<String> timings = List.of("(-1)", "", "(+1)");
        for (int argument = 0; argument < 3 * variables.size(); argument++) {
            if (written.equals(variables.get(argument % variables.size()) + timings.get(argument / variables.size()))) {
                return argument;
            }
        }
        throw new IllegalArgumentException("'" + written + "' is neither a variable nor a shock");
    }

    private static List<String> words(String text, String separator) {
        return text.isEmpty() ? List.of() : List.of(text.split(separator, -1));
    }
}
