package org.saddlepath.numerics.internal.solving;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.saddlepath.api.model.EquilibriumModel;

/**
 * Finds laws of motion that are dated a period ahead, as a(+1) = rho a + e is. Such an equation has a lead of one
 * variable only, and its own terms in that variable are stable, so nothing ties the variable's first value down.
 */
public final class LedLaws {
    private static final int MOST_LAWS = 6;
    private static final double NEGLIGIBLE = 1e-6;
    private static final int LAGGED = 0;
    private static final int CURRENT = 1;
    private static final int LED = 2;

    private final EquilibriumModel model;
    private final double[] slopes;
    private final int[] equations;
    private final int[] arguments;
    private final int n;

    /** For each equation, its derivatives in the variables. */
    private final List<List<Integer>> entries = new ArrayList<>();

    /** The slopes are the model's first derivatives, in the order of its sparsity. */
    public LedLaws(EquilibriumModel model, double[] slopes) {
        this.model = model;
        this.slopes = slopes;
        n = model.variables().size();
        arguments = model.sparsity(1).arguments();
        equations = model.sparsity(1).equations();
        for (int equation = 0; equation < n; equation++) {
            entries.add(new ArrayList<>());
        }
        for (int k = 0; k < arguments.length; k++) {
            if (arguments[k] < 3 * n) {
                entries.get(equations[k]).add(k);
            }
        }
    }

    /** Each such equation and its remedy. They are to blame only if the model is indeterminate. */
    public List<String> suspected() {
        return describe((equation, variable) -> true);
    }

    /** The suspected ones, less the dummy equations that affect nothing. */
    public List<String> coupled() {
        return describe((equation, variable) -> !isDummy(equation, variable));
    }

    /**
     * Those that leave their variable free whatever the rest of the model is, because the other variables in them are
     * set by equations that do not depend on it.
     */
    public List<String> certain() {
        int[] setBy = new int[n];
        Arrays.fill(setBy, -1);
        for (boolean found = true; found; ) {
            found = false;
            for (int equation = 0; equation < n; equation++) {
                int open = onlyVariable(equation, variable -> setBy[variable] < 0);
                if (open >= 0) {
                    setBy[open] = equation;
                    found = true;
                }
            }
        }
        return describe((equation, variable) -> setBy[variable] == equation && !isDummy(equation, variable));
    }

    /** Whether an equation and a variable have only each other, as in junk = junk(+1), which gives a model a lead. */
    private boolean isDummy(int equation, int variable) {
        return IntStream.range(0, arguments.length)
                .allMatch(k -> (equations[k] == equation) == (arguments[k] < 3 * n && arguments[k] % n == variable));
    }

    /** The equation's one variable that passes a test, or -1 if none or several do. */
    private int onlyVariable(int equation, IntPredicate test) {
        int only = -1;
        for (int k : entries.get(equation)) {
            int variable = arguments[k] % n;
            if (variable != only && test.test(variable)) {
                if (only >= 0) {
                    return -1;
                }
                only = variable;
            }
        }
        return only;
    }

    private List<String> describe(BiPredicate<Integer, Integer> counts) {
        int declared = model.variables().declared();
        List<String> laws = new ArrayList<>();
        for (int equation = 0; equation < declared && laws.size() < MOST_LAWS; equation++) {
            int[] terms = entries.get(equation).stream()
                    .mapToInt(Integer::intValue)
                    .filter(k -> slopes[k] != 0 && arguments[k] % n < declared)
                    .toArray();
            int[] leads =
                    Arrays.stream(terms).filter(k -> arguments[k] / n == LED).toArray();
            if (leads.length == 1 && isStableAlone(terms, leads[0]) && counts.test(equation, arguments[leads[0]] % n)) {
                String name = model.variables().names().get(arguments[leads[0]] % n);
                laws.add("In " + model.equationNames().get(equation) + ", " + name
                        + "(+1) is only an expectation, which leaves " + name
                        + " itself free. If this is the law of a process or a stock, date it a period earlier: write "
                        + name + " for " + name + "(+1), and " + name + "(-1) for " + name + ".");
            }
        }
        return laws;
    }

    /**
     * Whether x(+1) = a x + b x(-1), an equation's terms in its led variable, is stable. A unit root counts only if the
     * equation has no other variable, since every Euler equation has one.
     */
    private boolean isStableAlone(int[] terms, int lead) {
        double[] own = new double[LED + 1];
        boolean alone = true;
        for (int k : terms) {
            if (arguments[k] % n == arguments[lead] % n) {
                own[arguments[k] / n] = -slopes[k] / slopes[lead];
            } else {
                alone = false;
            }
        }
        double a = own[CURRENT];
        double b = own[LAGGED];
        double limit = alone ? 1 + NEGLIGIBLE : 1 - NEGLIGIBLE;
        return (alone || a != 0) && Math.abs(b) < limit && Math.abs(a) + b < limit;
    }
}
