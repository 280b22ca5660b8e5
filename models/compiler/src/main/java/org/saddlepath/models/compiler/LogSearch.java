package org.saddlepath.models.compiler;

import static org.saddlepath.models.compiler.Newton.norm;
import static org.saddlepath.models.compiler.Newton.sum;

import java.util.Arrays;
import org.saddlepath.models.compiler.Statics.Subsystem;

/**
 * Approaches a solution at which every variable keeps its sign. The unknowns are the logs of the absolute levels, and
 * each equation is written log(positive terms / negative terms) = 0. Shrinking all terms then gains nothing, so zero
 * does not attract the search, and a Cobb-Douglas equation is linear.
 */
final class LogSearch {
    private static final int MOST_ITERATIONS = 60;

    /** The step of the forward differences, in logs. */
    private static final double DIFFERENCE = 1e-5;

    /** A step in logs that is shorter than this ends the search; Newton's method in levels does the rest. */
    private static final double SHORTEST_STEP = 1e-6;

    private final Subsystem system;
    private final double[] parameters;
    private final double[] point;
    private final Tape.Registers registers;
    private final int size;

    /** Works in {@code point}, where no variable of the subsystem may be zero. */
    LogSearch(Subsystem system, double[] parameters, double[] point, Tape.Registers registers) {
        this.system = system;
        this.parameters = parameters;
        this.point = point;
        this.registers = registers;
        this.size = system.variables().length;
    }

    /** Takes dogleg steps for as long as they help. The point that it leaves need not be a solution. */
    void approach() {
        double[] x = new double[size];
        Arrays.setAll(x, i -> StrictMath.log(Math.abs(point[system.variables()[i]])));
        double[] weights = new double[size];
        Arrays.fill(weights, 1);
        double radius = 1;
        for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
            double[] f = imbalances(x);
            double[] slopes = slopes(x, f);
            if (!Double.isFinite(norm(f) + norm(slopes))) {
                break;
            }
            Linearization jacobian = new Linearization(system, slopes);
            Dogleg dogleg = new Dogleg(jacobian, f, weights, jacobian.newtonStep(f));
            double gain;
            double[] step;
            do {
                step = dogleg.step(radius);
                if (!Double.isFinite(norm(step)) || norm(step) < SHORTEST_STEP) {
                    place(x);
                    return;
                }
                gain = dogleg.gain(step, imbalances(sum(x, step)));
                radius = Dogleg.nextRadius(radius, step, gain);
            } while (!(gain > Dogleg.LEAST_GAIN));
            x = sum(x, step);
        }
        place(x);
    }

    /** With residual f and absolute terms T, the two sides are (T + f) / 2 and (T - f) / 2. Rounding keeps them positive. */
    private double[] imbalances(double[] x) {
        place(x);
        double[] values = system.residuals().at(parameters, point, registers);
        double[] imbalances = new double[size];
        for (int i = 0; i < size; i++) {
            double terms = (1 + Residuals.ROUNDING) * values[size + i];
            imbalances[i] = values[i] == 0 ? 0 : StrictMath.log((terms + values[i]) / (terms - values[i]));
        }
        return imbalances;
    }

    private double[] slopes(double[] x, double[] f) {
        double[][] shifted = new double[size][];
        for (int j = 0; j < size; j++) {
            double[] next = x.clone();
            next[j] += DIFFERENCE;
            shifted[j] = imbalances(next);
        }
        int[] rows = system.rows();
        double[] slopes = new double[rows.length];
        Arrays.setAll(slopes, k -> (shifted[system.columns()[k]][rows[k]] - f[rows[k]]) / DIFFERENCE);
        return slopes;
    }

    private void place(double[] x) {
        for (int i = 0; i < size; i++) {
            int variable = system.variables()[i];
            point[variable] = Math.copySign(StrictMath.exp(x[i]), point[variable]);
        }
    }
}
