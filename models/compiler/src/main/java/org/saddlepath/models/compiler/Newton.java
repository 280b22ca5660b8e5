package org.saddlepath.models.compiler;

import java.util.Arrays;
import org.saddlepath.models.compiler.Statics.Subsystem;
import org.saddlepath.numerics.algebra.Dense;

/**
 * Solves one subsystem f(x) = 0 by Newton steps within a trust region (Powell's dogleg), and failing that along the
 * homotopy f(x) = (1 - t) f(start).
 *
 * <p>Small residuals do not prove a solution: marginal utility also vanishes as consumption runs off to infinity. So a
 * point counts as one only when the Newton step from it is small too.
 */
final class Newton {
    private static final double ROUNDING = 1e-15;
    private static final double SMALL_STEP = 1e-7;
    private static final int MOST_ITERATIONS = 200;
    private static final int ITERATIONS_ON_PATH = 12;

    private final Subsystem system;
    private final double[] parameters;
    private final double[] point;
    private final Tape.Registers registers;
    private final int size;
    /** The value that f should take: zero, except along the homotopy. */
    private final double[] target;

    /** Works in {@code point}, which holds all variables; those outside the subsystem stay as they are. */
    Newton(Subsystem system, double[] parameters, double[] point, Tape.Registers registers) {
        this.system = system;
        this.parameters = parameters;
        this.point = point;
        this.registers = registers;
        this.size = system.variables().length;
        this.target = new double[size];
    }

    /** Whether a solution was found. If not, the point is where the first attempt stopped. */
    boolean solve() {
        double[] start = usableStart();
        if (descend(start, true, MOST_ITERATIONS)) {
            return true;
        }
        double[] stopped = current();
        boolean solved = !system.isLinear() && (descend(start, false, MOST_ITERATIONS) || followPath(start));
        if (!solved) {
            place(stopped);
        }
        return solved;
    }

    /** One short attempt, for a start that should be close. */
    boolean correct() {
        return descend(current(), true, ITERATIONS_ON_PATH);
    }

    /** A variable without an initial value is 0, where logs and ratios fail; it then gets a positive guess. */
    private double[] usableStart() {
        double[] given = current();
        for (double guess : new double[] {0, 1, 0.5, 0.1}) {
            double[] start = given.clone();
            Arrays.setAll(start, i -> given[i] == 0 ? guess : given[i]);
            double norm = norm(residuals(start));
            if (norm == 0 || Double.isFinite(norm + norm(slopes()))) {
                return start;
            }
        }
        return given;
    }

    private boolean followPath(double[] start) {
        double[] gap = residuals(start);
        double[][] reached = {start};
        boolean arrived = Homotopy.follow(t -> {
            Arrays.setAll(target, i -> (1 - t) * gap[i]);
            boolean solved = descend(reached[0], true, ITERATIONS_ON_PATH);
            reached[0] = solved ? current() : reached[0];
            return solved;
        });
        Arrays.fill(target, 0);
        return arrived;
    }

    /** Minimises |W f|, where W evens out the rows of the first Jacobian if {@code balanced}. */
    private boolean descend(double[] start, boolean balanced, int iterations) {
        double[] x = start;
        double[] weights = new double[size];
        Arrays.fill(weights, 1);
        double radius = system.isLinear() ? Double.POSITIVE_INFINITY : (balanced ? 1 : 0.1) * Math.max(1, norm(x));
        for (int iteration = 0; iteration < iterations; iteration++) {
            double[] f = residuals(x);
            if (Arrays.stream(f).allMatch(residual -> residual == 0)) {
                return true;
            }
            double[] slopes = slopes();
            if (!Double.isFinite(norm(f) + norm(slopes))) {
                return false;
            }
            Linearization jacobian = new Linearization(system, slopes);
            weights = balanced && iteration == 0 ? jacobian.rowScales() : weights;
            double[] newton = jacobian.newtonStep(f);
            if (isBelow(SMALL_STEP, newton, x)) {
                return polish(x, f, jacobian, newton);
            }
            Dogleg dogleg = new Dogleg(jacobian, f, weights, newton);
            double gain;
            double[] step;
            do {
                step = dogleg.step(radius);
                gain = dogleg.gain(step, residuals(sum(x, step)));
                radius = gain > 0.5 ? Math.max(radius, 2 * norm(step)) : gain > 0.1 ? radius : 0.5 * norm(step);
                if (!Double.isFinite(norm(step)) || isBelow(100 * ROUNDING, step, x)) {
                    return isNegligible(residuals(x), jacobian, x, 100 * ROUNDING);
                }
            } while (!(gain > 1e-4));
            x = sum(x, step);
        }
        place(x);
        return false;
    }

    /** Takes the last, tiny steps for as long as they help. */
    private boolean polish(double[] start, double[] residuals, Linearization jacobian, double[] first) {
        double[] x = start;
        double[] f = residuals;
        double[] step = first;
        for (int i = 0; i < 3 && !isBelow(ROUNDING, step, x); i++) {
            double[] next = residuals(sum(x, step));
            if (!(norm(next) < norm(f))) {
                break;
            }
            x = sum(x, step);
            f = next;
            step = isBelow(1e-10, step, x) ? new double[size] : jacobian.newtonStep(f);
        }
        place(x);
        return isNegligible(f, jacobian, x, SMALL_STEP);
    }

    /** Whether the residuals are no larger than a relative change of {@code tolerance} in x could cause. */
    private boolean isNegligible(double[] f, Linearization jacobian, double[] x, double tolerance) {
        double[] scales = jacobian.rowScales();
        for (int i = 0; i < size; i++) {
            if (!(Math.abs(f[i]) * scales[i] <= 10 * tolerance * (1 + norm(x)))) {
                return false;
            }
        }
        return true;
    }

    private static boolean isBelow(double tolerance, double[] step, double[] x) {
        for (int i = 0; i < x.length; i++) {
            if (!(Math.abs(step[i]) <= tolerance * (0.01 + Math.abs(x[i])))) {
                return false;
            }
        }
        return true;
    }

    /** Moves the point to x. */
    private double[] residuals(double[] x) {
        place(x);
        double[] f = new double[size];
        system.residuals().run(parameters, point, point, registers, f);
        Arrays.setAll(f, i -> f[i] - target[i]);
        return f;
    }

    private double[] slopes() {
        double[] slopes = new double[system.jacobian().size()];
        system.jacobian().run(parameters, point, point, registers, slopes);
        return slopes;
    }

    private double[] current() {
        double[] x = new double[size];
        Arrays.setAll(x, i -> point[system.variables()[i]]);
        return x;
    }

    private void place(double[] x) {
        for (int i = 0; i < size; i++) {
            point[system.variables()[i]] = x[i];
        }
    }

    static double[] sum(double[] x, double[] step) {
        double[] sum = new double[x.length];
        Arrays.setAll(sum, i -> x[i] + step[i]);
        return sum;
    }

    static double norm(double[] x) {
        return Math.sqrt(Dense.dot(x, x));
    }
}
