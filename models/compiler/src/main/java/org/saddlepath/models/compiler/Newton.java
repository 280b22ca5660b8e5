package org.saddlepath.models.compiler;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.saddlepath.models.compiler.Residuals.Tolerance;
import org.saddlepath.models.compiler.Statics.Subsystem;
import org.saddlepath.numerics.algebra.Dense;

/**
 * Solves one subsystem f(x) = 0 by Newton steps within a trust region (Powell's dogleg), and failing that along the
 * homotopy f(x) = (1 - t) f(start).
 *
 * <p>A point counts as a solution when no step from it helps any more, and each residual is small beside the terms of
 * its equation. Variables that start far from 1 are measured in units of their starting values, so x below is the point
 * divided by the units.
 */
final class Newton {
    private static final double ROUNDING = 1e-15;
    private static final double SMALL_STEP = 1e-7;
    private static final int MOST_ITERATIONS = 200;
    private static final int ITERATIONS_ON_PATH = 12;

    /** A variable that starts beyond this factor from 1 gets a unit of its own. */
    private static final double USUAL_RANGE = 1e4;

    /** A variable that has grown by this factor, and moves its equations by less than this share, has run off. */
    private static final double FAR = 10;

    private static final double NO_EFFECT = 1e-12;

    private final Subsystem system;
    private final double[] parameters;
    private final double[] point;
    private final Tape.Registers registers;
    private final int size;
    /** The value that f should take: zero, except along the homotopy. */
    private final double[] target;

    /** The levels that the variables had at first. */
    private final double[] origin;

    private double[] units;
    private boolean onTheWay;

    /** Works in {@code point}, which holds all variables; those outside the subsystem stay as they are. */
    Newton(Subsystem system, double[] parameters, double[] point, Tape.Registers registers) {
        this.system = system;
        this.parameters = parameters;
        this.point = point;
        this.registers = registers;
        this.size = system.variables().length;
        this.target = new double[size];
        this.units = new double[size];
        Arrays.fill(units, 1);
        this.origin = current();
    }

    /** Whether a solution was found. If not, the point is where the first attempt stopped, unless that could pass for one. */
    boolean solve() {
        double[] start = usableStart();
        double[] plain = units;
        double[] own = unitsOf(start);
        // In plain units, a linear system with many solutions gets the nearest one.
        double[] first = system.isLinear() ? plain : own;
        if (descend(measured(start, first), true, MOST_ITERATIONS)) {
            return true;
        }
        double[] stopped = current();
        boolean solved = !Arrays.equals(own, plain)
                && descend(measured(start, system.isLinear() ? own : plain), true, MOST_ITERATIONS);
        if (!solved && !system.isLinear()) {
            solved = descend(measured(start, plain), false, MOST_ITERATIONS) || followPath(measured(start, own));
        }
        if (!solved) {
            units = first;
            place(hasRunOff(stopped) ? measured(start, first) : stopped);
        }
        return solved;
    }

    /** One short attempt, for a start that should be close. */
    boolean correct() {
        return descend(measured(origin, unitsOf(origin)), true, ITERATIONS_ON_PATH);
    }

    /** Powers of two, which add no rounding error. Rounding error in place of a zero does not call for units. */
    private double[] unitsOf(double[] start) {
        boolean needed = false;
        double[] own = new double[size];
        for (int i = 0; i < size; i++) {
            double level = Math.abs(start[i]);
            boolean unusual = level > USUAL_RANGE || (level > 0 && level < 1 / USUAL_RANGE);
            own[i] = unusual ? Math.scalb(1.0, Math.getExponent(level)) : 1;
            needed |= unusual && level > Residuals.ROUNDING;
        }
        return needed ? own : units;
    }

    /** Changes to other units, and gives the levels in them. */
    private double[] measured(double[] levels, double[] others) {
        units = others;
        double[] x = new double[size];
        Arrays.setAll(x, i -> levels[i] / units[i]);
        return x;
    }

    /** A variable without an initial value is 0, where logs and ratios fail; it then gets a positive guess. */
    private double[] usableStart() {
        for (double guess : new double[] {0, 1, 0.5, 0.1}) {
            double[] start = new double[size];
            Arrays.setAll(start, i -> origin[i] == 0 ? guess : origin[i]);
            double norm = norm(residuals(start));
            if (norm == 0 || Double.isFinite(norm + norm(slopes()))) {
                return start;
            }
        }
        return origin;
    }

    private boolean followPath(double[] start) {
        double[] gap = residuals(start);
        double[][] reached = {start};
        boolean arrived = Homotopy.follow(t -> {
            Arrays.setAll(target, i -> (1 - t) * gap[i]);
            onTheWay = t < 1;
            boolean solved = descend(reached[0], true, ITERATIONS_ON_PATH);
            reached[0] = solved ? current() : reached[0];
            return solved;
        });
        Arrays.fill(target, 0);
        onTheWay = false;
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
                return !hasRunOff(x);
            }
            double[] slopes = slopes();
            if (!Double.isFinite(norm(f) + norm(slopes))) {
                return false;
            }
            Linearization jacobian = new Linearization(system, slopes);
            weights = balanced && iteration == 0 ? jacobian.rowScales() : weights;
            double[] newton = jacobian.newtonStep(f);
            if (isBelow(SMALL_STEP, newton, x) && isSolution(polish(x, f, jacobian, newton), jacobian)) {
                return true;
            }
            Dogleg dogleg = new Dogleg(jacobian, f, weights, newton);
            double gain;
            double[] step;
            do {
                step = dogleg.step(radius);
                gain = dogleg.gain(step, residuals(sum(x, step)));
                radius = Dogleg.nextRadius(radius, step, gain);
                if (!Double.isFinite(norm(step)) || (!(gain > 0.5) && isBelow(100 * ROUNDING, step, x))) {
                    return isSolution(x, jacobian);
                }
            } while (!(gain > Dogleg.LEAST_GAIN));
            x = sum(x, step);
        }
        place(x);
        return false;
    }

    /** Takes the last, tiny steps for as long as they help. */
    private double[] polish(double[] start, double[] residuals, Linearization jacobian, double[] first) {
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
        return x;
    }

    /** Moves the point to x, or to x with zeros in place of rounding error if that is the solution. */
    private boolean isSolution(double[] x, Linearization jacobian) {
        if (onTheWay) {
            double[] f = residuals(x);
            double[] scales = jacobian.rowScales();
            return IntStream.range(0, size).allMatch(i -> Math.abs(f[i]) * scales[i] <= SMALL_STEP * (1 + norm(x)));
        }
        if (hasRunOff(x)) {
            return false;
        }
        place(x);
        return system.residuals().settle(Tolerance.SOLVED, parameters, point, registers, this::negligible);
    }

    /** The size below which a variable may be a zero; a variable outside the subsystem never is. */
    private double negligible(int variable) {
        int own = Arrays.binarySearch(system.variables(), variable);
        if (own < 0) {
            return 0;
        }
        double largest = 0;
        for (int other : system.variables()) {
            largest = Math.max(largest, Math.abs(point[other]));
        }
        return Math.max(Residuals.NEGLIGIBLE * units[own], units[own] < 1 ? 0 : Residuals.ROUNDING * largest);
    }

    /** Whether a variable has only grown until rounding hides it, as x does in 1 + 1 / x = 1. */
    private boolean hasRunOff(double[] x) {
        for (int j = 0; j < size && !system.isLinear(); j++) {
            if (Math.abs(x[j] * units[j]) > FAR * (units[j] + Math.abs(origin[j]))) {
                place(x);
                double[] slopes = slopes();
                double[] terms = system.residuals().at(parameters, point, registers);
                boolean matters = false;
                for (int k = 0; k < slopes.length; k++) {
                    matters |= system.columns()[k] == j
                            && !(Math.abs(slopes[k] * x[j]) < NO_EFFECT * terms[size + system.rows()[k]]);
                }
                if (!matters) {
                    return true;
                }
            }
        }
        return false;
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
        double[] values = system.residuals().at(parameters, point, registers);
        Arrays.setAll(f, i -> values[i] - target[i]);
        return f;
    }

    private double[] slopes() {
        double[] slopes = new double[system.jacobian().size()];
        system.jacobian().run(parameters, point, point, registers, slopes);
        for (int k = 0; k < slopes.length; k++) {
            slopes[k] *= units[system.columns()[k]];
        }
        return slopes;
    }

    private double[] current() {
        double[] x = new double[size];
        Arrays.setAll(x, i -> point[system.variables()[i]] / units[i]);
        return x;
    }

    private void place(double[] x) {
        for (int i = 0; i < size; i++) {
            point[system.variables()[i]] = x[i] * units[i];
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
