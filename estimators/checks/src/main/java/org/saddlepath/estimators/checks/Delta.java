package org.saddlepath.estimators.checks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.estimate.Estimate;
import org.saddlepath.api.model.Model;
import org.saddlepath.numerics.algebra.Dense;
import org.saddlepath.numerics.internal.estimation.Evaluations;

/**
 * Functions of an estimate, with the covariance J V J' of the delta method. It is NaN for a function that depends on a
 * parameter without a standard error.
 *
 * @param involved the estimated parameters that any of the functions depends on
 */
record Delta(double[] values, Matrix covariance, List<String> involved) {
    /** In standard errors. */
    private static final double STEP = 1e-4;

    /** A parameter counts as no smaller than this many standard errors; without one, than this number. */
    private static final double LEAST_SIZE = 1e-3;

    /** A step of this share of a parameter rises well above {@link #NOISE}. */
    private static final double CLEAR_OF_NOISE = 1e-7;

    /** In standard errors: beside a large level, that share would reach far outside the estimate's range. */
    private static final double LONGEST_STEP = 0.1;

    /** A change below this share of a value comes from the search for the steady state. */
    private static final double NOISE = 1e-13;

    static Delta of(ParameterFormulas formulas, Estimate estimate, Model model) {
        Matrix known = estimate.covariance()
                .orElseThrow(() -> new InputException("The estimate has no covariance, which the delta method needs."));
        UnaryOperator<double[]> open = formulas.open();
        UnaryOperator<double[]> function = point -> open.apply(estimate.parameters(model, point));
        double[] values = function.apply(estimate.point());
        double[][] slopes = new double[known.rows()][];
        Arrays.setAll(slopes, p -> slopes(function, estimate.point(), values, p, Math.sqrt(known.get(p, p))));
        boolean[] unknown = new boolean[values.length];
        List<String> involved = new ArrayList<>();
        for (int p = 0; p < slopes.length; p++) {
            if (Arrays.stream(slopes[p]).anyMatch(slope -> slope != 0)) {
                involved.add(estimate.names().get(p));
            }
            for (int f = 0; f < values.length; f++) {
                unknown[f] |= slopes[p][f] != 0 && Double.isNaN(known.get(p, p) + slopes[p][f]);
            }
        }
        Matrix spread = Dense.sandwich(
                Matrix.of(values.length, slopes.length, (f, p) -> unknown[f] ? 0 : slopes[p][f]),
                Matrix.of(slopes.length, slopes.length, (p, q) -> Double.isNaN(known.get(p, q)) ? 0 : known.get(p, q)));
        return new Delta(
                values,
                Matrix.of(
                        values.length,
                        values.length,
                        (f, g) -> unknown[f] || unknown[g] ? Double.NaN : spread.get(f, g)),
                involved);
    }

    double[] standardErrors() {
        return Arrays.stream(Dense.diagonal(covariance)).map(Math::sqrt).toArray();
    }

    /** One-sided where a function has no value on the other side. */
    private static double[] slopes(
            UnaryOperator<double[]> function, double[] point, double[] values, int p, double error) {
        double step = Evaluations.exactStep(point[p], step(Math.abs(point[p]), error));
        double[] below = function.apply(Evaluations.moved(point, p, -step));
        double[] above = function.apply(Evaluations.moved(point, p, step));
        return IntStream.range(0, values.length)
                .mapToDouble(f -> {
                    boolean central = Double.isFinite(above[f] - below[f]);
                    double change = central
                            ? (above[f] - below[f]) / 2
                            : Double.isFinite(above[f]) ? above[f] - values[f] : values[f] - below[f];
                    return Math.abs(change) <= NOISE * Math.abs(values[f]) ? 0 : change / step;
                })
                .toArray();
    }

    private static double step(double size, double error) {
        if (!(error > 0)) {
            return STEP * Math.max(size, LEAST_SIZE);
        }
        return Math.max(
                STEP * Math.min(error, Math.max(size, LEAST_SIZE * error)),
                Math.min(CLEAR_OF_NOISE * size, LONGEST_STEP * error));
    }
}
