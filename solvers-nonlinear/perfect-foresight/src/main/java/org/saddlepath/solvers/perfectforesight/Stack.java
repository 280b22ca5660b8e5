package org.saddlepath.solvers.perfectforesight;

import java.util.Arrays;
import java.util.Locale;
import org.saddlepath.api.model.EquilibriumModel;
import org.saddlepath.api.model.SteadyState;

/** The equations of periods 1 to T in the variables of those periods, and Newton's method on them. For one thread. */
final class Stack {
    /** Gives a variable near zero a size, so that its equation's terms have one. */
    private static final double LEAST_SIZE = 1e-3;

    private static final int MOST_HALVINGS = 12;

    /** Full steps may make things worse for this long, as they do while they find the periods of a kink. */
    private static final int PATIENCE = 10;

    /**
     * What the equations take as given.
     *
     * @param shocks a row for each period
     * @param allowed the residual that counts as solving each equation
     */
    record Given(double[] initial, double[][] shocks, double[] terminal, double[] allowed) {}

    private final EquilibriumModel model;
    private final EquilibriumModel.Workspace equations;
    private final Pattern pattern;
    private final SteadyState steady;
    private final Settings settings;
    private final Ending ending;
    private final BandedSystem system;
    private final double[] point;
    private final double[][] residuals;
    private final double[][] sizes;
    private final double[][] jacobians;
    private final double[][] step;
    private final double[][] trial;
    private String trouble = "";

    Stack(EquilibriumModel model, Pattern pattern, SteadyState steady, Settings settings, Ending ending) {
        this.ending = ending;
        int periods = ending.periods();
        this.model = model;
        this.pattern = pattern;
        this.steady = steady;
        this.settings = settings;
        int n = pattern.size();
        equations = model.open();
        system = new BandedSystem(pattern, ending);
        point = new double[3 * n + model.shocks().size()];
        residuals = new double[periods][n];
        sizes = new double[periods][n];
        step = new double[periods][n];
        trial = new double[periods][n];
        jacobians = new double[periods][pattern.sparsity().size()];
    }

    /** Improves a guess until it solves the equations. If that fails, the guess is left as it was. */
    boolean solve(Given given, double[][] guess) {
        for (boolean damped : new boolean[] {true, false}) {
            double[][] path = Arrays.stream(guess).map(double[]::clone).toArray(double[][]::new);
            if (iterate(given, path, damped)) {
                System.arraycopy(path, 0, guess, 0, path.length);
                return true;
            }
        }
        return false;
    }

    /** Why the last damped attempt failed, as a sentence. */
    String trouble() {
        return trouble;
    }

    private boolean iterate(Given given, double[][] path, boolean damped) {
        double least = Double.POSITIVE_INFINITY;
        int leastAt = 0;
        evaluate(given, path);
        for (int iteration = 0; ; iteration++) {
            differentiate(given, path);
            int worst = worst();
            double error = error(worst);
            if (error <= settings.tolerance()) {
                return true;
            }
            leastAt = error < least ? iteration : leastAt;
            least = Math.min(least, error);
            if (damped) {
                trouble = describe(worst);
            }
            if (Double.isNaN(error)
                    || iteration == settings.mostIterations()
                    || (!damped && iteration > leastAt + PATIENCE)) {
                return false;
            }
            if (!system.solve(jacobians, residuals, step)) {
                int at = system.singularAt();
                trouble += damped
                        ? " The equations do not determine '"
                                + model.variables().names().get(at % pattern.size()) + "' in period "
                                + (at / pattern.size() + 1) + "."
                        : "";
                return false;
            }
            if (!advance(given, path, damped ? squares() : Double.POSITIVE_INFINITY)) {
                return false;
            }
        }
    }

    /** Takes the longest of the step's halves that brings the sum of squares below a bound. */
    private boolean advance(Given given, double[][] path, double bound) {
        for (int halving = 0; halving <= MOST_HALVINGS; halving++) {
            double length = Math.scalb(1.0, -halving);
            for (int t = 0; t < path.length; t++) {
                for (int i = 0; i < path[t].length; i++) {
                    trial[t][i] = path[t][i] - length * step[t][i];
                }
            }
            evaluate(given, trial);
            if (squares() < (1 - 1e-4 * length) * bound) {
                for (int t = 0; t < path.length; t++) {
                    System.arraycopy(trial[t], 0, path[t], 0, path[t].length);
                }
                return true;
            }
        }
        return false;
    }

    private void evaluate(Given given, double[][] path) {
        for (int t = 0; t < path.length; t++) {
            equations.residuals(steady, pointAt(given, path, t), residuals[t]);
            for (int i = 0; i < residuals[t].length; i++) {
                boolean pinned = t >= ending.horizon() && i < pattern.declared();
                residuals[t][i] = pinned ? path[t][i] - given.terminal()[i] : residuals[t][i] - given.allowed()[i];
            }
        }
    }

    /** Also sizes each equation by its terms, so that convergence does not depend on units. */
    private void differentiate(Given given, double[][] path) {
        int[] rows = pattern.sparsity().equations();
        int[] arguments = pattern.sparsity().arguments();
        for (int t = 0; t < path.length; t++) {
            equations.derivatives(1, steady, pointAt(given, path, t), jacobians[t]);
            Arrays.fill(sizes[t], 0);
            for (int k = 0; k < rows.length; k++) {
                double term = Math.abs(jacobians[t][k]) * (Math.abs(point[arguments[k]]) + LEAST_SIZE);
                sizes[t][rows[k]] += pattern.columns()[k] >= 0 && Double.isFinite(term) ? term : 0;
            }
            for (int i = 0; i < sizes[t].length; i++) {
                sizes[t][i] = sizes[t][i] > 0 ? sizes[t][i] : 1;
            }
        }
    }

    private double[] pointAt(Given given, double[][] path, int t) {
        int n = pattern.size();
        System.arraycopy(t == 0 ? given.initial() : path[t - 1], 0, point, 0, n);
        System.arraycopy(path[t], 0, point, n, n);
        System.arraycopy(t + 1 == path.length ? given.terminal() : path[t + 1], 0, point, 2 * n, n);
        for (int j = 0; t + 1 == path.length && j < pattern.states().length; j++) {
            int state = pattern.states()[j];
            for (int i = 0; i < n; i++) {
                point[2 * n + i] += ending.onStates().get(i, j) * (path[t][state] - given.terminal()[state]);
            }
        }
        System.arraycopy(given.shocks()[t], 0, point, 3 * n, point.length - 3 * n);
        return point;
    }

    private double squares() {
        double sum = 0;
        for (int t = 0; t < residuals.length; t++) {
            for (int i = 0; i < residuals[t].length; i++) {
                double share = residuals[t][i] / sizes[t][i];
                sum += share * share;
            }
        }
        return sum;
    }

    /** The first stacked equation that is not a number, or else the one with the largest error. */
    private int worst() {
        int worst = 0;
        double largest = 0;
        for (int k = 0; k < residuals.length * pattern.size() && !Double.isNaN(largest); k++) {
            if (!(error(k) <= largest)) {
                worst = k;
                largest = error(k);
            }
        }
        return worst;
    }

    private double error(int stacked) {
        int n = pattern.size();
        return Math.abs(residuals[stacked / n][stacked % n]) / sizes[stacked / n][stacked % n];
    }

    private String describe(int stacked) {
        int n = pattern.size();
        double residual = residuals[stacked / n][stacked % n];
        return "The last residual of " + model.equationNames().get(stacked % n) + " in period " + (stacked / n + 1)
                + " is " + (Double.isFinite(residual) ? String.format(Locale.ROOT, "%.2e", residual) : "not finite")
                + ".";
    }
}
