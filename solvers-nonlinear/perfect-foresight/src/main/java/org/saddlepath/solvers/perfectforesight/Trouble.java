package org.saddlepath.solvers.perfectforesight;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.saddlepath.api.model.EquilibriumModel;
import org.saddlepath.api.model.Sparsity;
import org.saddlepath.api.model.SteadyState;

/**
 * Where Newton's method failed: the equation that missed by the largest share of its terms.
 *
 * @param period from 0
 * @param point the arguments of that period's equations
 * @param open a variable that no equation determined, or {@link #NOWHERE}
 * @param openPeriod the period of that variable
 */
record Trouble(int period, int equation, double residual, double share, double[] point, int open, int openPeriod) {
    static final int NOWHERE = -1;
    static final Trouble NONE = new Trouble(0, 0, 0, 0, new double[0], NOWHERE, 0);

    private static final int MOST_VALUES = 8;

    /** Below this share of its terms, an equation is not the trouble. */
    private static final double SOLVED = 1e-10;

    Trouble withUndetermined(int variable, int itsPeriod) {
        return new Trouble(period, equation, residual, share, point, variable, itsPeriod);
    }

    /** The trouble of a single period, placed in a path. */
    Trouble in(int place) {
        return new Trouble(place, equation, residual, share, point, open, place);
    }

    String undetermined(EquilibriumModel model) {
        return "The equations do not determine '" + model.variables().names().get(open) + "' in period "
                + (openPeriod + 1) + ".";
    }

    String describe(EquilibriumModel model, SteadyState steady) {
        if (share <= SOLVED && open != NOWHERE) {
            return undetermined(model);
        }
        Sparsity sparsity = model.sparsity(1);
        int[] arguments = IntStream.range(0, sparsity.size())
                .filter(k -> sparsity.equations()[k] == equation)
                .map(k -> sparsity.arguments()[k])
                .toArray();
        String place = model.equationNames().get(equation) + " in period " + (period + 1);
        if (Double.isFinite(residual)) {
            return String.format(
                            Locale.ROOT,
                            "The last residual of %s is %.2e, at %s.",
                            place,
                            residual,
                            values(model, arguments))
                    + (open == NOWHERE ? "" : " " + undetermined(model));
        }
        int[] culprits = Arrays.stream(arguments)
                .filter(argument -> !(point[argument] > 0) && isCuredBy(argument, model, steady))
                .toArray();
        return "The residual of " + place + " is not a finite number, since "
                + values(model, culprits.length > 0 ? culprits : arguments) + ".";
    }

    /** Whether the residual is finite once this argument is positive. */
    private boolean isCuredBy(int argument, EquilibriumModel model, SteadyState steady) {
        double[] other = point.clone();
        other[argument] = 0.5;
        double[] residuals = new double[model.variables().size()];
        model.open().residuals(steady, other, residuals);
        return Double.isFinite(residuals[equation]);
    }

    private String values(EquilibriumModel model, int[] arguments) {
        return Arrays.stream(arguments)
                        .filter(argument -> argument < 3 * model.variables().size() || point[argument] != 0)
                        .limit(MOST_VALUES)
                        .mapToObj(argument -> name(model, argument) + " = "
                                + (point[argument] == 0 ? "0" : String.format(Locale.ROOT, "%.4g", point[argument])))
                        .collect(Collectors.joining(", "))
                + (arguments.length > MOST_VALUES ? ", ..." : "");
    }

    /** The lag of the auxiliary variable k(-1) is k(-2). */
    private static String name(EquilibriumModel model, int argument) {
        List<String> names = model.variables().names();
        if (argument >= 3 * names.size()) {
            return model.shocks().get(argument - 3 * names.size());
        }
        String name = names.get(argument % names.size());
        int bracket = name.indexOf('(');
        int shift = argument / names.size()
                - 1
                + (bracket < 0 ? 0 : Integer.parseInt(name.substring(bracket + 1, name.length() - 1)));
        return (bracket < 0 ? name : name.substring(0, bracket))
                + (shift == 0 ? "" : String.format(Locale.ROOT, "(%+d)", shift));
    }
}
