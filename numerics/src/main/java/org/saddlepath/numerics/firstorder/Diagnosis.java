package org.saddlepath.numerics.firstorder;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.Outcome;
import org.saddlepath.api.model.EquilibriumModel;
import org.saddlepath.api.solve.Solver;
import org.saddlepath.numerics.algebra.Decompositions;
import org.saddlepath.numerics.algebra.Root;
import org.saddlepath.numerics.internal.solving.LedLaws;

/** Says why a model has no unique stable solution. It starts afresh from the parameters, and only when asked. */
final class Diagnosis {
    private static final int MOST_NAMES = 6;
    private static final int MOST_ROOTS_LISTED = 12;
    private static final int MOST_ROOTS_SEARCHED = 60;
    private static final double SMALLEST_SHARE = 0.02;
    private static final double NEGLIGIBLE = 1e-6;
    private static final double LARGEST_FINITE_ROOT = 1e6;

    private static final String UNSOLVED = "The solver did not reach an accurate solution, though the roots do not rule"
            + " one out. Try another solver, or rescale variables whose sizes differ by many orders of magnitude.";

    private final EquilibriumModel model;
    private final double[] parameters;
    private final Linearization linear;

    private Diagnosis(EquilibriumModel model, double[] parameters) {
        this.model = model;
        this.parameters = parameters;
        linear = new Linearization(model);
    }

    static String explain(EquilibriumModel model, double[] parameters) {
        Diagnosis diagnosis = new Diagnosis(model, parameters);
        if (diagnosis.linear.at(parameters) instanceof Outcome.Rejected<?> rejected) {
            return rejected.explanation().get();
        }
        try {
            return diagnosis.explain();
        } catch (ArithmeticException e) {
            return "The model's roots could not be computed: " + e.getMessage()
                    + ". Rescale variables whose sizes differ by many orders of magnitude.";
        }
    }

    static String badDerivative(EquilibriumModel model, Layout layout, double[] steady, int entry, double value) {
        String zeros = IntStream.range(0, layout.equation.length)
                .filter(k -> layout.equation[k] == layout.equation[entry] && layout.timing[k] != Layout.SHOCK)
                .map(k -> layout.variableAt[layout.column[k]])
                .filter(variable -> steady[variable] == 0)
                .distinct()
                .mapToObj(variable -> model.variables().names().get(variable) + ownLaw(model, layout, variable))
                .collect(Collectors.joining(", "));
        int timing = layout.timing[entry];
        String argument = timing == Layout.SHOCK
                ? model.shocks().get(layout.column[entry])
                : model.variables().names().get(layout.variableAt[layout.column[entry]])
                        + List.of("(-1)", "", "(+1)").get(timing);
        return "The model cannot be linearised: at the steady state, the derivative of "
                + model.equationNames().get(layout.equation[entry]) + " with respect to " + argument + " is "
                + (Double.isNaN(value) ? "not a number" : "infinite")
                + (zeros.isEmpty() ? "" : ". These of its variables rest at zero: " + zeros)
                + ". Look for a parameter without a value, a division by zero, or a log, root or power of zero.";
    }

    /** Names the equation that holds this variable and no other, if there is one. */
    private static String ownLaw(EquilibriumModel model, Layout layout, int variable) {
        boolean[] holdsIt = new boolean[layout.size];
        boolean[] holdsOthers = new boolean[layout.size];
        for (int k = 0; k < layout.equation.length; k++) {
            if (layout.timing[k] != Layout.SHOCK) {
                int held = layout.variableAt[layout.column[k]];
                holdsIt[layout.equation[k]] |= held == variable;
                holdsOthers[layout.equation[k]] |=
                        held != variable && held < model.variables().declared();
            }
        }
        return IntStream.range(0, model.variables().declared())
                .filter(equation -> holdsIt[equation] && !holdsOthers[equation])
                .mapToObj(equation -> " by " + model.equationNames().get(equation))
                .findFirst()
                .orElse("");
    }

    private String explain() {
        if (!linear.removeStaticVariables() || linear.isSingular()) {
            return singular();
        }
        Roots roots = Roots.of(linear.quadratic);
        return switch (roots.failure().orElse(FirstOrder.NOT_CONVERGED)) {
            case Solver.INDETERMINATE -> indeterminate(roots);
            case Solver.EXPLOSIVE -> explosive(roots);
            case FirstOrder.RANK_FAILURE -> rankFailure(roots);
            default -> UNSOLVED;
        };
    }

    private String singular() {
        Decompositions.Singular svd = Decompositions.singular(
                linear.polynomial(Linearization.PROBES[0]).toMatrix());
        int rank = Math.min(svd.rank(1e-11), linear.layout.size - 1);
        return "The linearised model is singular: its " + linear.layout.size + " equations hold only " + rank
                + " independent conditions.\n  Redundant equations: "
                + largest(nullWeights(svd.u(), rank), NEGLIGIBLE, 2 * MOST_NAMES, model.equationNames()::get)
                + "\n  Undetermined variables: "
                + largest(nullWeights(svd.v(), rank), NEGLIGIBLE, 2 * MOST_NAMES, this::nameAt)
                + "\nReplace an equation that follows from the others (as by Walras's law) with the missing one, and"
                + " look for a parameter of zero that removes a variable.";
    }

    private String indeterminate(Roots roots) {
        List<Root> stable = distinct(roots, Roots::isStable);
        stable.sort(Comparator.comparingDouble(Root::modulus).reversed());
        return "The model is indeterminate: it has many stable solutions. " + count(roots) + ledLaws()
                + marginal("stable", stable, mode -> mode.forwardShare() > NEGLIGIBLE)
                + "\nMove these parameters so that the root exceeds 1 (a policy rule may be too passive), or check the"
                + " timing: a stock chosen this period is k, and the one in use is k(-1).";
    }

    private String explosive(Roots roots) {
        List<Root> unstable = distinct(roots, root -> !Roots.isStable(root));
        return "The model is explosive: it has no stable solution. " + count(roots) + loadings(unstable)
                + marginal("unstable", unstable, mode -> mode.forwardShare() < 1 - NEGLIGIBLE)
                + "\nLook for a process with persistence above 1, a stock such as debt that nothing stabilises, or a"
                + " lag where a lead belongs.";
    }

    private String rankFailure(Roots roots) {
        return "The rank condition fails: the model has as many unstable roots as it needs, but the forward-looking"
                + " variables cannot offset them. One part of it is explosive and another is indeterminate. "
                + count(roots) + loadings(distinct(roots, root -> !Roots.isStable(root))) + ledLaws()
                + "\nLook for an unstable root on which only predetermined variables load.";
    }

    private String ledLaws() {
        return new LedLaws(model, linear.raw)
                .suspected().stream().map(law -> "\n  " + law).collect(Collectors.joining());
    }

    private static String count(Roots roots) {
        List<Root> all = roots.values();
        int stable = all.size() - roots.unstable();
        int from = Math.max(0, stable - MOST_ROOTS_LISTED / 2);
        int to = Math.min(all.size(), stable + MOST_ROOTS_LISTED / 2);
        String moduli = all.subList(from, to).stream()
                .map(root -> number(root.modulus()))
                .collect(Collectors.joining(", ", from > 0 ? "..., " : "", to < all.size() ? ", ..." : ""));
        return "It has " + counted(roots.unstable(), "unstable root") + " for "
                + counted(roots.forward(), "forward-looking variable")
                + " (the Blanchard-Kahn condition needs as many).\n  Moduli of the roots: " + moduli;
    }

    /** The finite roots that pass a test, one of each conjugate pair. */
    private static List<Root> distinct(Roots roots, Predicate<Root> test) {
        return roots.values().stream()
                .filter(root -> root.imaginary() >= 0 && root.modulus() < LARGEST_FINITE_ROOT && test.test(root))
                .collect(Collectors.toCollection(ArrayList::new));
    }

    private String loadings(List<Root> unstable) {
        StringBuilder text = new StringBuilder();
        for (Root root : unstable.subList(0, Math.min(unstable.size(), MOST_ROOTS_LISTED))) {
            text.append("\n  Variables that load on the unstable root ").append(describe(root));
            text.append(": ").append(variables(new Mode(linear, root)));
        }
        if (unstable.size() > MOST_ROOTS_LISTED) {
            text.append("\n  ... and ").append(counted(unstable.size() - MOST_ROOTS_LISTED, "larger root"));
        }
        return text.toString();
    }

    /** Describes the first candidate that could be to blame: an exogenous process, for one, causes no indeterminacy. */
    private String marginal(String kind, List<Root> candidates, Predicate<Mode> suspect) {
        return candidates.stream()
                .limit(MOST_ROOTS_SEARCHED)
                .map(root -> new Mode(linear, root))
                .filter(suspect)
                .findFirst()
                .map(mode -> "\n  The marginal " + kind + " root is " + describe(mode.root)
                        + ". Variables that load on it: " + variables(mode)
                        + "\n  Parameters that move it most (change in its modulus per unit): " + influences(mode))
                .orElse("");
    }

    private String variables(Mode mode) {
        double[] shares = mode.participation();
        return largest(
                shares,
                SMALLEST_SHARE,
                MOST_NAMES,
                v -> model.variables().names().get(v) + " (" + Math.round(100 * shares[v]) + "%)");
    }

    /** Ranks the parameters by the effect of a proportional change; one near zero is moved as if it were 0.1. */
    private String influences(Mode mode) {
        Linearization moved = new Linearization(model);
        double[] slopes = new double[parameters.length];
        double[] effects = new double[parameters.length];
        for (int p = 0; p < parameters.length; p++) {
            double size = Math.max(Math.abs(parameters[p]), 0.1);
            double[] other = parameters.clone();
            other[p] += 1e-5 * size;
            if (Double.isFinite(other[p]) && moved.at(other).isAccepted()) {
                slopes[p] = mode.modulusChange(moved.raw) / (other[p] - parameters[p]);
                effects[p] = Math.abs(slopes[p]) * size;
            }
        }
        return largest(
                effects,
                100 * NEGLIGIBLE,
                MOST_NAMES,
                p -> model.parameterNames().get(p) + " = " + number(parameters[p])
                        + String.format(Locale.ROOT, " (%+.3g)", slopes[p]));
    }

    private String nameAt(int position) {
        return model.variables().names().get(linear.layout.variableAt[position]);
    }

    private static double[] nullWeights(Matrix vectors, int rank) {
        double[] weights = new double[vectors.rows()];
        Arrays.setAll(
                weights,
                i -> Arrays.stream(vectors.row(i)).skip(rank).map(Math::abs).sum());
        return weights;
    }

    private static String largest(double[] weights, double least, int most, IntFunction<String> name) {
        List<String> names = IntStream.range(0, weights.length)
                .filter(i -> weights[i] > least)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -(float) weights[i]))
                .map(name::apply)
                .toList();
        if (names.isEmpty()) {
            return "none stands out";
        }
        return String.join(", ", names.subList(0, Math.min(most, names.size()))) + (names.size() > most ? ", ..." : "");
    }

    private static String describe(Root root) {
        return root.imaginary() == 0
                ? number(root.real())
                : number(root.real()) + " ± " + number(root.imaginary()) + "i (modulus " + number(root.modulus()) + ")";
    }

    private static String number(double value) {
        if (Double.isInfinite(value)) {
            return "infinite";
        }
        String text = String.format(Locale.ROOT, "%.6f", value).replaceAll("\\.?0+$", "");
        return text.equals("-0") ? "0" : text;
    }

    private static String counted(int count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }
}
