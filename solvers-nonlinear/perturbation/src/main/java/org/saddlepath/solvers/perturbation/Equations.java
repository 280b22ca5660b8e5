package org.saddlepath.solvers.perturbation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.saddlepath.api.Outcome;
import org.saddlepath.api.model.EquilibriumModel;
import org.saddlepath.api.model.Sparsity;
import org.saddlepath.api.model.SteadyState;

/** Turns the model's sparse derivatives into the Taylor series of its equations. A workspace for one thread. */
final class Equations {
    private final EquilibriumModel model;
    private final EquilibriumModel.Workspace derivatives;
    private final int order;

    Equations(EquilibriumModel model, int order) {
        this.model = model;
        this.order = order;
        derivatives = model.open();
    }

    /** The terms of degree 1 up to the order. */
    Outcome<List<Terms>> around(SteadyState steady, boolean[] logged) {
        double[] point = steady.point(model.shocks().size());
        List<Terms> series = new ArrayList<>();
        for (int degree = 1; degree <= order; degree++) {
            Sparsity sparsity = model.sparsity(degree);
            Terms terms = new Terms(degree, sparsity.equations(), sparsity.arguments(), new double[sparsity.size()]);
            derivatives.derivatives(degree, steady, point, terms.coefficients());
            for (int k = 0; k < terms.size(); k++) {
                if (!Double.isFinite(terms.coefficients()[k])) {
                    return notFinite(terms, k);
                }
                terms.coefficients()[k] /= repeats(terms, k);
            }
            series.add(terms);
        }
        boolean any = IntStream.range(0, logged.length).anyMatch(i -> logged[i]);
        return Outcome.of(any ? inLogs(series, point, logged) : series);
    }

    /** The product of the factorials of the powers. */
    private static int repeats(Terms terms, int term) {
        int product = 1;
        int power = 1;
        for (int place = 1; place < terms.degree(); place++) {
            power = terms.argument(term, place) == terms.argument(term, place - 1) ? power + 1 : 1;
            product *= power;
        }
        return product;
    }

    private Outcome<List<Terms>> notFinite(Terms terms, int term) {
        int n = model.variables().size();
        return Outcome.rejected("derivative not finite", () -> {
            List<String> names = IntStream.range(0, terms.degree())
                    .map(place -> terms.argument(term, place))
                    .mapToObj(a -> a >= 3 * n
                            ? model.shocks().get(a - 3 * n)
                            : model.variables().names().get(a % n)
                                    + List.of("(-1)", "", "(+1)").get(a / n))
                    .toList();
            return "The derivative of " + model.equationNames().get(terms.equations()[term]) + " by "
                    + String.join(" and ", names) + " is not finite at the steady state, as happens with a fractional"
                    + " power of zero. Rewrite the equation, or use order " + (terms.degree() - 1) + ".";
        });
    }

    /** One product with its coefficient. */
    private record Term(int equation, int[] arguments, double coefficient) {}

    /** Puts ȳ (w + w²/2 + w³/6) in the place of each logged deviation. */
    private List<Terms> inLogs(List<Terms> series, double[] point, boolean[] logged) {
        List<Term> all = new ArrayList<>();
        for (Terms terms : series) {
            for (int k = 0; k < terms.size(); k++) {
                List<Term> made = List.of(new Term(terms.equations()[k], new int[0], terms.coefficients()[k]));
                for (int place = 0; place < terms.degree(); place++) {
                    int argument = terms.argument(k, place);
                    boolean isLog = argument < 3 * logged.length && logged[argument % logged.length];
                    made = times(made, argument, isLog ? point[argument] : 1, isLog ? order : 1);
                }
                all.addAll(made);
            }
        }
        return IntStream.rangeClosed(1, order)
                .mapToObj(degree -> {
                    List<Term> own = all.stream()
                            .filter(term -> term.arguments().length == degree)
                            .toList();
                    return new Terms(
                            degree,
                            own.stream().mapToInt(Term::equation).toArray(),
                            own.stream()
                                    .flatMapToInt(term -> Arrays.stream(term.arguments()))
                                    .toArray(),
                            own.stream().mapToDouble(Term::coefficient).toArray());
                })
                .toList();
    }

    /** Multiplies by the scale times the exponential series of an argument, from power 1 to the highest. */
    private List<Term> times(List<Term> terms, int argument, double scale, int highest) {
        List<Term> products = new ArrayList<>();
        for (Term term : terms) {
            int degree = term.arguments().length;
            double coefficient = scale * term.coefficient();
            for (int power = 1; power <= Math.min(highest, order - degree); power++) {
                int[] arguments = Arrays.copyOf(term.arguments(), degree + power);
                Arrays.fill(arguments, degree, degree + power, argument);
                coefficient /= power;
                products.add(new Term(term.equation(), arguments, coefficient));
            }
        }
        return products;
    }
}
